using Residua.Algebra;
using Residua.Modeling;

namespace Residua.Testing;

/// <summary>Evaluates and edits models in plain loops that share nothing with the certifier or the methods.</summary>
internal static class ModelArithmetic
{
    public static IEnumerable<(int Row, int Column, double Value)> Entries(this Model model)
    {
        SparseMatrix matrix = model.Matrix;
        for (int j = 0; j < matrix.ColumnCount; j++)
        {
            for (int p = matrix.Starts[j]; p < matrix.Starts[j + 1]; p++)
            {
                yield return (matrix.Indices[p], j, matrix.Values[p]);
            }
        }
    }

    /// <summary>The value of each row, and the sum of the sizes of its terms.</summary>
    public static (double[] Values, double[] Sizes) RowsAt(this Model model, IReadOnlyList<double> x)
    {
        double[] values = new double[model.RowCount], sizes = new double[model.RowCount];
        foreach ((int row, int column, double value) in model.Entries())
        {
            values[row] += value * x[column];
            sizes[row] += Math.Abs(value * x[column]);
        }
        foreach (CurvedRow curved in model.Data.CurvedRows)
        {
            double value = curved.Function?.Invoke([.. x], new double[x.Count]) ?? Form(curved.Hessian, x);
            values[curved.Row] += value;
            sizes[curved.Row] += Math.Abs(value);
        }
        return (values, sizes);
    }

    public static double ObjectiveAt(this Model model, IReadOnlyList<double> x) =>
        model.Data.Constant + model.Data.Cost.Select((cost, j) => cost * x[j]).Sum() + Form(model.Data.Hessian, x)
        + (model.Data.ObjectiveFunction?.Invoke([.. x], new double[x.Count]) ?? 0);

    public static double Of(this Norm norm, IEnumerable<double> values) => norm switch
    {
        Norm.L1 => values.Sum(Math.Abs),
        Norm.L2 => Math.Sqrt(values.Sum(value => value * value)),
        _ => values.Select(Math.Abs).DefaultIfEmpty().Max(),
    };

    /// <summary>The model with a scenario's values written into it. NaN keeps the model's own.</summary>
    public static Model With(this Model model, IReadOnlyList<Parameter> parameters, ReadOnlySpan<double> scenario)
    {
        ModelData own = model.Data;
        ModelData data = own with
        {
            RowLower = [.. own.RowLower],
            RowUpper = [.. own.RowUpper],
            ColumnLower = [.. own.ColumnLower],
            ColumnUpper = [.. own.ColumnUpper],
            Cost = [.. own.Cost],
        };
        var coefficients = new Dictionary<(int Row, int Column), double>();
        for (int k = 0; k < parameters.Count; k++)
        {
            (int row, int column) = model.PlaceOf(parameters[k]);
            switch (parameters[k].Kind)
            {
                case var _ when double.IsNaN(scenario[k]):
                    break;
                case ParameterKind.Rhs:
                    (data.RowLower[row], data.RowUpper[row]) = model.RowBoundsAt(row, scenario[k]);
                    break;
                case ParameterKind.Coefficient:
                    coefficients[(row, column)] = scenario[k];
                    break;
                case ParameterKind.Cost:
                    data.Cost[column] = scenario[k];
                    break;
                case var bound:
                    (bound == ParameterKind.Lower ? data.ColumnLower : data.ColumnUpper)[column] = scenario[k];
                    break;
            }
        }
        return new Model(coefficients.Count == 0 ? data : data with { Matrix = Replace(model, coefficients) });
    }

    /// <summary>The row and the column that a parameter names, or −1 for none.</summary>
    public static (int Row, int Column) PlaceOf(this Model model, Parameter parameter) =>
        (Find(model.Rows, parameter.Row), Find(model.Columns, parameter.Column));

    /// <summary>The bounds of a row with a new right-hand side: a range keeps its width.</summary>
    public static (double Lower, double Upper) RowBoundsAt(this Model model, int row, double rhs)
    {
        double width = model.Data.RowUpper[row] - model.Data.RowLower[row];
        return model.Data.RhsSides[row] == Side.Lower ? (rhs, rhs + width) : (rhs - width, rhs);
    }

    private static int Find(NameIndex names, string? name) =>
        name is null ? -1 : names.TryFind(name, out int index) ? index : throw new KeyNotFoundException(name);

    private static SparseMatrix Replace(Model model, Dictionary<(int Row, int Column), double> coefficients)
    {
        var entries = new Triplets();
        foreach ((int row, int column, double value) in model.Entries().Where(e => !coefficients.ContainsKey((e.Row, e.Column))))
        {
            entries.Add(row, column, value);
        }
        foreach (((int row, int column), double value) in coefficients)
        {
            entries.Add(row, column, value);
        }
        return entries.ToMatrix(model.RowCount, model.ColumnCount);
    }

    private static double Form(Hessian? hessian, IReadOnlyList<double> x) =>
        hessian?.Entries.ToArray().Sum(e => (e.Row == e.Column ? 0.5 : 1) * e.Value * x[e.Row] * x[e.Column]) ?? 0;
}
