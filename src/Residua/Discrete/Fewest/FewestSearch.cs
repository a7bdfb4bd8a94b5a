using Residua.Answers;
using Residua.Elastic;
using Residua.Results;

namespace Residua.Discrete.Fewest;

/// <summary>
/// Corrects one scenario by moving the fewest rows. Every correction moves a row of each conflict, so the lightest set that hits the
/// conflicts known so far is a lower bound. Without those rows the model is either feasible, which ends the search, or has another
/// conflict. Dives supply the upper bound, in turns with this.
/// </summary>
internal sealed class FewestSearch(Instance instance, SearchClock clock)
{
    private const string OutOfWork = "the budget of work ran out before the count was proved least; a time limit replaces it";

    // Roughly a few nanoseconds a unit. The lower bound gets at most one part in three.
    private const long DefaultWork = 4_000_000_000;
    private const int Parts = 3;

    // A solve that ends unproved has tried every route, and so this many use up the budget.
    private const int MostFailures = 10;

    // A multiplier below this share of the largest is likely to be round-off, and its row no part of the conflict.
    private const double Faint = 1e-11;

    private readonly Problem problem = instance.Problem;
    private readonly DropTrials trials = new(instance, clock);
    private readonly CountProof proof = new(instance);
    private readonly List<RowConflict> obstacles = [];
    private Tally bound = Tally.Of(instance, []);
    private long workOnSets, workOnBound;

    // Null once the bound can be raised no further.
    private int[]? lightest = [];

    private long Work => trials.Work + workOnSets + (trials.Failures * (DefaultWork / MostFailures));

    private bool MayGoOn =>
        (trials.Best is null || bound.IsBelow(trials.BestTally)) && !clock.HasPassed
        && (Work < DefaultWork || clock.Deadline.TimeLeft is not null);

    public void Run(Answer answer)
    {
        Answer first = trials.Solve(Norm.L1, []).Answer;
        if (first.Outcome.Status == Status.Conflict)
        {
            Restriction.Adopt(first, answer);
            return;
        }

        var dives = new Dives(instance, trials, clock);
        while (MayGoOn)
        {
            long before = Work;
            if (lightest is not null && Parts * workOnBound <= Work)
            {
                HashSet<int> dropped = RaiseBound(lightest);
                workOnBound += Work - before;

                // The 1-norm can spread over hundreds of rows what one row causes. Without whole conflicts, a dive starts clear of that.
                if (MayGoOn)
                {
                    dives.From(dropped);
                }
            }
            else
            {
                dives.Next();
            }
            Report();
        }

        if (trials.Best is null)
        {
            answer.Fail(clock.Reason ?? first.Reason!);
            return;
        }
        MoveLeast(answer, trials.Best);
        if (answer.HasPoint)
        {
            CountProof.State(answer, bound, [.. obstacles], clock.Reason ?? OutOfWork);
        }
    }

    /// <summary>Collects disjoint conflicts that a set of rows leaves, and then finds the lightest set that hits them too.</summary>
    /// <returns>The set, with the rows of those conflicts.</returns>
    private HashSet<int> RaiseBound(int[] start)
    {
        HashSet<int> dropped = [.. start];
        int known = obstacles.Count;
        long end = Work + Math.Min(Work, DefaultWork / Parts);
        while (MayGoOn && Work < end && FindConflict(dropped) is { } obstacle && HittingSet.MovableRows(problem, obstacle) is [_, ..] rows)
        {
            obstacles.Add(obstacle);
            dropped.UnionWith(rows);
        }

        var sets = new HittingSet(instance, obstacles);
        lightest = obstacles.Count > known ? sets.Lightest() : null;
        Tally found = lightest is null ? sets.Packing() : Tally.Of(instance, lightest);
        bound = bound.IsBelow(found) ? found : bound;
        workOnSets += sets.Work;
        return dropped;
    }

    // The multipliers of the ∞-norm are a vertex of the polyhedron of proofs, so they name one conflict, not all that there are.
    private RowConflict? FindConflict(HashSet<int> dropped)
    {
        Answer answer = trials.Solve(Norm.LInfinity, dropped).Answer;
        if (!(answer.Outcome.ViolationBound > 0))
        {
            return null;
        }
        double[] y = answer.Candidate.Stages[0].Rows, scales = answer.Instance.Problem.Scaling.Rows;
        double[]? point = problem.HasCurvedRows ? answer.Candidate.X : null;
        double largest = y.Zip(scales, (value, scale) => Math.Abs(value) / scale).Max();
        double[] clear = [.. y.Zip(scales, (value, scale) => Math.Abs(value) > Faint * largest * scale ? value : 0)];
        return Array.Find([RowConflict.Of(clear, point), RowConflict.Of(y, point)], proof.Contradicts);
    }

    /// <summary>Solves the later stages with only some rows free to move.</summary>
    private void MoveLeast(Answer answer, int[] rows)
    {
        Answer solved = CountProof.Choosing(instance, rows).Solve(clock);
        if (solved.Outcome.Status is not (Status.Limit or Status.Conflict))
        {
            Restriction.Adopt(solved, answer);
            if (answer.MovedRows() is var moved && moved.Length < rows.Length)
            {
                MoveLeast(answer, moved);
            }
            return;
        }

        // The point of an unproved solve may break rows that it was to hold. The search's own point then stands in.
        string reason = clock.Reason ?? solved.Reason ?? "the other constraints hold only within the tolerance";
        Answer? measured = CountProof.Choosing(instance, rows).Measure(solved.Candidate.X, reason)
            ?? new Restriction(instance).Measure(trials.BestPoint, reason);
        if (measured is null)
        {
            answer.Fail(reason);
            return;
        }
        Restriction.Adopt(measured, answer);
    }

    private void Report()
    {
        double best = trials.Best is null ? double.NaN : trials.BestTally.Total;
        problem.Options.Trace?.Invoke(FormattableString.Invariant($"count: {obstacles.Count} conflicts, best {best}, bound {bound.Total}"));
        if (!problem.IsBatch)
        {
            problem.Options.Progress?.Invoke(new StageProgress(Stage.Violation, "fewest constraints", best, bound.Total));
        }
    }
}
