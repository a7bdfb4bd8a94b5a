namespace Residua;

/// <summary>Whether a constraint bounds a row or a variable.</summary>
public enum ConstraintKind
{
    /// <summary>A side of a row.</summary>
    Row,

    /// <summary>A bound of a variable.</summary>
    Column,
}

/// <summary>One of the two bounds of a row or a variable.</summary>
public enum Side
{
    /// <summary>The lower bound.</summary>
    Lower,

    /// <summary>The upper bound.</summary>
    Upper,
}

/// <summary>One constraint: a finite side of a row or of a variable's bounds.</summary>
/// <param name="Kind">Row or column.</param>
/// <param name="Name">The name of the row or column.</param>
/// <param name="Side">Which of its bounds.</param>
public readonly record struct ConstraintSide(ConstraintKind Kind, string Name, Side Side);
