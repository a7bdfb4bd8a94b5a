namespace Residua;

/// <summary>What a model is read for. A file is refused only for a part that this use needs.</summary>
public enum ModelUse
{
    /// <summary>Any job. The whole model must be convex.</summary>
    Any,

    /// <summary>A correction that stops at <see cref="Stage.Violation"/>. The objective may be of any kind.</summary>
    Violation,

    /// <summary>
    /// A search for conflicts. The objective may be of any kind, and constraints that Residua cannot hold are left out with
    /// a warning, since a conflict among the rest still stands.
    /// </summary>
    Explanation,
}
