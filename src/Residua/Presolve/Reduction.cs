using System.Globalization;
using Residua.Algebra;
using Residua.Elastic;
using Residua.Methods;
using Residua.Modeling;

namespace Residua.Presolve;

/// <summary>
/// A smaller problem whose solutions give those of the original, in every stage and every scenario. Threads share it; each
/// uses a <see cref="Translator"/> of its own to carry scenarios there and solutions back.
/// </summary>
internal sealed class Reduction
{
    // A scenario is judged twice and carried both ways, which a small model or a small gain does not repay.
    private const int LeastLines = 2000;
    private const double LargestShareLeft = 0.85;

    private Reduction(Problem problem, Remainder rest, Variation variation)
    {
        (Original, History) = (problem, rest.History);
        (Rows, Columns) = (Kept(rest.HasRow), Kept(rest.HasColumn));
        Sides[] slots = new Sides[History.Formulas.SlotCount];
        History.Formulas.Evaluate(problem.Base, slots);
        Reduced = new Problem(problem, Data(rest, slots), [.. Rows.Select((row, i) => Source(rest.Rows[row], i))]);

        VaryingRows =
        [
            .. from i in Enumerable.Range(0, Rows.Length)
               let row = rest.Rows[Rows[i]]
               where row.Sides.Slot >= 0
               select (i, row.Sides.Slot),
        ];
        VaryingWeights = [.. Enumerable.Range(0, Rows.Length).Where(i => double.IsNaN(rest.Rows[Rows[i]].Weight))];
        VaryingColumns = [.. Enumerable.Range(0, Columns.Length).Where(j => variation.Bounds[Columns[j]] || variation.Costs[Columns[j]])];
        VaryingEntries = [.. Enumerable.Range(0, Rows.Length).Where(i => rest.HasVaryingEntry[Rows[i]]).SelectMany(Places)];

        IEnumerable<(int, int, int)> Places(int i) =>
            from p in Enumerable.Range(Reduced.Base.ByRow.Starts[i], Reduced.Base.ByRow.IndicesOf(i).Length)
            let j = Reduced.Base.ByRow.Indices[p]
            let original = problem.Base.ByRow.Find(Columns[j], Rows[i])
            where variation.Entries[original]
            select (original, p, Reduced.Base.ByColumn.Find(i, j));
    }

    public Problem Original { get; }

    /// <summary>It has the options, levels and stages of the original. Its objective may differ by a constant.</summary>
    public Problem Reduced { get; }

    public History History { get; }

    /// <summary>The original row that each row of <see cref="Reduced"/> descends from.</summary>
    public int[] Rows { get; }

    /// <summary>The original of each column of <see cref="Reduced"/>.</summary>
    public int[] Columns { get; }

    /// <summary>The reduced rows whose range is a slot of <see cref="SideFormulas"/>.</summary>
    public (int Row, int Slot)[] VaryingRows { get; }

    public int[] VaryingWeights { get; }

    /// <summary>The reduced columns whose cost or bounds vary.</summary>
    public int[] VaryingColumns { get; }

    /// <summary>Where each entry that varies lies in the original's rows, and in the reduced rows and columns.</summary>
    public (int Original, int ByRow, int ByColumn)[] VaryingEntries { get; }

    public static bool MayPay(Problem problem) => problem.Size >= LeastLines;

    /// <summary>Null where too little is gained, or the deadline has passed.</summary>
    public static Reduction? Of(Problem problem, Deadline deadline) => MayPay(problem) ? Of(problem, LargestShareLeft, deadline) : null;

    /// <summary>Null unless at most a given share of the rows and columns is left.</summary>
    public static Reduction? Of(Problem problem, double largestShareLeft, Deadline deadline)
    {
        if (problem.HasCurvedRows || problem.HasCallbacks)
        {
            return null;
        }
        var variation = new Variation(problem);
        var rest = new Remainder(problem, variation);
        if (!new Reducer(problem, rest).Run(deadline))
        {
            return null;
        }
        int rows = rest.HasRow.AsSpan().Count(true), columns = rest.HasColumn.AsSpan().Count(true);
        problem.Options.Trace?.Invoke(string.Create(
            CultureInfo.InvariantCulture,
            $"presolve leaves {rows} of {problem.RowCount} rows and {columns} of {problem.ColumnCount} columns"));
        return rows + columns <= largestShareLeft * problem.Size ? new Reduction(problem, rest, variation) : null;
    }

    private static int[] Kept(bool[] isKept) => [.. Enumerable.Range(0, isKept.Length).Where(k => isKept[k])];

    private static T[] Pick<T>(T[] values, int[] places) => Array.ConvertAll(places, k => values[k]);

    private RowSource Source(Row row, int index)
    {
        double weight = double.IsNaN(row.Weight) ? Original.Base.Weights[row.Index] : row.Weight;
        Terms terms = row.Level == Problem.HardLevel ? Terms.Held : new(weight, double.PositiveInfinity, Original.Priorities[row.Level]);
        return new RowSource(ConstraintKind.Row, index, row.Sides.HasLower, row.Sides.HasUpper, terms);
    }

    private ModelData Data(Remainder rest, Sides[] slots)
    {
        ModelData data = Original.Model.Data;
        Instance instance = Original.Base;
        int[] places = new int[Original.ColumnCount];
        for (int j = 0; j < Columns.Length; j++)
        {
            places[Columns[j]] = j;
        }
        Sides[] sides = Array.ConvertAll(Rows, row => SideFormulas.Value(rest.Rows[row].Sides, slots));
        return new ModelData
        {
            Name = data.Name,
            Maximize = data.Maximize,
            RowNames = Array.ConvertAll(Rows, row => Original.Model.NameOf(Original.Sources[row].Kind, Original.Sources[row].Index)),
            ColumnNames = Pick(data.ColumnNames, Columns),
            Matrix = Matrix(rest, places),
            RowLower = Array.ConvertAll(sides, range => range.Lower),
            RowUpper = Array.ConvertAll(sides, range => range.Upper),
            RhsSides = Array.ConvertAll(sides, range => range.HasUpper ? Side.Upper : Side.Lower),
            ColumnLower = Pick(instance.ColumnLower, Columns),
            ColumnUpper = Pick(instance.ColumnUpper, Columns),
            Cost = Pick(data.Cost, Columns),

            // The tolerance of the objective is relative, so it must stay about as large as the original's.
            Constant = data.Constant + History.Steps.Sum(step => step.Kind == StepKind.Fix ? data.Cost[step.Column] * step.Lower : 0),
            Hessian = data.Hessian is null || Original.Options.Stage == Stage.Violation ? null : Hessian.OfTerms(
                data.Hessian.Terms().Select(term => (places[term.First], places[term.Second], term.Coefficient))),
        };
    }

    private SparseMatrix Matrix(Remainder rest, int[] places)
    {
        SparseMatrix original = Original.Base.ByRow;
        var entries = new Triplets();
        for (int i = 0; i < Rows.Length; i++)
        {
            foreach ((int column, double value) in History.EntriesOf(rest.Rows[Rows[i]]))
            {
                if (rest.HasColumn[column])
                {
                    entries.Add(i, places[column], double.IsNaN(value) ? original.Values[original.Find(column, Rows[i])] : value);
                }
            }
        }
        return entries.ToMatrix(Rows.Length, Columns.Length);
    }
}
