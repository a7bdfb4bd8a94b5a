using Terms = System.Collections.Generic.Dictionary<int, Residua.Methods.Precise.BigFloat>;

namespace Residua.Methods.Precise;

/// <summary>
/// Minimises c'v + ½v'Qv from a feasible point of a tableau, by the reduced-gradient method: Newton steps in the superbasic
/// variables, to which one more is added whenever they are optimal. With no Q it is the primal simplex method.
/// </summary>
/// <param name="tableau">Its point moves.</param>
/// <param name="costs">c.</param>
/// <param name="curvature">Every entry of Q, in both triangles.</param>
internal sealed class ReducedGradient(PreciseTableau tableau, Terms costs, List<(int Row, int Column, BigFloat Value)> curvature)
{
    private const long MostWork = 30_000_000;

    // After this many steps of length zero the lowest index is chosen, which cannot cycle (Bland).
    private const int Patience = 20;

    private readonly List<int> superbasics = [];

    /// <summary>The reduced gradient at the point.</summary>
    public Terms Slopes { get; private set; } = [];

    /// <summary>The last direction, which is a ray if nothing ended it.</summary>
    public Terms Direction { get; private set; } = [];

    public StageEnd Minimise(Deadline deadline)
    {
        for (int stalls = 0; tableau.Work < MostWork && !deadline.HasPassed;)
        {
            Slopes = Reduce();
            if (!superbasics.Exists(Slopes.ContainsKey))
            {
                int[] useful = [.. Slopes.Keys.Where(CanDescend)];
                if (useful.Length == 0)
                {
                    return StageEnd.Optimal;
                }
                superbasics.Add(stalls > Patience ? useful.Min() : Steepest(useful));
            }

            (Terms move, BigFloat? step) = NewtonStep();
            Direction = tableau.Complete(move);
            (int blocker, step) = FirstBlocker(step);
            if (step is not { } length)
            {
                return StageEnd.Unbounded;
            }
            stalls = length.IsZero ? stalls + 1 : 0;
            foreach ((int variable, BigFloat rate) in Direction)
            {
                tableau.Values[variable] = variable == blocker
                    ? tableau.Bound(variable, rate.Sign)!.Value
                    : tableau.Values[variable] + (length * rate);
            }
            Block(blocker, move);
        }
        return StageEnd.Stopped;
    }

    private bool CanDescend(int variable) => tableau.Bound(variable, -Slopes[variable].Sign)?.CompareTo(tableau.Values[variable]) is not 0;

    /// <summary>The steepest edge in the units of the balanced matrix. Doubles are good enough to choose.</summary>
    private int Steepest(int[] candidates)
    {
        Dictionary<int, double> squares = candidates.ToDictionary(variable => variable, variable => Math.Pow(tableau.Scales[variable], 2));
        foreach ((int basic, Terms rates) in tableau.Basics)
        {
            foreach (int variable in candidates)
            {
                squares[variable] += Math.Pow(tableau.Scales[basic] * rates.GetValueOrDefault(variable).ToDouble(), 2);
            }
        }
        return candidates.MaxBy(variable => Slopes[variable].Magnitude - (Math.Log2(squares[variable]) / 2));
    }

    private Terms Reduce()
    {
        var gradient = new Terms(costs);
        foreach ((int row, int column, BigFloat value) in curvature)
        {
            gradient[row] = gradient.GetValueOrDefault(row) + (value * tableau.Values[column]);
        }
        Terms slopes = [];
        foreach ((int variable, BigFloat slope) in gradient)
        {
            tableau.AddVariableTo(slopes, slope, variable);
        }
        return slopes;
    }

    /// <summary>The way to the minimum over the superbasic variables, with the step 1; or a flat descent, with no step.</summary>
    private (Terms Move, BigFloat? Step) NewtonStep()
    {
        Dictionary<int, Terms> hessian = ReducedHessian();
        Terms wanted = superbasics.ToDictionary(variable => variable, variable => -Slopes.GetValueOrDefault(variable)), move = [];
        var eliminated = new Stack<int>();
        foreach (int variable in superbasics)
        {
            if (hessian[variable].TryGetValue(variable, out BigFloat pivot))
            {
                eliminated.Push(variable);
                foreach ((int other, BigFloat entry) in hessian[variable].Where(entry => entry.Key != variable))
                {
                    BigFloat factor = -entry / pivot;
                    tableau.AddTo(hessian[other], factor, hessian[variable]);
                    hessian[other].Remove(variable);
                    wanted[other] += factor * wanted[variable];
                }
            }
            else if (!wanted[variable].IsZero)
            {
                move[variable] = BigFloat.Of(wanted[variable].Sign);
                break;
            }
        }

        bool isFlat = move.Count > 0;
        foreach (int variable in eliminated)
        {
            BigFloat rest = hessian[variable].Aggregate(
                isFlat ? default : wanted[variable], (sum, entry) => sum - (entry.Value * move.GetValueOrDefault(entry.Key)));
            if (!rest.IsZero)
            {
                move[variable] = rest / hessian[variable][variable];
            }
        }
        return (move, isFlat ? null : BigFloat.One);
    }

    private Dictionary<int, Terms> ReducedHessian()
    {
        Dictionary<int, Terms> hessian = superbasics.ToDictionary(variable => variable, _ => new Terms());
        foreach ((int row, int column, BigFloat value) in curvature)
        {
            Terms left = RatesOf(row), right = row == column ? left : RatesOf(column);
            foreach ((int variable, BigFloat rate) in left)
            {
                tableau.AddTo(hessian[variable], value * rate, right);
            }
        }
        return hessian;

        Terms RatesOf(int variable) => tableau.Basics.TryGetValue(variable, out Terms? rates)
            ? superbasics.Where(rates.ContainsKey).ToDictionary(own => own, own => rates[own])
            : hessian.ContainsKey(variable) ? new Terms { [variable] = BigFloat.One } : [];
    }

    private (int Blocker, BigFloat? Step) FirstBlocker(BigFloat? step)
    {
        int blocker = -1;
        foreach ((int variable, BigFloat rate) in Direction)
        {
            if (tableau.Bound(variable, rate.Sign) is { } bound)
            {
                BigFloat room = (bound - tableau.Values[variable]) / rate;
                int order = step is { } shortest ? room.CompareTo(shortest) : -1;
                (blocker, step) = order < 0 || (order == 0 && (blocker < 0 || variable < blocker)) ? (variable, room) : (blocker, step);
            }
        }
        return (blocker, step);
    }

    private void Block(int blocker, Terms move)
    {
        if (tableau.Basics.TryGetValue(blocker, out Terms? rates))
        {
            int entering = superbasics.FindLast(variable => move.ContainsKey(variable) && rates.ContainsKey(variable));
            tableau.Exchange(blocker, entering);
            blocker = entering;
        }
        superbasics.Remove(blocker);
    }
}
