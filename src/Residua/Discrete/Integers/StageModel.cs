using Residua.Algebra;
using Residua.Elastic;

namespace Residua.Discrete.Integers;

/// <summary>
/// One stage over one region as a program for HiGHS. The stages before it keep the values of the best trial, and the rows of later levels
/// are left out. HiGHS takes no squares with integers, so they are replaced by tangents, and the program is then a relaxation.
/// </summary>
internal sealed class StageModel
{
    /// <summary>Two shift vectors of one length count as different when the cosine of their angle is this far below 1.</summary>
    public const double LeastTurn = 1e-6;

    // HiGHS's tolerances are absolute, near 1e-6. A stage's value is scaled until the gap that it is allowed exceeds them.
    private const double LevelScale = 1024, TolerancesInGap = 8, LeastCost = 1e-3, LargestCost = 1e9;

    private readonly Instance instance;
    private readonly Problem problem;
    private readonly Region region;
    private readonly Trial? best;
    private readonly OuterApproximation tangents;
    private readonly StageGaps gaps;
    private readonly int stage;
    private double scaleOfStage = 1;

    public StageModel(Instance instance, int stage, Region region, Trial? best, OuterApproximation tangents, StageGaps gaps)
    {
        (this.instance, problem, this.stage, this.region, this.best, this.tangents, this.gaps) =
            (instance, instance.Problem, stage, region, best, tangents, gaps);
        Program.HasStart = best is not null && region.IsWhole;
        AddColumns();
        foreach (int row in RowsOf(Problem.HardLevel))
        {
            AddRow(row, 0, 0);
        }
        for (int level = 0; level < problem.LevelCount && level <= stage; level++)
        {
            AddLevel(level);
        }
        if (stage >= problem.LevelCount)
        {
            AddObjective();
        }
    }

    public MixedProgram Program { get; } = new();

    /// <summary>Whether the program has the 1-norm in place of the Euclidean, to find a first point and the size of its shifts.</summary>
    public bool IsProbe => best is null && problem.Options.Norm == Norm.L2;

    /// <summary>Whether tangents stand in for squares, so that another tangent may raise the bound.</summary>
    public bool HasTangents { get; private set; }

    private bool IsSquared => stage < problem.LevelCount && problem.Options.Norm == Norm.L2 && !IsProbe;

    /// <summary>The program's objective for a value of the stage.</summary>
    public double ObjectiveOf(double value) => scaleOfStage * (IsSquared ? value * Math.Abs(value) / (2 * best!.Values[stage]) : value);

    /// <summary>What a bound on the program's objective says of the stage's value.</summary>
    public double BoundOf(double objective) =>
        IsSquared ? Math.Sqrt(2 * best!.Values[stage] * Math.Max(0, objective) / scaleOfStage)
        : objective / scaleOfStage / (IsProbe ? Math.Sqrt(Math.Max(1, RowsOf(stage).Length)) : 1);

    /// <summary>What a small change of the program's objective is worth, near the best value.</summary>
    public double ValueOf(double change) => change / scaleOfStage;

    /// <summary>The whole numbers that a region leaves a column.</summary>
    public static (double Lower, double Upper) Range(Instance instance, Region region, int column) =>
        region.Ranges.TryGetValue(column, out (double, double) range) ? range : WholePoints.Range(instance, column);

    private static double ScaleFor(IEnumerable<double> costs, double wanted)
    {
        double[] sizes = [.. costs.Where(cost => cost != 0).Select(Math.Abs).DefaultIfEmpty(1)];
        return PowerOfTwo(Math.Min(Math.Max(wanted, LeastCost / sizes.Min()), Math.Max(1, LargestCost / sizes.Max())));
    }

    private static double PowerOfTwo(double value) => Math.ScaleB(1, Math.ILogB(value));

    private double Resolving(int someStage) =>
        best is null ? 0 : TolerancesInGap * Region.LoosestTolerance / gaps.Of(someStage, best.Values[someStage]);

