namespace Residua.Formats.Models;

/// <summary>What is known of a column while its file is read.</summary>
internal struct DraftColumn
{
    public double Lower;
    public double Upper;
    public double Cost;
    public bool HasLower;
    public bool HasUpper;
    public bool IsInteger;
    public bool IsBinary;

    /// <summary>It is listed under a word that Xpress takes for a default upper bound of 1.</summary>
    public bool IsXpressInteger;

    /// <summary>It may be 0 as well as within its bounds.</summary>
    public bool IsSemiContinuous;

    /// <summary>A row or the objective of an LP file names it.</summary>
    public bool IsInSum;
}

/// <summary>Applies a rule of a format to a column, and tells whether the user should hear of it.</summary>
internal delegate bool ColumnRule(ref DraftColumn column);

/// <summary>What is known of a constraint while its file is read.</summary>
internal struct DraftRow
{
    public double Lower;
    public double Upper;
    public Side RhsSide;

    /// <summary>Its number in <see cref="ModelDraft.RowNames"/>, or −1. The rows of an LP file may lack names, or share them.</summary>
    public int Name;

    /// <summary>It does not always hold, or is no constraint, so the model leaves it free.</summary>
    public bool IsOmitted;
}
