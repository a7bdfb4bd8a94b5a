using Sparse = System.Collections.Generic.Dictionary<int, Residua.Testing.Exact.Rational>;

namespace Residua.Testing.Exact;

/// <summary>
/// Bounded variables tied by linear equations, always at a feasible point, and a reduced-gradient method that minimises
/// Σ cⱼvⱼ + Σ sⱼvⱼ² over them exactly. Without squares it is the primal simplex method. It stops only where no variable can
/// improve, which is the proof of optimality, so a fault in the choice of steps cannot give a wrong answer.
/// </summary>
internal sealed class ExactProgram
{
    private const int StallsBeforeBland = 20;

    private readonly SparseAlgebra algebra = new();
    private readonly List<Rational> values = [];
    private readonly List<(Rational? Lower, Rational? Upper)> bounds = [];

    // For each basic variable, its rate of change with each non-basic one that is not fixed.
    private readonly Dictionary<int, Sparse> rates = [];

    // Non-basic variables that move together. The objective is strictly convex in them.
    private readonly List<int> superbasic = [];

    public Rational this[int variable] => values[variable];

    /// <summary>A new independent variable. A null bound is infinite.</summary>
    public int Add(Rational? lower, Rational? upper, Rational value)
    {
        values.Add(value);
        bounds.Add((lower, upper));
        return values.Count - 1;
    }

    /// <summary>A new variable that is the given sum of others, and whose bounds the present point must meet.</summary>
    public int Define(Sparse terms, Rational? lower = null, Rational? upper = null)
    {
        int defined = Add(lower, upper, ValueOf(terms));
        rates[defined] = [];
        foreach ((int variable, Rational factor) in terms)
        {
            AddRates(rates[defined], factor, variable);
        }
        return defined;
    }

    public Rational ValueOf(Sparse terms) => Rational.Sum(terms.Select(term => term.Value * values[term.Key]));

    /// <summary>The least value, or null if there is none. Only the optimal points then stay feasible.</summary>
    public Rational? Minimize(Sparse costs, Sparse squares)
    {
        if (Descend(costs, squares) is not { } slopes)
        {
            return null;
        }
        Fix([.. slopes.Keys, .. squares.Keys]);
        return ValueOf(costs) + Rational.Sum(squares.Select(term => term.Value * values[term.Key] * values[term.Key]));
    }

    /// <summary>Moves to a minimum and returns the slopes there, or null if there is none.</summary>
    public Sparse? Descend(Sparse costs, Sparse squares)
    {
        int linear = Define(costs);
        superbasic.Clear();
        for (int stalls = 0; ;)
        {
            Sparse slopes = Slopes(linear, squares);
            if (NextMove(slopes, squares, cautious: stalls > StallsBeforeBland) is not { } move)
            {
                rates.Remove(linear);
                return slopes;
            }
            if (Advance(move.Direction, move.Step) is not { } step)
            {
                return null;
            }
            stalls = step.IsZero ? stalls + 1 : 0;
        }
    }

    private bool IsFixed(int variable) => bounds[variable] is ({ } lower, { } upper) && lower == upper;

    private Rational? BoundAhead(int variable, int sign) => sign > 0 ? bounds[variable].Upper : bounds[variable].Lower;

    private void Fix(int[] variables)
    {
        foreach (int variable in variables)
        {
            bounds[variable] = (values[variable], values[variable]);
            foreach (Sparse row in rates.Values)
            {
                row.Remove(variable);
            }
        }
    }

    private void AddRates(Sparse target, Rational factor, int variable)
    {
        if (rates.TryGetValue(variable, out Sparse? row))
        {
            algebra.Add(target, factor, row);
        }
        else if (!IsFixed(variable))
        {
            algebra.Add(target, variable, factor);
        }
    }

    private Sparse Slopes(int linear, Sparse squares)
    {
        var slopes = new Sparse(rates[linear]);
        foreach ((int variable, Rational square) in squares.Where(term => !values[term.Key].IsZero))
        {
            AddRates(slopes, 2 * square * values[variable], variable);
        }
        return slopes;
    }

