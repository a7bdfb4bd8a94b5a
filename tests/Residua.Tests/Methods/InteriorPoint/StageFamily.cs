using Residua.Algebra;
using Residua.Methods;

namespace Residua.Tests.Methods.InteriorPoint;

public enum StageKind
{
    Compliant,
    Priced,
    Linear,
    Quadratic,
}

/// <summary>
/// Random stage programs of one pattern. Whole numbers make them degenerate, the columns' units lie far apart, and the members differ
/// in their matrices, in the columns that they fix, and in the sides that their rows have.
/// </summary>
internal sealed class StageFamily
{
    private const int Rows = 40, Columns = 50;

    private readonly SparseMatrix pattern;
    private readonly Scaling scaling;
    private readonly Hessian? hessian;
    private readonly double[] units;
    private readonly StageKind kind;

    public StageFamily(StageKind kind, int seed)
    {
        var random = new Random(seed);
        this.kind = kind;
        units = [.. Enumerable.Range(0, Columns).Select(_ => Math.Pow(10, random.Next(-2, 3)))];
        var entries = new Triplets();
        for (int k = 0; k < 3 * Columns; k++)
        {
            entries.Add(random.Next(Rows), k / 3, ((2 * random.Next(2)) - 1) * random.Next(1, 3) / units[k / 3]);
        }
        pattern = entries.ToMatrix(Rows, Columns);
        scaling = Scaling.Of(pattern, pattern.Transpose());
        hessian = kind != StageKind.Quadratic ? null : Hessian.OfTerms(Enumerable.Range(0, 10).SelectMany<int, (int, int, double)>(
            j => [(j, j, Math.Pow(units[j], -2)), (j, j + 1, 1 / (units[j] * units[j + 1])), (j + 1, j + 1, Math.Pow(units[j + 1], -2))]));
    }

    /// <summary>A member with an optimum. Only rows that can give way miss the point that it is drawn around.</summary>
    public StageProgram Draw(int seed)
    {
        var random = new Random(seed);
        SparseMatrix matrix = pattern.Copy();
        matrix.Values[random.Next(matrix.EntryCount)] *= 2;
        var program = new StageProgram(matrix, matrix.Transpose(), scaling) { Hessian = hessian };
        bool isElastic = kind is StageKind.Compliant or StageKind.Priced;
        double[] x = [.. units.Select(unit => random.Next(3) * unit)], values = new double[Rows];
        matrix.AddProduct(x, values);
        for (int j = 0; j < Columns; j++)
        {
            bool isFixed = random.Next(5) == 0, isBoxed = random.Next(2) == 0;
            program.ColumnLower[j] = isFixed ? x[j] : 0;
            program.ColumnUpper[j] = isFixed ? x[j] : isBoxed ? 2 * units[j] : double.PositiveInfinity;
            program.Cost[j] = isElastic ? 0 : random.Next(isBoxed ? -3 : 0, 4) / units[j];
        }
        for (int i = 0; i < Rows; i++)
        {
            double centre = values[i] + (isElastic ? random.Next(-3, 4) : 0);
            program.RowLower[i] = random.Next(4) == 0 ? double.NegativeInfinity : centre - random.Next(2);
            program.RowUpper[i] = random.Next(4) == 0 ? double.PositiveInfinity : centre + random.Next(2);
            program.Compliance[i] = kind == StageKind.Compliant ? 1 + (i % 3) : 0;
            program.Price[i] = kind == StageKind.Priced ? 1 + (i % 3) : double.PositiveInfinity;
        }
        return program;
    }

    /// <summary>Checks every optimality condition against its own terms.</summary>
    public static void AssertOptimal(StageProgram program, StagePoint point)
    {
        double[] curvature = new double[Columns], curvatureSizes = new double[Columns];
        program.Hessian?.AddProduct(1, point.X, curvature);
        program.Hessian?.AddMagnitude(1, point.X, curvatureSizes);
        for (int j = 0; j < Columns; j++)
        {
            (double cost, double size) = Sum(program.ByColumn, j, point.Y, program.Cost[j]);
            cost += curvature[j];
            Assert.InRange(point.X[j], program.ColumnLower[j], program.ColumnUpper[j]);
            Assert.True(
                Math.Abs(cost) <= 1e-13 * (size + curvatureSizes[j])
                    || point.X[j] == (cost > 0 ? program.ColumnLower : program.ColumnUpper)[j],
                $"column {j} is off its bound with the reduced cost {cost}");
        }
        for (int i = 0; i < Rows; i++)
        {
            double y = point.Y[i], price = program.Price[i];
            (double value, double size) = Sum(program.ByRow, i, point.X, -program.Compliance[i] * y);
            double least = y == -price ? double.NegativeInfinity : y > 0 ? program.RowUpper[i] : program.RowLower[i];
            double most = y == price ? double.PositiveInfinity : y < 0 ? program.RowLower[i] : program.RowUpper[i];
            Assert.InRange(y, -price, price);
            Assert.InRange(value, least - (1e-13 * size), most + (1e-13 * size));
        }
    }

    private static (double Value, double Size) Sum(SparseMatrix lines, int line, double[] x, double first)
    {
        double[] terms =
            [first, .. lines.IndicesOf(line).ToArray().Zip(lines.ValuesOf(line).ToArray(), (index, value) => value * x[index])];
        return (terms.Sum(), terms.Sum(Math.Abs));
    }
}
