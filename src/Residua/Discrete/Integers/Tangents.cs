using Residua.Elastic;
using Block = (int Row, int Column, double Value)[];

namespace Residua.Discrete.Integers;

/// <summary>
/// Where the squares of a search are touched by tangents. With those at a trial's exact optimum, the program has that trial's true value
/// for its whole numbers, so HiGHS proposes no numbers twice unless they are the best (outer approximation, Duran and Grossmann).
/// </summary>
internal sealed class Tangents(Instance instance)
{
    // A shift below this share of the violation adds less than 1e-9 of it.
    private const double LeastShare = 3e-5;

    // The first tangents of a shift lie this factor apart.
    private const double Spacing = 3;

    private readonly Problem problem = instance.Problem;
    private readonly Dictionary<int, SortedSet<double>> shares = [];
    private readonly List<double[]> points = [];

    /// <summary>Touches every square at a point.</summary>
    public void Add(double[] x)
    {
        points.Add(x);
        if (problem.Options.Norm != Norm.L2)
        {
            return;
        }

        double[] shifts = new double[problem.RowCount], lengths = new double[problem.LevelCount];
        instance.ByColumn.AddProduct(x, shifts);
        int[] movable = [.. Enumerable.Range(0, shifts.Length).Where(i => problem.RowLevels[i] != Problem.HardLevel)];
        foreach (int i in movable)
        {
            shifts[i] = instance.Weights[i] * Math.Abs(shifts[i] - Math.Clamp(shifts[i], instance.RowLower[i], instance.RowUpper[i]));
            lengths[(int)problem.RowLevels[i]] = double.Hypot(lengths[(int)problem.RowLevels[i]], shifts[i]);
        }
        foreach (int i in movable)
        {
            if (shifts[i] / lengths[(int)problem.RowLevels[i]] is > LeastShare and double share)
            {
                shares.TryAdd(i, []);
                shares[i].Add(Math.Round(share, 9));
            }
        }
    }

    /// <summary>
    /// The shares of its level's violation at which a row's weighted shift is touched. The first ones reach down to that of a violation
    /// spread evenly over all the level's rows.
    /// </summary>
    public IEnumerable<double> SharesOf(int row, int rowsOfLevel)
    {
        var all = new SortedSet<double>(shares.GetValueOrDefault(row) ?? []);
        for (double share = 1; share * share * rowsOfLevel * Spacing >= 1; share /= Spacing)
        {
            all.Add(Math.Round(share, 9));
        }
        return all;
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
                if (value > LeastShare * LeastShare && touched.Add(fingerprint))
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
    private Block[] Blocks()
    {
        Block entries = problem.Hessian is { } hessian ? [.. hessian.Entries] : [];
        int[] leaders = [.. Enumerable.Range(0, problem.ColumnCount)];
        Array.ForEach(entries, entry => leaders[Leader(entry.Row)] = Leader(entry.Column));
        return [.. entries.GroupBy(entry => Leader(entry.Row)).Select(block => block.ToArray())];

        int Leader(int column)
        {
            while (leaders[column] != column)
            {
                column = leaders[column] = leaders[leaders[column]];
            }
            return column;
        }
    }
}
