using Residua.Elastic;

namespace Residua.Discrete.Integers;

/// <summary>
/// How far the value of each stage may lie above its bound over the integers: by the tolerance of that value, or of the stage's unit
/// where the value is smaller. The unit follows the data down, so that small weights, rows or costs hide nothing.
/// </summary>
internal sealed class StageGaps
{
    // A level's unit is this share of its cheapest step. The objective's is its least cost, unless that is a trifle beside the largest.
    private const double ShareOfStep = 1e-2, Trifle = 1e-6;

    private readonly double tolerance;
    private readonly double[] units;

    public StageGaps(Instance instance)
    {
        Problem problem = instance.Problem;
        tolerance = problem.Options.Tolerance;
        units = [.. Enumerable.Range(0, problem.StageCount).Select(stage => stage < problem.LevelCount ? ShareOfStep : 1)];
        for (int i = 0; i < problem.RowCount; i++)
        {
            double largest = instance.ByRow.ValuesOf(i).ToArray().Select(Math.Abs).DefaultIfEmpty().Max();
            if ((int)problem.RowLevels[i] is not Problem.HardLevel and int level && largest > 0)
            {
                units[level] = Math.Min(units[level], ShareOfStep * instance.Weights[i] * largest);
            }
        }

        IEnumerable<double> squares = problem.Hessian is { } hessian ? hessian.Entries.ToArray().Select(entry => entry.Value) : [];
        double[] costs = [.. instance.Cost.Concat(squares).Select(Math.Abs).Where(cost => cost > 0)];
        if (problem.StageCount > problem.LevelCount && costs.Length > 0)
        {
            units[problem.LevelCount] = Math.Min(1, Math.Max(costs.Min(), Trifle * costs.Max()));
        }
    }

    public double Of(int stage, double value) => tolerance * Math.Max(double.IsFinite(value) ? Math.Abs(value) : 0, units[stage]);
}
