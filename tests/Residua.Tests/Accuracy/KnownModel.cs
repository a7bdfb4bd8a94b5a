using Residua.Algebra;
using Residua.Testing;

namespace Residua.Tests.Accuracy;

/// <summary>
/// A model built backwards from a point x* and multipliers that prove it optimal. With gᵢ the gradient of row i at x*,
/// the first row is chosen so that Σ yᵢgᵢ + z = 0, which makes the violation least, and the cost so that
/// ∇f + Σ μᵢgᵢ + z' + Σ Hᵢvᵢ = 0, which makes the objective best. The last sum runs over the quadratic rows that move, on
/// whose optimal face Hᵢx is constant. Every row is built as an upper side; some are then negated into a lower one.
/// </summary>
internal sealed class KnownModel
{
    private readonly Random random;
    private readonly Traits traits;
    private readonly Norm norm;
    private readonly Draft draft;
    private readonly double[] point, violationSlope, objectiveSlope;
    private readonly List<Rule> rules = [];
    private readonly List<double> weightedShifts = [];

    public KnownModel(int seed, Traits traits, Norm norm, int columnCount)
    {
        random = new Random(seed);
        (this.traits, this.norm) = (traits, norm);
        draft = new Draft(random.Next(3, columnCount + 4), columnCount);
        point = [.. draft.Cost.Select(_ => Between(-2, 2))];
        violationSlope = new double[columnCount];
        objectiveSlope = new double[columnCount];
        for (int j = 0; j < columnCount; j++)
        {
            DrawBounds(j);
        }
        for (int i = draft.Rows.Length - 1; i >= 0; i--)
        {
            DrawRow(i);
        }
        DrawObjective();

        // Rows of very different sizes under unit weights leave the optimal face to round-off, but not the violation.
        Stage stage = Has(Traits.ScaledRows) ? Stage.Violation : Has(Traits.QuadraticObjective) ? Stage.Normal : Stage.Objective;
        Model = draft.Finish(Has(Traits.Maximize));
        Options = new CorrectionOptions
        {
            Norm = norm,
            Stage = stage,
            Rules = rules,

            // The multipliers of the bounds lie below their weight of 1, so in the 1-norm they hold even when free to move.
            Relax = Has(Traits.RelaxAll) && norm == Norm.L1 ? Relax.All : Relax.Rows,
            TimeLimit = Agreement.TimeLimit,
            Threads = 1,
        };
        Expected = new Expected(
            Status.Corrected,
            norm.Of(weightedShifts),
            stage >= Stage.Objective ? Model.ObjectiveAt(point) : double.NaN,
            stage == Stage.Normal ? Norm.L2.Of(point) : double.NaN);
    }

    private enum Role
    {
        Moves,
        Slack,
        Tight,
        Hard,
    }

    public Model Model { get; }

    public CorrectionOptions Options { get; }

    public Expected Expected { get; }

    private static void AddTo(double[] sum, double factor, double[] vector)
    {
        for (int j = 0; j < sum.Length; j++)
        {
            // What is meant to cancel must be zero: a cost of 1e-17 on a free direction makes a model unbounded.
            double total = sum[j] + (factor * vector[j]);
            sum[j] = Math.Abs(total) > 1e-14 * Math.Abs(sum[j]) ? total : 0;
        }
    }

    private bool Has(Traits trait) => traits.HasFlag(trait);

    private double Between(double low, double high) => low + ((high - low) * random.NextDouble());

    /// <summary>A multiplier of something tight, which is often zero in a degenerate model.</summary>
    private double Multiplier() => random.NextDouble() < (Has(Traits.Degenerate) ? 0.5 : 0) ? 0 : Between(0.2, 0.9);

    private void DrawBounds(int j)
    {
        (double below, double above, int side) = random.Next(Has(Traits.FreeAndFixedColumns) ? 7 : 4) switch
        {
            0 => (0, Between(1, 5), -1),
            1 => (Between(1, 5), 0, 1),
            2 or 3 => (Between(1, 5), Between(1, 5), 0),
            4 => (0, 0, 1),
            _ => (double.PositiveInfinity, double.PositiveInfinity, 0),
        };
        (draft.ColumnLower[j], draft.ColumnUpper[j]) = (point[j] - below, point[j] + above);
        violationSlope[j] = random.Next(2) * side * Multiplier();
        objectiveSlope[j] = side * Multiplier();
    }