    /// <summary>
    /// A direction of descent with the step to the minimum along it, which is null on a straight line; or null at the optimum.
    /// </summary>
    private (Sparse Direction, Rational? Step)? NextMove(Sparse slopes, Sparse squares, bool cautious)
    {
        if (!superbasic.Exists(slopes.ContainsKey))
        {
            int[] improving = [.. slopes.Keys.Where(j => BoundAhead(j, -slopes[j].Sign) != values[j])];
            if (improving.Length == 0)
            {
                return null;
            }
            if (cautious || !improving.Any(squares.ContainsKey))
            {
                return Release(cautious ? improving.Min() : improving.MaxBy(j => Math.Abs(slopes[j].ToDouble())), slopes, squares);
            }

            // Variables with a square of their own keep the objective strictly convex, so all of them can join at once.
            superbasic.AddRange(improving.Where(squares.ContainsKey));
        }
        Sparse newton = NewtonStep(squares, slopes, []);
        int turnedBack = superbasic.RemoveAll(j => newton.TryGetValue(j, out Rational move) && BoundAhead(j, move.Sign) == values[j]);
        return turnedBack > 0 ? NextMove(slopes, squares, cautious) : (WithBasics(newton), 1);
    }

    /// <summary>Moves one variable downhill, while the superbasic ones keep their slopes at zero.</summary>
    private (Sparse Direction, Rational? Step) Release(int entering, Sparse slopes, Sparse squares)
    {
        var own = new Sparse { [entering] = -slopes[entering].Sign };
        Sparse direction = superbasic.Count == 0 ? [] : NewtonStep(squares, [], WithBasics(own));
        direction[entering] = own[entering];
        direction = WithBasics(direction);
        superbasic.Add(entering);
        Rational curvature =
            Rational.Sum(squares.Select(term => direction.TryGetValue(term.Key, out Rational d) ? 2 * term.Value * d * d : default));
        return (direction, curvature.IsZero ? null : (Rational?)(slopes[entering].Abs() / curvature));
    }

    /// <summary>
    /// The move d of the superbasic variables that cancels their slopes, if the basic ones also move by <paramref name="given"/>.
    /// Each squared basic variable k is an unknown too, which keeps the equations sparse:
    /// 2sⱼdⱼ + Σₖ 2sₖrₖⱼdₖ = −slopeⱼ, and Σⱼ rₖⱼdⱼ − dₖ = −givenₖ.
    /// </summary>
    private Sparse NewtonStep(Sparse squares, Sparse slopes, Sparse given)
    {
        Dictionary<int, Sparse> equations = superbasic.ToDictionary(j => j, j => new Sparse());
        var right = new Sparse();
        foreach (int j in superbasic)
        {
            algebra.Add(equations[j], j, 2 * squares.GetValueOrDefault(j));
            algebra.Add(right, j, -slopes.GetValueOrDefault(j));
        }
        foreach (int k in squares.Keys.Where(rates.ContainsKey))
        {
            equations[k] = new Sparse { [k] = -1 };
            algebra.Add(right, k, -given.GetValueOrDefault(k));
            foreach (int j in superbasic.Where(rates[k].ContainsKey))
            {
                (equations[k][j], equations[j][k]) = (rates[k][j], 2 * squares[k] * rates[k][j]);
            }
        }
        return algebra.Solve(equations, right).Where(move => !rates.ContainsKey(move.Key)).ToDictionary();
    }

    private Sparse WithBasics(Sparse nonBasic)
    {
        var direction = new Sparse(nonBasic);
        foreach ((int basic, Sparse row) in rates)
        {
            foreach ((int j, Rational move) in nonBasic)
            {
                if (row.TryGetValue(j, out Rational rate))
                {
                    algebra.Add(direction, basic, rate * move);
                }
            }
        }
        return direction;
    }

    /// <summary>Goes as far as the step or the first bound allows, and returns how far; null if nothing stops it.</summary>
    private Rational? Advance(Sparse direction, Rational? step)
    {
        int blocking = -1;
        foreach ((int variable, Rational rate) in direction.OrderByDescending(move => move.Key))
        {
            if (BoundAhead(variable, rate.Sign) is { } bound && (bound - values[variable]) / rate is var room && !(room > step))
            {
                (step, blocking) = (room, variable);
            }
        }
        if (step is not { } length)
        {
            return null;
        }

        foreach ((int variable, Rational rate) in direction)
        {
            values[variable] += length * rate;
        }
        if (rates.TryGetValue(blocking, out Sparse? row))
        {
            int entering = superbasic.FindLast(j => row.ContainsKey(j) && direction.ContainsKey(j));
            Pivot(blocking, entering);
            blocking = entering;
        }
        superbasic.Remove(blocking);
        return length;
    }

    private void Pivot(int leaving, int entering)
    {
        rates.Remove(leaving, out Sparse? old);
        old!.Remove(entering, out Rational pivot);
        var row = new Sparse();
        algebra.Add(row, -1 / pivot, old);
        AddRates(row, 1 / pivot, leaving);
        foreach (Sparse other in rates.Values)
        {
            if (other.Remove(entering, out Rational rate))
            {
                algebra.Add(other, rate, row);
            }
        }
        rates[entering] = row;
    }
}
