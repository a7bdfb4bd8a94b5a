using System.Diagnostics;
using Residua.Answers;
using Residua.Certificates;
using Residua.Methods;

namespace Residua.Diagnosis;

/// <summary>Decides whether sides of any kind have a common point, by correcting them, and keeps the search's clock.</summary>
internal sealed class Feasibility(Inequalities system, TimeSpan? timeLimit, CancellationToken cancellation)
{
    private readonly long start = Stopwatch.GetTimestamp();
    private string? trouble;

    public Deadline Deadline { get; } = new(timeLimit, cancellation);

    /// <summary>Why the last question was left open.</summary>
    public string Doubt => cancellation.IsCancellationRequested ? "the run was cancelled"
        : Deadline.HasPassed ? "the time limit was reached"
        : trouble ?? "the arithmetic is not accurate enough";

    private TimeSpan Elapsed => Stopwatch.GetElapsedTime(start);

    /// <summary>Proves that sides, none of them crossed, are feasible or that they are not; or proves neither.</summary>
    /// <returns>For an infeasible set, all of its sides; those that the proof does not use have the multiplier 0.</returns>
    public (bool IsFeasible, Conflict? Conflict) Test(List<int> sides)
    {
        if (sides.Count == 0 || !system.IsRow(sides[0]))
        {
            return (true, null);
        }
        if (Deadline.HasPassed)
        {
            return (false, null);
        }

        // The 1-norm gives the sparser proof, and the Euclidean norm is smooth where rows are curved.
        var part = new Submodel(system, sides);
        var options = new CorrectionOptions
        {
            Norm = part.Model.Data.CurvedRows.Length == 0 ? Norm.L1 : Norm.L2,
            Stage = Stage.Violation,
            TimeLimit = timeLimit is null ? null : TimeSpan.FromTicks(Math.Max(0, (timeLimit.Value - Elapsed).Ticks)),
        };
        Answer answer = new Corrector(part.Model, options).Correct(cancellation: cancellation).Answer;
        Outcome outcome = answer.Outcome;

        // A search that was cut short may still have proved that the violation is not zero.
        if (outcome.Status == Status.Corrected || outcome.ViolationBound > 0)
        {
            return (false, Read(answer, part, sides));
        }
        trouble = answer.Reason ?? trouble;
        return (outcome.Status == Status.Feasible, null);
    }

    /// <summary>
    /// The deletion filter: drops sides, for good if the rest stays infeasible. A side that was needed once is needed in every
    /// subset. Those with the least multipliers go first, in blocks that double after a success and halve after a failure.
    /// </summary>
    public Conflict Filter(Conflict conflict)
    {
        var kept = new HashSet<int>();
        bool isIrreducible = true;
        conflict = Support(conflict);
        for (int block = conflict.Sides.Length / 2; kept.Count < conflict.Sides.Length;)
        {
            if (Deadline.HasPassed)
            {
                return conflict;
            }
            int[] dropped =
            [
                .. conflict.Sides.Zip(conflict.Multipliers).Where(member => !kept.Contains(member.First))
                    .OrderBy(member => Math.Abs(member.Second)).Take(Math.Max(1, block)).Select(member => member.First),
            ];
            (bool isFeasible, Conflict? smaller) = Test([.. conflict.Sides.Except(dropped)]);
            if (smaller is not null)
            {
                conflict = Support(smaller);
                kept.IntersectWith(conflict.Sides);
            }
            else if (dropped.Length == 1)
            {
                kept.Add(dropped[0]);
                isIrreducible &= isFeasible;
            }
            int open = conflict.Sides.Length - kept.Count;
            block = smaller is null ? dropped.Length / 2 : Math.Min(2 * dropped.Length, open / 2);
        }
        return conflict with { IsIrreducible = isIrreducible };
    }

    /// <summary>The sides that have a multiplier, if they prove to be infeasible alone.</summary>
    private Conflict Support(Conflict conflict)
    {
        List<int> support = conflict.Support();
        return support.Count == conflict.Sides.Length ? conflict : Test(support).Conflict ?? conflict;
    }

    private Conflict Read(Answer answer, Submodel part, List<int> sides)
    {
        double[] y = answer.Candidate.Stages[0].Rows, z = Certifier.BoundMultipliers(answer);
        double[] multipliers = new double[sides.Count];
        double dualNorm = 0;
        for (int k = 0; k < multipliers.Length; k++)
        {
            int side = sides[k], index = system.IndexOf(side);
            double value = system.IsRow(side)
                ? y[Array.BinarySearch(part.Rows, index)]
                : z[Array.BinarySearch(part.Columns, index)];
            multipliers[k] = Inequalities.Sign(side) * value > 0 ? value : 0;
            dualNorm = !system.IsRow(side) ? dualNorm
                : answer.Instance.Problem.Options.Norm == Norm.L1 ? Math.Max(dualNorm, Math.Abs(multipliers[k]))
                : double.Hypot(dualNorm, multipliers[k]);
        }
        return new Conflict([.. sides], multipliers, answer.Outcome.ViolationBound * dualNorm, IsIrreducible: false);
    }
}
