using System.Globalization;
using Residua.Algebra;
using Residua.Answers;
using Residua.Discrete;
using Residua.Elastic;
using Residua.Modeling;
using Residua.Results;

namespace Residua.Diagnosis;

/// <summary>
/// Finds every side whose move alone repairs a model. Such a side is in every conflict, so only the members of one are candidates. Each
/// gets a column that moves it, closed in the model and opened in a scenario of its own. One restart then gives either no violation
/// and the shortest move, or the multipliers of another conflict, which rule out every candidate that they do not use.
/// </summary>
internal sealed class FixSearch
{
    private readonly Inequalities system;
    private readonly int[] candidates;
    private readonly int[] rowOf;
    private readonly Problem problem;

    public FixSearch(Inequalities system, int[] candidates, Integrality integers)
    {
        (this.system, this.candidates) = (system, candidates);
        rowOf = new int[candidates.Length];
        var model = new Model(WithMoves());
        var options = new CorrectionOptions { Norm = model.Data.CurvedRows.Length == 0 ? Norm.L1 : Norm.L2, Integers = integers };
        problem = new Problem(model, options, [.. model.ColumnNames.Skip(system.Model.ColumnCount).Select(Parameter.Upper)]);
    }

    public Fixes Run(SearchClock clock)
    {
        var solver = new ScenarioSolver(problem);
        var found = new List<Shift>();
        bool[] isRuledOut = new bool[candidates.Length];
        var doubts = new Dictionary<int, string>();
        for (int k = 0; k < candidates.Length; k++)
        {
            if (isRuledOut[k] || clock.HasPassed)
            {
                doubts[k] = clock.Reason!;
                continue;
            }

            double[] scenario = new double[candidates.Length];
            scenario[k] = double.PositiveInfinity;
            Answer answer = solver.Solve(scenario, clock);
            if (answer.Outcome.Status == Status.Feasible)
            {
                found.Add(ShiftOf(candidates[k], answer.Candidate.X[system.Model.ColumnCount + k]));
            }
            else if (answer.Outcome.IsProved || answer.Outcome.ViolationBound > problem.Options.Tolerance)
            {
                RuleOut(answer, isRuledOut);
            }
            else
            {
                doubts[k] = clock.Reason ?? $"{system.Describe(candidates[k]).Phrase()} is undecided: {answer.Reason}";
            }
        }
        return new Fixes([.. found.OrderBy(Fixes.RelativeMove)], doubts.FirstOrDefault(doubt => !isRuledOut[doubt.Key]).Value);
    }

    private Shift ShiftOf(int side, double distance)
    {
        (ConstraintKind kind, string name, Side which) = system.Describe(side);
        return new Shift(kind, name, which, system.InModel(side), system.InModel(side) + (Inequalities.Sign(side) * distance));
    }

    // With integers fixed, multipliers say nothing of other whole numbers.
    private void RuleOut(Answer answer, bool[] isRuledOut)
    {
        if (problem.KeepsIntegers())
        {
            return;
        }
        double[] y = ResultJson.Certificate(answer);
        for (int k = 0; k < candidates.Length; k++)
        {
            isRuledOut[k] |= y[rowOf[k]] == 0;
        }
    }

    /// <summary>
    /// The model with a closed column for each candidate, and their sum as its objective. The column moves a whole row, which is the same
    /// at the shortest move. A bound, or a side that crosses its twin, becomes a row of its own for that.
    /// </summary>
    private ModelData WithMoves()
    {
        ModelData own = system.Model.Data;
        int columnCount = system.Model.ColumnCount;
        double[] columnLower = [.. own.ColumnLower, .. new double[candidates.Length]];
        double[] columnUpper = [.. own.ColumnUpper, .. new double[candidates.Length]];
        List<double> rowLower = [.. own.RowLower], rowUpper = [.. own.RowUpper];
        var entries = new Triplets(own.Matrix.EntryCount + (2 * candidates.Length));
        for (int i = 0; i < system.RowCount; i++)
        {
            CopyRow(i, i);
        }

        foreach ((int k, int side) in candidates.Index())
        {
            int index = system.IndexOf(side);
            bool isRow = system.IsRow(side), isUpper = Inequalities.IsUpper(side);
            rowOf[k] = isRow && own.RowLower[index] <= own.RowUpper[index] ? index : rowLower.Count;
            entries.Add(rowOf[k], columnCount + k, -Inequalities.Sign(side));
            if (rowOf[k] < system.RowCount)
            {
                continue;
            }

            rowLower.Add(isUpper ? double.NegativeInfinity : system.InModel(side));
            rowUpper.Add(isUpper ? system.InModel(side) : double.PositiveInfinity);
            IList<double> origin = isRow ? (isUpper ? rowUpper : rowLower) : (isUpper ? columnUpper : columnLower);
            origin[index] = Inequalities.Sign(side) * double.PositiveInfinity;
            if (isRow)
            {
                CopyRow(index, rowOf[k]);
            }
            else
            {
                entries.Add(rowOf[k], index, 1);
            }
        }

        return new ModelData
        {
            RowNames = Numbered(rowLower.Count),
            ColumnNames = Numbered(columnLower.Length),
            Matrix = entries.ToMatrix(rowLower.Count, columnLower.Length),
            RowLower = [.. rowLower],
            RowUpper = [.. rowUpper],
            RhsSides = [.. rowLower.Select(lower => double.IsFinite(lower) ? Side.Lower : Side.Upper)],
            ColumnLower = columnLower,
            ColumnUpper = columnUpper,
            Cost = [.. new double[columnCount], .. candidates.Select(_ => 1.0)],
            CurvedRows = Array.ConvertAll(own.CurvedRows, row => row with { Function = OverFirst(columnCount, row.Function) }),
            IntegerColumns = own.IntegerColumns,
        };

        void CopyRow(int from, int to)
        {
            for (int p = system.ByRow.Starts[from]; p < system.ByRow.Starts[from + 1]; p++)
            {
                entries.Add(to, system.ByRow.Indices[p], system.ByRow.Values[p]);
            }
        }
    }

    private static string[] Numbered(int count) => [.. Enumerable.Range(0, count).Select(k => k.ToString(CultureInfo.InvariantCulture))];

    private static ConvexFunction? OverFirst(int count, ConvexFunction? function) =>
        function is null ? null : (x, subgradient) => function(x[..count], subgradient[..count]);
}
