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

    private FixSearch(Inequalities system, int[] candidates, Integrality integers)
    {
        (this.system, this.candidates) = (system, candidates);
        rowOf = new int[candidates.Length];
        var model = new Model(WithMoves());
        var options = new CorrectionOptions { Norm = model.Data.CurvedRows.Length == 0 ? Norm.L1 : Norm.L2, Integers = integers };
        problem = new Problem(model, options, [.. model.ColumnNames.Skip(system.Model.ColumnCount).Select(Parameter.Upper)]);
    }

    /// <param name="system">The model. Its removed sides count too.</param>
    /// <param name="candidates">Sides that have no common point.</param>
    /// <param name="integers">Whether a fix must give a whole point.</param>
    /// <param name="clock">Stops the search.</param>
    public static Fixes Find(Inequalities system, int[] candidates, Integrality integers, SearchClock clock)
    {
        // A conflict among the other sides leaves no fix, and propagation often shows one for far less than the model's correction costs.
        var others = new Inequalities(system.Model);
        Array.ForEach(candidates, others.Remove);
        return new Propagation(others, clock.Deadline).Best(clock.Deadline) is not null
            ? new Fixes([], null)
            : new FixSearch(system, candidates, integers).Run(clock);
    }

    private Fixes Run(SearchClock clock)
    {
        var solver = new ScenarioSolver(problem);
        var found = new List<Shift>();
        List<int> open = [.. Enumerable.Range(0, candidates.Length)];
        List<(int Candidate, string Reason)> doubts = [];
        while (open is [int k, ..] && !clock.HasPassed)
        {
            open.RemoveAt(0);
            double[] scenario = new double[candidates.Length];
            scenario[k] = double.PositiveInfinity;
            Answer answer = solver.Solve(scenario, clock);
            if (answer.Outcome.Status == Status.Feasible)
            {
                found.Add(ShiftOf(candidates[k], answer.Candidate.X[system.Model.ColumnCount + k]));
            }
            else if (!answer.Outcome.IsProved && !(answer.Outcome.ViolationBound > problem.Options.Tolerance))
            {
                doubts.Add((k, clock.Reason ?? $"{system.Describe(candidates[k]).Phrase()} is undecided: {answer.Reason}"));
            }
            else if (!problem.KeepsIntegers())
            {
                // With integers fixed, multipliers would say nothing of other whole numbers.
                double[] y = ResultJson.Certificate(answer);
                bool IsRuledOut(int other) => Inequalities.Sign(candidates[other]) * y[rowOf[other]] <= 0;
                open.RemoveAll(IsRuledOut);
                doubts.RemoveAll(doubt => IsRuledOut(doubt.Candidate));
            }
        }
        return new Fixes([.. found.OrderBy(Fixes.RelativeMove)], open.Count > 0 ? clock.Reason : doubts.FirstOrDefault().Reason);
    }

    private Shift ShiftOf(int side, double distance)
    {
        (ConstraintKind kind, string name, Side which) = system.Describe(side);
        return new Shift(kind, name, which, system.InModel(side), system.InModel(side) + (Inequalities.Sign(side) * distance));
    }

    /// <summary>
    /// The model with a closed column for each candidate, and their sum as its objective. The column moves a whole row, which is the same
    /// at the shortest move. A bound, or a side that crosses its twin, becomes a row of its own for that.
    /// </summary>
    private ModelData WithMoves()
    {
        int[] apart = Array.FindAll(candidates, side => !system.IsRow(side) || system.InModel(side & ~1) > system.InModel(side | 1));
        ModelData own = system.DataOf(Enumerable.Range(0, system.SideCount).Except(apart));
        int columnCount = system.Model.ColumnCount, width = columnCount + candidates.Length;
        List<double> rowLower = [.. own.RowLower], rowUpper = [.. own.RowUpper];
        var entries = new Triplets(own.Matrix.EntryCount + (2 * candidates.Length));
        for (int i = 0; i < system.RowCount; i++)
        {
            CopyRow(i, i);
        }

        foreach ((int k, int side) in candidates.Index())
        {
            int index = system.IndexOf(side);
            rowOf[k] = apart.Contains(side) ? rowLower.Count : index;
            entries.Add(rowOf[k], columnCount + k, -Inequalities.Sign(side));
            if (rowOf[k] < system.RowCount)
            {
                continue;
            }

            rowLower.Add(Inequalities.IsUpper(side) ? double.NegativeInfinity : system.InModel(side));
            rowUpper.Add(Inequalities.IsUpper(side) ? system.InModel(side) : double.PositiveInfinity);
            if (system.IsRow(side))
            {
                CopyRow(index, rowOf[k]);
            }
            else
            {
                entries.Add(rowOf[k], index, 1);
            }
        }

        return own with
        {
            RowNames = Numbered(rowLower.Count),
            ColumnNames = Numbered(width),
            Matrix = entries.ToMatrix(rowLower.Count, width),
            RowLower = [.. rowLower],
            RowUpper = [.. rowUpper],
            RhsSides = [.. rowLower.Select(lower => double.IsFinite(lower) ? Side.Lower : Side.Upper)],
            ColumnLower = [.. own.ColumnLower, .. new double[candidates.Length]],
            ColumnUpper = [.. own.ColumnUpper, .. new double[candidates.Length]],
            Cost = [.. own.Cost, .. candidates.Select(_ => 1.0)],
            CurvedRows = Array.ConvertAll(own.CurvedRows, row => row with { Function = OverFirst(columnCount, row.Function) }),
        };

        void CopyRow(int from, int to)
        {
            for (int p = system.ByRow.Starts[from]; p < system.ByRow.Starts[from + 1]; p++)
            {
                entries.Add(to, system.ByRow.Indices[p], system.ByRow.Values[p]);
            }
        }
    }

    private static string[] Numbered(int count) => [.. Enumerable.Range(0, count).Select(Restriction.RowName)];

    private static ConvexFunction? OverFirst(int count, ConvexFunction? function) =>
        function is null ? null : (x, subgradient) => function(x[..count], subgradient[..count]);
}
