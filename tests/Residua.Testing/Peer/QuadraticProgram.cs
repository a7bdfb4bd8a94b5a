using Residua.Algebra;
using Residua.Modeling;

namespace Residua.Testing;

/// <summary>Minimise c'x + ½x'Hx subject to bounds on Ax and on x, in a form that is easy to edit before HiGHS gets it.</summary>
internal sealed class QuadraticProgram
{
    public List<double> Cost { get; private init; } = [];

    public List<double> ColumnLower { get; private init; } = [];

    public List<double> ColumnUpper { get; private init; } = [];

    public List<double> RowLower { get; private init; } = [];

    public List<double> RowUpper { get; private init; } = [];

    public List<(int Row, int Column, double Value)> Entries { get; private init; } = [];

    /// <summary>The lower triangle of H. Entries in the same place add up.</summary>
    public List<(int Row, int Column, double Value)> Hessian { get; private init; } = [];

    public int RowCount => RowLower.Count;

    public int ColumnCount => Cost.Count;

    /// <summary>The rows and bounds of a model whose rows are all linear, with no objective.</summary>
    public static QuadraticProgram ConstraintsOf(Model model)
    {
        ModelData data = model.Data;
        if (data.CurvedRows.Length > 0 || data.ObjectiveFunction is not null)
        {
            throw new NotSupportedException("HiGHS takes neither quadratic rows nor callbacks.");
        }
        return new QuadraticProgram
        {
            Cost = [.. new double[model.ColumnCount]],
            ColumnLower = [.. data.ColumnLower],
            ColumnUpper = [.. data.ColumnUpper],
            RowLower = [.. data.RowLower],
            RowUpper = [.. data.RowUpper],
            Entries = [.. model.Entries()],
        };
    }

    public int AddColumn(double lower, double upper)
    {
        Cost.Add(0);
        ColumnLower.Add(lower);
        ColumnUpper.Add(upper);
        return ColumnCount - 1;
    }

    public int AddRow(double lower, double upper, params IEnumerable<(int Column, double Value)> terms)
    {
        int row = RowCount;
        Entries.AddRange([.. terms.Select(term => (row, term.Column, term.Value))]);
        RowLower.Add(lower);
        RowUpper.Add(upper);
        return row;
    }

    public void ClearObjective()
    {
        Hessian.Clear();
        for (int j = 0; j < ColumnCount; j++)
        {
            Cost[j] = 0;
        }
    }

    /// <summary>
    /// Takes the objective of a model whose variables come first, negated if it maximises and without its constant.
    /// </summary>
    public void SetObjective(Model model)
    {
        ClearObjective();
        double sense = model.Data.Maximize ? -1 : 1;
        for (int j = 0; j < model.ColumnCount; j++)
        {
            Cost[j] = sense * model.Data.Cost[j];
        }
        foreach ((int row, int column, double value) in model.Data.Hessian is { } hessian ? hessian.Entries : [])
        {
            Hessian.Add((row, column, sense * value));
        }
    }

    public QuadraticProgram Copy() => new()
    {
        Cost = [.. Cost],
        ColumnLower = [.. ColumnLower],
        ColumnUpper = [.. ColumnUpper],
        RowLower = [.. RowLower],
        RowUpper = [.. RowUpper],
        Entries = [.. Entries],
        Hessian = [.. Hessian],
    };

    public SparseMatrix Matrix() => Compress(Entries, RowCount);

    public SparseMatrix LowerHessian() => Compress(Hessian, ColumnCount);

    private SparseMatrix Compress(List<(int Row, int Column, double Value)> entries, int rowCount)
    {
        var triplets = new Triplets(entries.Count);
        entries.ForEach(entry => triplets.Add(entry.Row, entry.Column, entry.Value));
        return triplets.ToMatrix(rowCount, ColumnCount);
    }
}
