using Residua.Elastic;
using Block = (int Row, int Column, double Value)[];

namespace Residua.Discrete.Integers;

/// <summary>
/// Where the squares of a search are touched by tangents. With those at a trial's exact optimum, the program has that trial's true value
/// for its whole numbers, so HiGHS proposes no numbers twice unless they are the best (outer approximation, Duran and Grossmann).
/// </summary>
internal sealed class OuterApproximation(Instance instance)
{
    // A square below this is round-off.
    private const double LeastSquare = 1e-12;

    private readonly Problem problem = instance.Problem;
    private readonly List<double[]> points = [];

    public ShiftSquares Shifts { get; } = new(instance);

    /// <summary>Touches every square at a point.</summary>
    public void Add(double[] x)
    {
        points.Add(x);
        Shifts.Add(x);
    }

    /// <summary>Adds the quadratic part of a stage's value to a program's objective, as one column for each block of its Hessian.</summary>
    /// <returns>Whether there is any.</returns>
    public bool AddSquares(MixedProgram program, Stage stage, double scale, double[] start)
    {
        Block[] blocks = stage == Stage.Normal
            ? [.. Enumerable.Range(0, problem.ColumnCount).Select<int, Block>(j => [(j, j, 2)])]
            : Blocks();
        foreach (Block block in blocks)
        {
            int column = program.AddColumn(0, double.PositiveInfinity, scale * Touch(block, start).Value);
            program.Cost[column] = 1;
            var touched = new HashSet<(float, float)>();
            foreach (double[] point in points)
            {
                // ½x'Hx ≥ p'Hx − ½p'Hp for every p.
                (double value, SortedDictionary<int, double> gradient) = Touch(block, point);
                (float, float) fingerprint = ((float)value, (float)gradient.Sum(term => (term.Key + 1) * term.Value));
                if (value > LeastSquare && touched.Add(fingerprint))
                {
                    foreach ((int j, double slope) in gradient)
                    {
                        program.AddTerm(j, -scale * slope);
                    }
                    program.AddTerm(column, 1);
                    program.EndRow(-scale * value, double.PositiveInfinity);
                }
            }
        }
        return blocks.Length > 0;
    }

    private static (double Value, SortedDictionary<int, double> Gradient) Touch(Block block, double[] x)
    {
        var gradient = new SortedDictionary<int, double>();
        foreach ((int row, int column, double value) in block)
        {
            gradient[row] = gradient.GetValueOrDefault(row) + (value * x[column]);
            gradient[column] = gradient.GetValueOrDefault(column) + (row == column ? 0 : value * x[row]);
        }
        return (0.5 * gradient.Sum(term => term.Value * x[term.Key]), gradient);
    }

    /// <summary>The objective's Hessian in parts that share no column. Each is convex, and tangents of their own are tighter.</summary>
    private Block[] Blocks() => problem.Hessian is not { } hessian ? []
        : [.. Components.Of(hessian.Entries.ToArray(), entry => [entry.Row, entry.Column], problem.ColumnCount)];
}
