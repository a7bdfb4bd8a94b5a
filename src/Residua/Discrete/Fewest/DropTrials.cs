using Residua.Algebra;
using Residua.Answers;
using Residua.Certificates;
using Residua.Elastic;

namespace Residua.Discrete.Fewest;

/// <summary>
/// Solves a scenario with some rows left out, each time restarting from the scenario itself. Every point met on the way is a correction,
/// and the one that breaks the lightest set of rows is kept.
/// </summary>
internal sealed class DropTrials(Instance instance, SearchClock clock)
{
    // A step of the search takes as long as this much work of a route, and a solve passes over the problem about as often besides.
    private const int WorkPerStep = 10;

    private readonly Problem problem = instance.Problem;
    private readonly Dictionary<Norm, ScenarioSolver> solvers = [];

    public int[] Movable { get; } =
        [.. Enumerable.Range(0, instance.Problem.RowCount).Where(i => instance.Problem.RowLevels[i] != Problem.HardLevel)];

    /// <summary>The rows that the best point breaks, or null before there is a point.</summary>
    public int[]? Best { get; private set; }

    public Tally BestTally { get; private set; }

    public double[] BestPoint { get; private set; } = [];

    /// <summary>The solves so far, in steps of a few nanoseconds. It depends on no clock.</summary>
    public long Work { get; private set; }

    /// <summary>How many solves have ended unproved.</summary>
    public int Failures { get; private set; }

    /// <returns>The least violation of the other rows, and how far its point breaks each row, left out or not.</returns>
    public (Answer Answer, double[] Excess) Solve(Norm norm, HashSet<int> dropped)
    {
        if (!solvers.TryGetValue(norm, out ScenarioSolver? solver))
        {
            var restriction = new Restriction(instance) { Norm = norm, Stage = Stage.Violation, HasLevels = false };
            Array.ForEach(Movable, i => restriction.Weights[i] = 1);
            solvers[norm] = solver =
                new ScenarioSolver(restriction.ToProblem(Array.ConvertAll(Movable, i => Parameter.Drop(Restriction.RowName(i)))));
        }

        Answer answer = solver.Solve(Array.ConvertAll(Movable, i => dropped.Contains(i) ? 1.0 : 0), clock);
        Work += (answer.Work / WorkPerStep) + (WorkPerStep * (instance.ByColumn.EntryCount + (10L * (problem.Size + 200))));
        Failures += answer.Outcome.IsProved ? 0 : 1;
        double[] excess = [.. answer.Shifts];
        if (answer.Outcome.HasOptimum)
        {
            foreach (int row in dropped)
            {
                excess[row] = Excess(row, answer.Candidate.X);
            }
            Offer(Array.FindAll(Movable, i => excess[i] != 0), answer.Candidate.X);
        }
        return (answer, excess);
    }

    private void Offer(int[] broken, double[] x)
    {
        Tally tally = Tally.Of(instance, broken);
        if (Best is null || tally.IsBelow(BestTally))
        {
            (Best, BestTally, BestPoint) = (broken, tally, x);
        }
    }

    private double Excess(int row, double[] x)
    {
        SparseMatrix rows = instance.ByRow;
        double value = Array.Find(problem.CurvedRows, curved => curved.Row == row).Hessian?.Value(x) ?? 0, size = Math.Abs(value);
        for (int p = rows.Starts[row]; p < rows.Starts[row + 1]; p++)
        {
            value += rows.Values[p] * x[rows.Indices[p]];
            size += Math.Abs(rows.Values[p] * x[rows.Indices[p]]);
        }
        double excess = value - Math.Clamp(value, instance.RowLower[row], instance.RowUpper[row]);
        return Math.Abs(excess) <= RoundOff.Fine * size ? 0 : excess;
    }
}
