using Residua.Algebra;
using Residua.Modeling;

namespace Residua.Tests.Accuracy;

/// <summary>A small model in dense arrays, with rows r0, r1, … and columns x0, x1, …. It minimises until it is finished.</summary>
internal sealed class Draft(int rowCount, int columnCount)
{
    public double[][] Rows { get; } = [.. Enumerable.Range(0, rowCount).Select(_ => new double[columnCount])];

    /// <summary>H of the ½x'Hx that a row adds, or null.</summary>
    public Hessian?[] Curvatures { get; } = new Hessian?[rowCount];

    public double[] RowLower { get; } = [.. Enumerable.Repeat(double.NegativeInfinity, rowCount)];

    public double[] RowUpper { get; } = [.. Enumerable.Repeat(double.PositiveInfinity, rowCount)];

    public double[] ColumnLower { get; } = [.. Enumerable.Repeat(double.NegativeInfinity, columnCount)];

    public double[] ColumnUpper { get; } = [.. Enumerable.Repeat(double.PositiveInfinity, columnCount)];

    public double[] Cost { get; } = new double[columnCount];

    public Hessian? Hessian { get; set; }

    /// <summary>The Hessian of a sum of squares of sparse linear forms, which is positive semidefinite.</summary>
    public static Hessian? SumOfSquares(Random random, int columnCount, int squares)
    {
        var terms = new List<(int, int, double)>();
        for (int k = 0; k < squares; k++)
        {
            (int Column, int Value)[] form =
                [.. Enumerable.Range(0, random.Next(1, 4)).Select(_ => (random.Next(columnCount), random.Next(-2, 3)))];
            terms.AddRange(from a in form from b in form select (a.Column, b.Column, 0.5 * a.Value * b.Value));
        }
        return Hessian.OfTerms(terms);
    }

    public void ScaleRow(int row, double factor)
    {
        Rows[row] = Array.ConvertAll(Rows[row], value => value * factor);
        Curvatures[row] = Curvatures[row]?.Times(factor);
        RowLower[row] *= factor;
        RowUpper[row] *= factor;
    }

    /// <summary>The model; to maximise, the objective is negated, so that the same points are optimal.</summary>
    public Model Finish(bool maximize)
    {
        var entries = new Triplets();
        for (int i = 0; i < rowCount; i++)
        {
            foreach ((int column, double value) in Rows[i].Index().Where(entry => entry.Item != 0))
            {
                entries.Add(i, column, value);
            }
        }
        double sense = maximize ? -1 : 1;
        return new Model(new ModelData
        {
            RowNames = [.. Enumerable.Range(0, rowCount).Select(i => $"r{i}")],
            ColumnNames = [.. Enumerable.Range(0, columnCount).Select(j => $"x{j}")],
            Matrix = entries.ToMatrix(rowCount, columnCount),
            RowLower = [.. RowLower],
            RowUpper = [.. RowUpper],
            RhsSides = [.. RowUpper.Select(upper => double.IsFinite(upper) ? Side.Upper : Side.Lower)],
            ColumnLower = [.. ColumnLower],
            ColumnUpper = [.. ColumnUpper],
            Maximize = maximize,
            Cost = Array.ConvertAll(Cost, cost => sense * cost),
            Constant = 2.5,
            Hessian = Hessian?.Times(sense),
            CurvedRows =
                [.. Curvatures.Index().Where(row => row.Item is not null).Select(row => new CurvedRow(row.Index, row.Item, null))],
        });
    }
}
