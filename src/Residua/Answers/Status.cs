namespace Residua;

/// <summary>What was proved.</summary>
public enum Status
{
    /// <summary>No shift is needed, and the point is the model's own optimum.</summary>
    Feasible,

    /// <summary>The model is infeasible; the least correction and its optimum are proved to the tolerance.</summary>
    Corrected,

    /// <summary>The least correction is proved, but the objective then has no optimum.</summary>
    Unbounded,

    /// <summary>What may not move is infeasible by itself.</summary>
    Conflict,

    /// <summary>Not proved, for lack of time or through numerical trouble. The best point and both bounds are reported.</summary>
    Limit,
}