    private int[] RowsOf(int level) =>
    [
        .. Enumerable.Range(0, problem.RowCount)
            .Where(i => problem.RowLevels[i] == level && (double.IsFinite(instance.RowLower[i]) || double.IsFinite(instance.RowUpper[i]))),
    ];

    private void AddColumns()
    {
        int[] integers = problem.Model.Data.IntegerColumns;
        for (int j = 0, next = 0; j < problem.ColumnCount; j++)
        {
            bool isInteger = next < integers.Length && integers[next] == j;
            (double lower, double upper) = isInteger ? Range(instance, region, j) : (instance.ColumnLower[j], instance.ColumnUpper[j]);
            Program.AddColumn(lower, upper, best?.X[j] ?? 0, isInteger);
            next += isInteger ? 1 : 0;
        }
    }

    // A row in small units would be met by the tolerance alone, and one in large units never. A big-M row stays as it is.
    private double RowScale(int row)
    {
        (double least, double largest) = (double.PositiveInfinity, 0);
        foreach (double value in instance.ByRow.ValuesOf(row))
        {
            (least, largest) = value == 0 ? (least, largest) : (Math.Min(least, Math.Abs(value)), Math.Max(largest, Math.Abs(value)));
        }
        return largest == 0 ? 1 : 1 / PowerOfTwo(Math.Clamp(1, least, largest));
    }

    /// <summary>Ends a row of the problem, whose elastic terms are there already, with its sides moved outward.</summary>
    private void AddRow(int row, double below, double above)
    {
        SparseMatrix rows = instance.ByRow;
        double scale = RowScale(row);
        for (int p = rows.Starts[row]; p < rows.Starts[row + 1]; p++)
        {
            Program.AddTerm(rows.Indices[p], scale * rows.Values[p]);
        }
        Program.EndRow(scale * (instance.RowLower[row] - below), scale * (instance.RowUpper[row] + above));
    }

    private void AddLevel(int level)
    {
        int[] rows = RowsOf(level);
        Norm norm = problem.Options.Norm;
        double budget = level < stage ? best!.Values[level] : double.PositiveInfinity;
        if (region.Kept.TryGetValue(level, out Trial? kept))
        {
            Array.ForEach(rows, i => AddRow(i, Math.Max(0, -kept.Answer.Shifts[i]), Math.Max(0, kept.Answer.Shifts[i])));
        }
        else if (budget == 0 || (level < stage && norm == Norm.LInfinity))
        {
            Array.ForEach(rows, i => AddRow(i, budget / instance.Weights[i], budget / instance.Weights[i]));
        }
        else
        {
            double scale = ScaleFor(rows.Select(i => instance.Weights[i] / RowScale(i)), Math.Max(LevelScale, Resolving(level)));
            scaleOfStage = level == stage ? scale : scaleOfStage;
            if (norm == Norm.LInfinity)
            {
                AddLargest(level, rows, scale);
                return;
            }
            HasTangents |= norm == Norm.L2;
            Elastic[] shifts = [.. rows.SelectMany(i => AddElasticRow(i, level, rows.Length, scale))];
            AddSum(shifts, scale * budget * (norm == Norm.L2 ? 0.5 : 1));
            Avoid(level, shifts, scale, budget);
        }
    }

