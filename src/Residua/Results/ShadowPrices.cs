using System.Numerics;
using Residua.Answers;
using Residua.Elastic;
using Residua.Kernels;
using static Residua.Results.CorrectedOptimum;

namespace Residua.Results;

/// <summary>
/// Turns the multipliers of an answer's stages into an optimal dual solution of the corrected model. The objective's multipliers
/// may have either sign on a constraint that a level of the violation fixed. That level's own multipliers balance each other and
/// press on the side that holds, so the least multiple of them that mends every such sign is added, the last level first.
/// One object serves one thread, and allocates nothing.
/// </summary>
internal sealed class ShadowPrices(Problem problem)
{
    // In the balanced matrix, a multiplier below this share of the largest of its stage may be round-off.
    private const double Faint = 1e-13;

    // What is left of two multipliers that cancel to this share is round-off.
    private const double Cancelled = 1e-11;

    private readonly int rowCount = problem.Model.RowCount;
    private readonly CorrectedOptimum optimum = new(problem);
    private readonly double[] multipliers = Lines(problem);
    private readonly double[][] levels = Array.ConvertAll(problem.Priorities, _ => Lines(problem));
    private readonly double[] faint = new double[problem.LevelCount];
    private readonly double[] prices = Lanes.Padded(problem.Model.RowCount);
    private readonly double[] inverseScales = InverseScales(problem);

    /// <summary>The rate at which the objective changes as each row's right-hand side rises; all NaN where there are none.</summary>
    public ReadOnlySpan<double> Values => prices.AsSpan(0, rowCount);

    /// <summary>The prices of one answer in an array of their own, or null where it has none.</summary>
    public static double[]? Of(Answer answer)
    {
        ShadowPrices? found = MayExist(answer) ? new ShadowPrices(answer.Instance.Problem) : null;
        return found?.Find(answer) == true ? found.Values.ToArray() : null;
    }

    /// <summary>Prices need a proved optimum of the objective.</summary>
    public static bool MayExist(Answer answer) =>
        answer.Outcome.HasOptimum && answer.Instance.Problem.Options.Stage != Stage.Violation;

    /// <summary>Fills <see cref="Values"/>, and tells whether prices exist. Quadratic rows that leave no interior may have none.</summary>
    public bool Find(Answer answer)
    {
        bool exist = MayExist(answer) && Combine(answer);
        double sense = problem.Sense;
        Span<Vector<double>> price = Vectors(prices), y = Vectors(multipliers);
        for (int v = 0; v < price.Length; v++)
        {
            price[v] = exist ? Vector<double>.Zero - (sense * y[v]) : new Vector<double>(double.NaN);
        }
        return exist;
    }

    private static double[] InverseScales(Problem problem)
    {
        double[] inverse = Lanes.Padded(problem.Model.RowCount);
        for (int i = 0; i < problem.Model.RowCount; i++)
        {
            inverse[i] = 1 / problem.Scaling.Rows[i];
        }
        return inverse;
    }

    private bool Combine(Answer answer)
    {
        optimum.MoveTo(answer);
        double noise = Gather(answer.Candidate.Stages[problem.LevelCount], multipliers, withObjective: true);
        for (int level = 0; level < levels.Length; level++)
        {
            faint[level] = Gather(answer.Candidate.Stages[level], levels[level], withObjective: false);
        }
        for (int level = levels.Length - 1; level >= 0; level--)
        {
            if (LeastMultiple(level) is > 0 and double multiple)
            {
                Add(multiple, levels[level]);
                noise += multiple * faint[level];
            }
        }

        while (optimum.WorstLine(multipliers) >= 0)
        {
            if (!DropNoise(answer.Instance, noise))
            {
                return false;
            }
            optimum.Balance(multipliers, withObjective: true);
        }
        return true;
    }

    /// <summary>Adds up a stage's multipliers by the model's rows, and returns the size below which they are faint.</summary>
    private double Gather(StageProof stage, double[] lines, bool withObjective)
    {
        Array.Copy(stage.Rows, lines, rowCount);
        double largest = DenseKernels.LargestProduct<Lane2>(inverseScales, stage.Rows);
        RowSource[] sources = problem.Sources;
        for (int i = rowCount; i < sources.Length; i++)
        {
            double y = stage.Rows[i];
            if (y != 0 && sources[i].Kind == ConstraintKind.Row)
            {
                lines[sources[i].Index] += y;
                largest = Math.Max(largest, Math.Abs(y) / problem.Scaling.Rows[i]);
            }
        }
        optimum.Balance(lines, withObjective);
        return Faint * largest;
    }

    // A wrong sign falls to the first level that presses on its line, since that is the one that fixed it.
    private double LeastMultiple(int level)
    {
        double multiple = 0;
        double[] own = levels[level];
        Span<Vector<double>> pressed = Vectors(own), y = Vectors(multipliers);
        for (int v = 0; v < y.Length; v++)
        {
            int end = Vector.LessThanAny(pressed[v] * y[v], default) ? (v + 1) * Vector<double>.Count : 0;
            for (int line = v * Vector<double>.Count; line < end; line++)
            {
                if (own[line] * multipliers[line] < 0 && own[line] * optimum.SignOf(line) > 0 && FirstToPress(line) == level)
                {
                    multiple = Math.Max(multiple, -multipliers[line] / own[line]);
                }
            }
        }
        return multiple;
    }

    private int FirstToPress(int line)
    {
        double unit = line < rowCount ? problem.Scaling.Rows[line] : 1 / problem.Scaling.Columns[line - rowCount];
        int level = 0;
        while (level < levels.Length && !(optimum.SignOf(line) * levels[level][line] > faint[level] * unit))
        {
            level++;
        }
        return level;
    }

    private void Add(double multiple, double[] level)
    {
        Span<Vector<double>> y = Vectors(multipliers), own = Vectors(level);
        for (int v = 0; v * Vector<double>.Count < rowCount; v++)
        {
            Vector<double> sum = y[v] + (multiple * own[v]);
            y[v] = Vector.ConditionalSelect(Vector.LessThanOrEqual(Vector.Abs(sum), Cancelled * Vector.Abs(y[v])), default, sum);
        }
        optimum.Balance(multipliers, withObjective: true);
    }

    /// <summary>Zeroes the multiplier of each row that opens the gap, and the faint ones in each column that does.</summary>
    /// <returns>Whether there were any.</returns>
    private bool DropNoise(Instance instance, double noise)
    {
        bool dropped = false;
        for (int line = 0; line < multipliers.Length; line++)
        {
            if (multipliers[line] == 0 || Math.Abs(multipliers[line]) * optimum.Slack(line, multipliers[line]) <= optimum.AllowedGap)
            {
                continue;
            }
            foreach (int i in line < rowCount ? new ReadOnlySpan<int>(in line) : instance.ByColumn.IndicesOf(line - rowCount))
            {
                if (i < rowCount && multipliers[i] != 0 && (i == line || Math.Abs(multipliers[i]) <= noise * problem.Scaling.Rows[i]))
                {
                    (multipliers[i], dropped) = (0, true);
                }
            }
        }
        return dropped;
    }
}