    private void DrawRow(int i)
    {
        Role role = i < 2 ? Role.Moves : (Role)random.Next(Has(Traits.HardRows) ? 4 : 3);
        role = role == Role.Tight && norm != Norm.L1 && !Has(Traits.Degenerate) ? Role.Slack : role;
        double scale = !Has(Traits.ScaledRows) ? 1
            : i == 0 ? Math.Max(1, Norm.LInfinity.Of(weightedShifts))
            : Math.Pow(10, random.Next(-6, 7));
        double weight = Has(Traits.Weights) ? Between(0.25, 4) : 1;
        double shift = role != Role.Moves ? 0 : norm == Norm.LInfinity ? 1.5 / weight : scale * Between(0.5, 2);
        (double y, double mu) = Multipliers(role, weight, shift);

        double[] gradient = i == 0
            ? Array.ConvertAll(violationSlope, slope => -slope / y)
            : Array.ConvertAll(point, _ => random.NextDouble() < Math.Min(0.8, 6.0 / point.Length) ? scale * Between(-2, 2) : 0);
        AddTo(violationSlope, y, gradient);
        AddTo(objectiveSlope, mu, gradient);

        bool isCurved = Has(Traits.QuadraticRows) && (i == 1 || random.NextDouble() < Math.Min(0.4, 6.0 / draft.Rows.Length));
        Hessian? curvature = isCurved
            ? Draft.SumOfSquares(random, point.Length, random.Next(1, point.Length + 1))?.Times(scale)
            : null;
        if (role == Role.Moves)
        {
            curvature?.AddProduct(1, Array.ConvertAll(point, _ => Between(-0.2, 0.2)), objectiveSlope);
        }
        Place(i, gradient, curvature, role == Role.Slack ? scale * Between(0.5, 3) : -shift, scale);
        rules.Add(new Rule($"r{i}") { Weight = role == Role.Hard ? Rule.Hard : weight });
        weightedShifts.Add(weight * shift);
    }

    /// <summary>
    /// y is a subgradient of the norm (of half its square, if Euclidean). In the 1-norm μ is a common multiple of y.
    /// </summary>
    private (double Y, double Mu) Multipliers(Role role, double weight, double shift)
    {
        double tight = weight * Multiplier();
        return (role, norm) switch
        {
            (Role.Hard, _) => (Has(Traits.ScaledRows) ? 0 : random.Next(2) * tight, Multiplier()),
            (Role.Moves, Norm.L1) => (weight, weight),
            (Role.Moves, Norm.L2) => (weight * weight * shift, Multiplier()),
            (Role.Moves, _) => (weight * Between(0.2, 1), Multiplier()),
            (Role.Tight, Norm.L1) => (tight, weight * Multiplier()),
            _ => (0, 0),
        };
    }

    /// <summary>
    /// Sets a row with the given gradient at x*, whose bound lies <paramref name="room"/> beyond its value there.
    /// </summary>
    private void Place(int i, double[] gradient, Hessian? curvature, double room, double scale)
    {
        curvature?.AddProduct(-1, point, gradient);
        double value = gradient.Zip(point, (a, x) => a * x).Sum() + (curvature?.Value(point) ?? 0);
        (draft.Rows[i], draft.Curvatures[i], draft.RowUpper[i]) = (gradient, curvature, value + room);
        if (Has(Traits.Ranges) && curvature is null && random.Next(2) == 0)
        {
            draft.RowLower[i] = Math.Min(value, value + room) - (scale * Between(0.5, 3));
        }
        if (random.Next(2) == 0)
        {
            draft.ScaleRow(i, -1);
            (draft.RowLower[i], draft.RowUpper[i]) = (draft.RowUpper[i], draft.RowLower[i]);
        }
    }

    private void DrawObjective()
    {
        if (Has(Traits.QuadraticObjective))
        {
            // Strictly convex, so that x* is the only optimum and therefore the normal solution.
            draft.Hessian = Hessian.OfTerms(Enumerable.Range(0, point.Length).Select(j => (j, j, Between(0.2, 2))));
            draft.Hessian!.AddProduct(1, point, objectiveSlope);
        }
        if (!Has(Traits.ScaledRows))
        {
            AddTo(draft.Cost, -1, objectiveSlope);
        }
    }
}
