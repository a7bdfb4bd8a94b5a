using Residua.Diagnosis;

namespace Residua;

/// <summary>Constraints that contradict each other, or the finding that there are none.</summary>
public sealed class Explanation
{
    internal Explanation(Inequalities system, Conflict? conflict, string? reason)
    {
        Inequalities = system;
        Proof = conflict ?? new Conflict([], [], 0, IsIrreducible: false);
        Status = conflict is not null ? Status.Conflict : reason is null ? Status.Feasible : Status.Limit;
        Conflict = Array.ConvertAll(Proof.Sides, system.Describe);
        Multipliers = [.. Proof.Multipliers];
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
    /// times its multiplier, is an inequality that no point meets.
    /// </summary>
    public IReadOnlyList<double> Multipliers { get; }

    /// <summary>Whether it is proved that the conflict is gone without any one of its constraints.</summary>
    public bool IsIrreducible => Proof.IsIrreducible;

    /// <summary>Why the status is a limit or the conflict is not proved irreducible; otherwise null.</summary>
    public string? Reason { get; }

    internal Inequalities Inequalities { get; }

    internal Conflict Proof { get; }

    /// <summary>The conflict alone, as a model without an objective. Every bound outside it is infinite.</summary>
    public Model ToModel() => new Submodel(Inequalities, Proof.Sides).Model;
}