    // In the Euclidean norm a shift is a sum of pieces whose costs add up to Σ (wξ)² / 2V, which near the best V changes as the norm does.
    private List<Elastic> AddElasticRow(int row, int level, int rowsOfLevel, double scale)
    {
        var shifts = new List<Elastic>(2);
        double rowScale = RowScale(row), weight = instance.Weights[row], violation = best?.Values[level] ?? double.PositiveInfinity;
        foreach (int sign in (ReadOnlySpan<int>)[-1, 1])
        {
            double rest = Math.Max(0, sign * (best?.Answer.Shifts[row] ?? 0)), longest = Math.Max(rest, violation / weight);
            IEnumerable<(double Length, double Cost)> pieces =
                double.IsInfinity((sign < 0 ? instance.RowLower : instance.RowUpper)[row]) ? []
                : problem.Options.Norm == Norm.L1 || IsProbe ? [(longest, weight)]
                : tangents.Shifts.Pieces(row, sign, longest, rowsOfLevel)
                    .Select(piece => (piece.Length, weight * weight * piece.Slope / (2 * violation)));
            foreach ((double length, double cost) in pieces)
            {
                double start = Math.Min(rest, length);
                rest -= start;
                shifts.Add(new Elastic(row, sign, Program.AddColumn(0, rowScale * length, rowScale * start), scale * cost / rowScale));
                Program.AddTerm(shifts[^1].Column, -sign);
            }
        }
        AddRow(row, 0, 0);
        return shifts;
    }

    private void AddSum(Elastic[] shifts, double budget)
    {
        foreach (Elastic shift in shifts)
        {
            if (double.IsFinite(budget))
            {
                Program.AddTerm(shift.Column, shift.Cost);
            }
            else
            {
                Program.Cost[shift.Column] = shift.Cost;
            }
        }
        if (double.IsFinite(budget))
        {
            Program.EndRow(double.NegativeInfinity, budget);
        }
    }

    private void AddLargest(int level, int[] rows, double scale)
    {
        int largest = Program.AddColumn(0, double.PositiveInfinity, best?.Values[level] ?? 0);
        Program.Cost[largest] = scale;
        foreach (int row in rows)
        {
            foreach (int sign in (ReadOnlySpan<int>)[-1, 1])
            {
                if (double.IsFinite((sign < 0 ? instance.RowLower : instance.RowUpper)[row]))
                {
                    Program.AddTerm(largest, -sign * RowScale(row) / instance.Weights[row]);
                    AddRow(row, sign < 0 ? 0 : double.PositiveInfinity, sign < 0 ? double.PositiveInfinity : 0);
                }
            }
        }
    }

    // Any other vector of the same length has a smaller product with one that is to be avoided.
    private void Avoid(int level, Elastic[] shifts, double scale, double budget)
    {
        foreach ((_, Trial trial) in region.Avoided.Where(avoided => avoided.Level == level))
        {
            foreach ((int row, int sign, int column, _) in shifts)
            {
                double weight = instance.Weights[row], share = weight * Math.Max(0, sign * trial.Answer.Shifts[row]) / trial.Values[level];
                Program.AddTerm(column, share > 0 ? share * scale * weight / RowScale(row) : 0);
            }
            Program.EndRow(double.NegativeInfinity, scale * budget * (1 - LeastTurn));
        }
    }

    private void AddObjective()
    {
        double[] cost = instance.Cost[..problem.ColumnCount];
        double scale = ScaleFor(cost, Math.Max(1, Resolving(problem.LevelCount)));
        double constant = problem.Sense * problem.Model.Data.Constant;
        if (stage == problem.LevelCount)
        {
            (scaleOfStage, Program.Constant) = (scale, scale * constant);
            for (int j = 0; j < cost.Length; j++)
            {
                Program.Cost[j] = scale * cost[j];
            }
        }
        else
        {
            for (int j = 0; j < cost.Length; j++)
            {
                Program.AddTerm(j, scale * cost[j]);
            }
            Program.EndRow(double.NegativeInfinity, scale * (best!.Values[problem.LevelCount] - constant));
            scaleOfStage = PowerOfTwo(Math.Max(1, Resolving(stage)));
        }
        HasTangents |= tangents.AddSquares(Program, problem.StageKind(stage), scaleOfStage, best!.X);
    }

    /// <summary>A column by which one side of a row moves, with what a unit of it adds to the level, in the program's units.</summary>
    private readonly record struct Elastic(int Row, int Sign, int Column, double Cost);
}
