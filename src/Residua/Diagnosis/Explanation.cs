using Residua.Diagnosis;
using Residua.Discrete;

namespace Residua;

/// <summary>Constraints that contradict each other, or the finding that there are none.</summary>
public sealed class Explanation
{
    internal Explanation(Inequalities system, Conflict? conflict, string? reason, Integrality integers = Integrality.Relax)
    {
        Integers = integers;
        Inequalities = system;
        Proof = conflict ?? new Conflict([], [], 0, IsIrreducible: false);
        Status = conflict is not null ? Status.Conflict : reason is null ? Status.Feasible : Status.Limit;
        Conflict = Array.ConvertAll(Proof.Sides, system.Describe);
        Multipliers = NeedsIntegers ? [] : [.. Proof.Multipliers];
        Reason = reason;
    }

    /// <summary>
    /// <see cref="Status.Conflict"/> if a set is proved infeasible, <see cref="Status.Feasible"/> if there is none, and
    /// <see cref="Status.Limit"/> if neither is proved.
    /// </summary>
    public Status Status { get; }

    /// <summary>The constraints that have no common point: rows and then bounds, in the model's order.</summary>
    public IReadOnlyList<ConstraintSide> Conflict { get; }

    /// <summary>
    /// One for each constraint, positive on an upper side and negative on a lower one. The sum of the constraints, each
    /// times its multiplier, is an inequality that no point meets. Empty where the conflict <see cref="NeedsIntegers"/>.
    /// </summary>
    public IReadOnlyList<double> Multipliers { get; }

    /// <summary>Whether the constraints have common points, though no whole one. That rests on HiGHS, and is not checked.</summary>
    public bool NeedsIntegers => Proof.NeedsIntegers;

    /// <summary>Whether it is proved that the conflict is gone without any one of its constraints.</summary>
    public bool IsIrreducible => Proof.IsIrreducible;

    /// <summary>Why the status is a limit or the conflict is not proved irreducible; otherwise null.</summary>
    public string? Reason { get; }

    internal Inequalities Inequalities { get; }

    internal Integrality Integers { get; }

    internal Conflict Proof { get; }

    /// <summary>The conflict alone, as a model without an objective. Every bound outside it is infinite.</summary>
    public Model ToModel() => ModelOf(Proof.Sides);

    /// <summary>Finds every constraint whose move alone makes the whole model feasible. Each is a member of every conflict.</summary>
    /// <param name="timeLimit">The time allowed, or null for no limit.</param>
    /// <param name="cancellation">Stops the search, which then returns what it has found.</param>
    /// <exception cref="InputException">The time limit is negative, or the reader left constraints out.</exception>
    public Fixes FindFixes(TimeSpan? timeLimit = null, CancellationToken cancellation = default)
    {
        new CorrectionOptions { TimeLimit = timeLimit }.Validate();
        Inequalities.Model.RequireWholeFor(Stage.Violation);
        using var clock = new SearchClock(timeLimit, cancellation);

        // The last item of an enumeration speaks only of the rest of the model. The conflicts before it are the sides removed.
        int[] candidates = Status == Status.Conflict ? Proof.Sides : Inequalities.Removed();
        return candidates.Length > 0 ? FixSearch.Find(Inequalities, candidates, Integers, clock) : new Fixes([], Reason);
    }

    /// <summary>Some sides, in rising order, as a model that has integer columns where they are kept.</summary>
    internal Model ModelOf(IReadOnlyList<int> sides)
    {
        Model part = new Submodel(Inequalities, sides).Model;
        return Integers == Integrality.Keep ? part : new Model(part.Data with { IntegerColumns = [] });
    }
}
