namespace Residua;

/// <summary>How the weighted shifts add up to the violation.</summary>
public enum Norm
{
    /// <summary>The Euclidean norm, which spreads a correction over many constraints.</summary>
    L2,

    /// <summary>The sum, which tends to move few constraints.</summary>
    L1,

    /// <summary>The largest shift.</summary>
    LInfinity,

    /// <summary>
    /// The weighted number of constraints that move, however far. Those chosen then move least in <see cref="L1"/>. The search has a
    /// budget of work, which <see cref="CorrectionOptions.TimeLimit"/> replaces.
    /// </summary>
    Count,
}

/// <summary>What becomes of the integer columns of a model.</summary>
public enum Integrality
{
    /// <summary>They are treated as continuous, so the corrected model may have no whole point.</summary>
    Relax,

    /// <summary>They stay whole in every stage. This needs the package Residua.Highs, and the bounds are HiGHS's, unchecked.</summary>
    Keep,
}

/// <summary>The stages of a correction. Each keeps the optimum of those before it.</summary>
public enum Stage
{
    /// <summary>The least violation that makes the model feasible.</summary>
    Violation,

    /// <summary>The best objective among all points with that violation.</summary>
    Objective,

    /// <summary>The shortest x among those.</summary>
    Normal,
}

/// <summary>What may move where no rule says otherwise.</summary>
public enum Relax
{
    /// <summary>The sides of rows.</summary>
    Rows,

    /// <summary>The bounds of variables.</summary>
    Bounds,

    /// <summary>Both.</summary>
    All,
}

/// <summary>What a shift is measured against.</summary>
public enum Weighting
{
    /// <summary>The units of its own constraint.</summary>
    Absolute,

    /// <summary>The size of its bound, or 1 where the bound is 0.</summary>
    Relative,
}

/// <summary>How a correction is found.</summary>
public enum Method
{
    /// <summary>Chosen by the structure of the model and by progress.</summary>
    Auto,

    /// <summary>The matrix-free residual method alone.</summary>
    Residual,
}
