using Residua.Elastic;
using Residua.Results;

namespace Residua.Batching;

/// <summary>How often one constraint moved in proved scenarios, and how far, in its own units.</summary>
internal sealed record MovedConstraint(ConstraintSide Constraint, long Count, double Total, double Largest)
{
    public double Mean => Total / Count;
}

/// <summary>A shift of one row of a problem: up if positive, down if negative.</summary>
internal readonly record struct RowShift(int Row, double Shift);

/// <summary>What a batch came to, in bounded memory. Records are added in input order, so threads do not change it.</summary>
internal sealed class BatchSummary(Problem problem)
{
    private const int WorstKept = 25;

    private readonly long[] statuses = new long[(int)Status.Limit + 1];
    private readonly (long Count, double Total, double Largest)[] sides = new (long, double, double)[2 * problem.RowCount];
    private readonly List<(string Name, Outcome Outcome)> worst = new(WorstKept + 1);

    public long Count { get; private set; }

    /// <summary>
    /// How many of the scenarios were read back from stored records. Those hold no shifts, so <see cref="Moved"/> omits them.
    /// </summary>
    public long Resumed { get; private set; }

    /// <summary>How many of the scenarios this run solved.</summary>
    public long Solved => Count - Resumed;

    /// <summary>The scenarios proved infeasible as given: conflicts, and those whose violation is bounded away from zero.</summary>
    public long Infeasible { get; private set; }

    /// <summary>The scenarios that ended in a limit without being proved infeasible.</summary>
    public long Undecided { get; private set; }

    /// <summary>The violations of the proved scenarios, zeros included.</summary>
    public Distribution Violations { get; } = new();

    /// <summary>Those of <see cref="Violations"/> that are not zero, sampled apart since they may be rare.</summary>
    public Distribution Corrections { get; } = new();

    /// <summary>The objectives of the feasible and corrected scenarios.</summary>
    public Distribution Objectives { get; } = new();

    /// <summary>Conflicts first, then the largest violations; among equals, the earliest. None is feasible.</summary>
    public IReadOnlyList<(string Name, Outcome Outcome)> Worst => worst;

    /// <summary>The first scenario of this run that ended in a limit, and why.</summary>
    public (string Name, string Reason)? FirstLimit { get; private set; }

    /// <summary>The wall-clock time of this run.</summary>
    public TimeSpan Elapsed { get; set; }

    public long CountOf(Status status) => statuses[(int)status];

    /// <summary>Every constraint that moved, the most frequent first.</summary>
    public List<MovedConstraint> Moved()
    {
        List<int> moved = [.. Enumerable.Range(0, sides.Length).Where(side => sides[side].Count > 0)];

        // Totals are compared in single precision, so that round-off does not order constraints that move alike.
        moved.Sort((a, b) =>
            sides[a].Count != sides[b].Count ? sides[b].Count.CompareTo(sides[a].Count)
            : (float)sides[a].Total != (float)sides[b].Total ? sides[b].Total.CompareTo(sides[a].Total)
            : a - b);
        return moved.ConvertAll(side =>
            new MovedConstraint(problem.SideOf(side / 2, direction: side % 2), sides[side].Count, sides[side].Total, sides[side].Largest));
    }

    public void Add(ReadOnlySpan<char> name, in Outcome outcome, ReadOnlySpan<RowShift> shifts, string? reason)
    {
        Tally(name, outcome);
        if (!outcome.IsProved)
        {
            FirstLimit ??= (name.ToString(), reason ?? "not proved");
            return;
        }
        foreach ((int row, double shift) in shifts)
        {
            ref (long Count, double Total, double Largest) side = ref sides[(2 * row) + (shift > 0 ? 1 : 0)];
            side = (side.Count + 1, side.Total + Math.Abs(shift), Math.Max(side.Largest, Math.Abs(shift)));
        }
    }

    public void AddStored(ReadOnlySpan<char> name, in Outcome outcome)
    {
        Resumed++;
        Tally(name, outcome);
    }

    private static double Severity(in Outcome outcome) =>
        outcome.Status == Status.Conflict ? double.PositiveInfinity : outcome.Violation;

    private void Tally(ReadOnlySpan<char> name, in Outcome outcome)
    {
        Count++;
        statuses[(int)outcome.Status]++;
        bool isInfeasible = outcome.Status is Status.Conflict or Status.Corrected
            || (outcome.Status != Status.Feasible && outcome.ViolationBound > 0);
        Infeasible += isInfeasible ? 1 : 0;
        Undecided += isInfeasible || outcome.IsProved ? 0 : 1;
        if (outcome.IsProved)
        {
            Violations.Add(outcome.Violation);
            Corrections.Add(outcome.Violation > 0 ? outcome.Violation : double.NaN);
        }
        if (outcome.HasOptimum)
        {
            Objectives.Add(outcome.Objective);
        }

        double severity = Severity(outcome);
        if (severity > (worst.Count < WorstKept ? 0 : Severity(worst[^1].Outcome)))
        {
            int place = worst.Count;
            while (place > 0 && Severity(worst[place - 1].Outcome) < severity)
            {
                place--;
            }
            worst.Insert(place, (name.ToString(), outcome));
            worst.RemoveRange(Math.Min(worst.Count, WorstKept), Math.Max(0, worst.Count - WorstKept));
        }
    }
}
