using System.Text;

namespace Residua.Formats.Models;

internal enum MpsSection
{
    None,
    Name,
    Sense,
    ObjectiveName,
    Rows,
    ExtraRows,
    Columns,
    Rhs,
    Ranges,
    Bounds,

    /// <summary>One triangle of Q in ½x'Qx.</summary>
    Triangle,

    /// <summary>All of Q in ½x'Qx.</summary>
    HalvedMatrix,

    /// <summary>All of Q in x'Qx.</summary>
    WholeMatrix,
    Indicators,

    /// <summary>Nothing in it is read.</summary>
    Unsupported,
    End,
}

/// <summary>The words that open the sections of an MPS file.</summary>
internal static class MpsSections
{
    private const int LongestWord = 12;

    /// <summary>The section that a word opens and, for an unsupported one, what it would hold.</summary>
    public static (MpsSection Section, string? Holds) Of(ReadOnlySpan<byte> word) =>
        word.Length > LongestWord ? default : Encoding.Latin1.GetString(word).ToUpperInvariant() switch
        {
            "NAME" => (MpsSection.Name, null),
            "OBJSENSE" or "OBJSENS" => (MpsSection.Sense, null),
            "OBJNAME" => (MpsSection.ObjectiveName, null),
            "ROWS" => (MpsSection.Rows, null),
            "LAZYCONS" or "USERCUTS" or "DELAYEDROWS" or "MODELCUTS" => (MpsSection.ExtraRows, null),
            "COLUMNS" => (MpsSection.Columns, null),
            "RHS" => (MpsSection.Rhs, null),
            "RANGES" => (MpsSection.Ranges, null),
            "BOUNDS" => (MpsSection.Bounds, null),
            "QUADOBJ" or "QSECTION" => (MpsSection.Triangle, null),
            "QMATRIX" => (MpsSection.HalvedMatrix, null),
            "QCMATRIX" => (MpsSection.WholeMatrix, null),
            "SOS" or "SETS" => (MpsSection.Unsupported, Unsupported.Sos),
            "INDICATORS" => (MpsSection.Indicators, Unsupported.Indicators),
            "CSECTION" => (MpsSection.Unsupported, Unsupported.Cones),
            "GENCONS" => (MpsSection.Unsupported, Unsupported.General),
            "PWLOBJ" => (MpsSection.Unsupported, Unsupported.PiecewiseObjective),
            "PWLNAM" or "PWLCON" => (MpsSection.Unsupported, Unsupported.Piecewise),
            "SCENARIOS" => (MpsSection.Unsupported, Unsupported.Scenarios),
            "ENDATA" => (MpsSection.End, null),
            _ => default,
        };
}
