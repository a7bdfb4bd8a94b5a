using Residua.Answers;
using Residua.Elastic;

namespace Residua.Discrete.Fewest;

/// <summary>
/// Looks for a light set of rows whose removal leaves a feasible model. A dive drops the rows that the 1-norm moves furthest, a few at a
/// time, until nothing moves (after Chinneck). Each later dive starts from the best set with some of its rows put back.
/// </summary>
internal sealed class Dives(Instance instance, DropTrials trials, SearchClock clock)
{
    // A step drops this share of the rows that move, and a dive puts back at most this share of the set.
    private const double DroppedShare = 0.15, RestoredShare = 0.3;

    private readonly Random random = new(1);
    private (int[] Rows, double[] Excess)? present;

    public void Next() => From(present is { } start ? Loosen(start.Rows, start.Excess) : []);

    /// <summary>Dives with some rows dropped already. Only those that its last point breaks count.</summary>
    public void From(HashSet<int> dropped)
    {
        for (bool moves = true; moves && !clock.HasPassed;)
        {
            (Answer answer, double[] excess) = trials.Solve(Norm.L1, dropped);
            int[] broken = Array.FindAll(trials.Movable, i => excess[i] != 0), moved = Array.FindAll(broken, i => !dropped.Contains(i));

            // An equal set is taken too, so that the search crosses plateaus.
            if (answer.Outcome.Status == Status.Feasible && (present is null || !trials.BestTally.IsBelow(Tally.Of(instance, broken))))
            {
                present = (broken, excess);
            }
            dropped.UnionWith(
                moved.OrderByDescending(i => instance.Problem.RowLevels[i])
                    .ThenByDescending(i => Math.Abs(excess[i]) / instance.Weights[i] * (present is null ? 1 : 1 + random.NextDouble()))
                    .Take((int)Math.Ceiling(DroppedShare * moved.Length)));
            moves = moved.Length > 0;
        }
    }

    // The rows that are broken least are the likeliest to fit in again.
    private HashSet<int> Loosen(int[] rows, double[] excess)
    {
        int count = (int)Math.Ceiling(Math.Pow((RestoredShare * rows.Length) + 1, random.NextDouble()));
        return
        [
            .. rows.OrderBy(i => Math.Abs(excess[i]) / instance.Weights[i]).Index()
                .OrderBy(row => (row.Index + 1) * random.NextDouble()).Skip(count).Select(row => row.Item),
        ];
    }
}
