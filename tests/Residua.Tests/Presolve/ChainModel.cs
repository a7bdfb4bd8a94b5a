using Residua.Tests.Accuracy;

namespace Residua.Tests.Presolve;

/// <summary>
/// A small random model of the kind that presolve shrinks: most columns have one or two entries, no cost and a bound at zero.
/// The seed also draws its weights, hard rows, caps and levels, and the numbers that its scenarios change.
/// </summary>
internal sealed class ChainModel
{
    private static readonly double[] Coefficients = [1, -1, 1, -1, 2, -2, 0.5, -0.25, 0.1, -3, 0.7];

    private readonly Random random;
    private readonly Draft draft;

    public ChainModel(int seed, Norm norm)
    {
        random = new Random(seed);
        int rows = random.Next(3, 14), columns = random.Next(3, 18);
        draft = new Draft(rows, columns);
        for (int j = 0; j < columns; j++)
        {
            DrawColumn(j);
        }
        for (int i = 0; i < rows; i++)
        {
            DrawRow(i);
        }
        draft.Hessian = Sometimes(0.15) ? Draft.SumOfSquares(random, columns, 1) : null;
        Model = draft.Finish(maximize: Sometimes(0.2));

        bool hasRules = Sometimes(0.7), hasLevels = Sometimes(0.4);
        Options = new CorrectionOptions
        {
            Norm = norm,
            Stage = Sometimes(0.15) ? Stage.Normal : Sometimes(0.15) ? Stage.Violation : Stage.Objective,
            Relax = Sometimes(0.1) ? Relax.All : Sometimes(0.1) ? Relax.Bounds : Relax.Rows,
            Weights = Sometimes(0.15) ? Weighting.Relative : Weighting.Absolute,
            Rules = hasRules ? [.. Model.RowNames.Select(name => DrawRule(name, hasLevels))] : [],
            TimeLimit = Agreement.TimeLimit,
            Threads = 1,
        };
        Parameters = Sometimes(0.5) ? [.. DrawParameters()] : [];
    }

    public Model Model { get; }

    public CorrectionOptions Options { get; }

    public Parameter[] Parameters { get; }

    /// <summary>Values of either sign, or zero, whatever the model has there.</summary>
    public double[] DrawScenario() => [.. Parameters.Select(_ => Sometimes(0.2) ? double.NaN : random.Next(-8, 9) / 2.0)];

    private bool Sometimes(double chance) => random.NextDouble() < chance;

    private void DrawColumn(int j)
    {
        (draft.ColumnLower[j], draft.ColumnUpper[j]) = random.Next(12) switch
        {
            0 or 1 => (double.NegativeInfinity, double.PositiveInfinity),
            2 => (1.5, 1.5),
            3 => (double.NegativeInfinity, random.Next(-1, 4)),
            4 or 5 => (random.Next(-2, 2), random.Next(2, 6)),
            _ => (0, double.PositiveInfinity),
        };
        draft.Cost[j] = Sometimes(0.3) ? random.Next(-1, 5) : 0;
        for (int entries = Sometimes(0.6) ? 2 : random.Next(5); entries > 0; entries--)
        {
            draft.Rows[random.Next(draft.Rows.Length)][j] = Coefficients[random.Next(Coefficients.Length)];
        }
    }

    private void DrawRow(int i)
    {
        if (i > 0 && Sometimes(0.12))
        {
            int twin = random.Next(i);
            double factor = Coefficients[random.Next(Coefficients.Length)];
            (double one, double other) = (factor * draft.RowLower[twin], factor * draft.RowUpper[twin]);
            draft.Rows[i] = Array.ConvertAll(draft.Rows[twin], value => factor * value);
            (draft.RowLower[i], draft.RowUpper[i]) = (Math.Min(one, other), Math.Max(one, other));
            return;
        }

        double side = Sometimes(0.5) ? 0 : random.Next(-30, 31) / 10.0;
        (draft.RowLower[i], draft.RowUpper[i]) = random.Next(8) switch
        {
            0 => (side, side + random.Next(1, 4)),
            1 or 2 => (side, double.PositiveInfinity),
            3 or 4 => (double.NegativeInfinity, side),
            _ => (side, side),
        };
    }

    private Rule DrawRule(string row, bool hasLevels) => new(row)
    {
        Weight = Sometimes(0.15) ? Rule.Hard : Sometimes(0.5) ? random.Next(1, 13) / 4.0 : null,
        Cap = Sometimes(0.05) ? random.Next(1, 5) : null,
        Priority = hasLevels ? random.Next(3) : null,
        Side = Sometimes(0.1) ? Side.Upper : null,
    };

    private IEnumerable<Parameter> DrawParameters() =>
    [
        .. Model.RowNames.Where(_ => Sometimes(0.3)).Select(Parameter.Rhs),
        .. Model.ColumnNames.Where(_ => Sometimes(0.1)).Select(Parameter.Cost),
        .. Model.ColumnNames.Where(_ => Sometimes(0.04)).Select(Parameter.Lower),
        .. Model.ColumnNames.Where(_ => Sometimes(0.04)).Select(Parameter.Upper),
        .. from row in Model.RowNames from column in Model.ColumnNames where Sometimes(0.005) select Parameter.Coefficient(row, column),
    ];
}
