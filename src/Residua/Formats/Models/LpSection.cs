using System.Text;
using Residua.Formats.Text;

namespace Residua.Formats.Models;

internal enum LpSection
{
    None,
    Minimize,
    Maximize,
    Rows,
    ExtraRows,
    Bounds,
    Generals,
    Binaries,

    /// <summary>Accepted only if it is empty.</summary>
    Unsupported,
    End,
}

/// <summary>The words that open the sections of an LP file.</summary>
internal static class LpSections
{
    private const int LongestWord = 16;

    /// <summary>
    /// The section that a text opens, the length of its one or two words, and what an unsupported one would hold.
    /// </summary>
    public static (LpSection Section, int Length, string? Holds) At(ReadOnlySpan<byte> text)
    {
        int first = WordLength(text);
        if (first is 0 or > LongestWord)
        {
            return default;
        }

        string word = Lower(text[..first]);
        int gap = text[first..].IndexOfAnyExcept(" \t-"u8);
        int second = gap > 0 ? WordLength(text[(first + gap)..]) : 0;
        if (second is > 0 and <= LongestWord
            && OfPair(word, Lower(text.Slice(first + gap, second))) is (not LpSection.None, _) pair)
        {
            int length = first + gap + second;
            return (pair.Section, length + SuffixLength(pair.Section, text[length..]), pair.Holds);
        }
        (LpSection section, string? holds) = Of(word);
        return (section, first, holds);
    }

    /// <summary>The section of one word in lower case.</summary>
    public static (LpSection Section, string? Holds) Of(string word) => word switch
    {
        "min" or "minimize" or "minimise" or "minimum" => (LpSection.Minimize, null),
        "max" or "maximize" or "maximise" or "maximum" => (LpSection.Maximize, null),
        "st" or "st." or "s.t." or "s.t" => (LpSection.Rows, null),
        "bound" or "bounds" => (LpSection.Bounds, null),
        "gen" or "general" or "generals" or "int" or "integer" or "integers" => (LpSection.Generals, null),
        "bin" or "binary" or "binaries" => (LpSection.Binaries, null),
        "semi" or "semis" or "semicontinuous" => (LpSection.Unsupported, Unsupported.SemiContinuous),
        "sos" => (LpSection.Unsupported, Unsupported.Sos),
        "gencons" or "g.c." => (LpSection.Unsupported, Unsupported.General),
        "pwl" or "pwlobj" => (LpSection.Unsupported, Unsupported.Piecewise),
        "scenario" => (LpSection.Unsupported, Unsupported.Scenarios),
        "end" => (LpSection.End, null),
        _ => default,
    };

    private static (LpSection Section, string? Holds) OfPair(string first, string second) => (first, second) switch
    {
        ("subject", "to") or ("such", "that") => (LpSection.Rows, null),
        ("lazy", "constraints") or ("user", "cuts") => (LpSection.ExtraRows, null),
        ("semi", "continuous" or "integer" or "integers") => (LpSection.Unsupported, Unsupported.SemiContinuous),
        ("general", "constraint" or "constraints") => (LpSection.Unsupported, Unsupported.General),
        ("multi", "objectives") => (LpSection.Unsupported, Unsupported.SeveralObjectives),
        _ => default,
    };

    /// <summary>A colon, or the level that Gurobi puts after Lazy Constraints, which would pass for a coefficient.</summary>
    private static int SuffixLength(LpSection section, ReadOnlySpan<byte> after) =>
        after is [(byte)':', ..] ? 1
        : section == LpSection.ExtraRows && LineReader.Trim(after) is [>= (byte)'1' and <= (byte)'3'] ? after.Length
        : 0;

    private static int WordLength(ReadOnlySpan<byte> text)
    {
        int length = 0;
        while (length < text.Length && length <= LongestWord && !LpLexer.EndsName(text[length]))
        {
            length++;
        }
        return length;
    }

    private static string Lower(ReadOnlySpan<byte> word) => Encoding.Latin1.GetString(word).ToLowerInvariant();
}
