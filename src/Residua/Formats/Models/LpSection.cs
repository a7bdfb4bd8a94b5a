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

    /// <summary>As <see cref="Generals"/>, but for the default upper bound in Xpress.</summary>
    Integers,
    Binaries,
    SemiContinuous,

    /// <summary>Nothing in it is read.</summary>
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

    /// <summary>Whether a section is a list of variables.</summary>
    public static bool IsList(this LpSection section) => section is >= LpSection.Generals and <= LpSection.SemiContinuous;

    /// <summary>The section of one word in lower case.</summary>
    public static (LpSection Section, string? Holds) Of(string word) => word switch
    {
        "min" or "minimize" or "minimise" or "minimum" => (LpSection.Minimize, null),
        "max" or "maximize" or "maximise" or "maximum" => (LpSection.Maximize, null),
        "st" or "st." or "s.t." or "s.t" or "subjectto" or "suchthat" or "subject" or "such" => (LpSection.Rows, null),
        "bound" or "bounds" => (LpSection.Bounds, null),
        "gen" or "gens" or "general" or "generals" => (LpSection.Generals, null),
        "int" or "ints" or "integer" or "integers" => (LpSection.Integers, null),
        "bin" or "bins" or "binary" or "binaries" => (LpSection.Binaries, null),
        "semi" or "semis" or "semicontinuous" or "s.c." or "s.i." => (LpSection.SemiContinuous, null),
        "p.i." => (LpSection.Unsupported, Unsupported.PartialIntegers),
        "sos" => (LpSection.Unsupported, Unsupported.Sos),
        "gencons" or "g.c." => (LpSection.Unsupported, Unsupported.General),
        "pwl" => (LpSection.Unsupported, Unsupported.Piecewise),
        "pwlobj" => (LpSection.Unsupported, Unsupported.PiecewiseObjective),
        "scenario" => (LpSection.Unsupported, Unsupported.Scenarios),
        "end" => (LpSection.End, null),
        _ => default,
    };

    private static (LpSection Section, string? Holds) OfPair(string first, string second) => (first, second) switch
    {
        ("subject" or "subj", "to") or ("such", "that") => (LpSection.Rows, null),
        ("lazy", "constraints") or ("user" or "model", "cuts") or ("delayed", "rows") => (LpSection.ExtraRows, null),
        ("semi", "continuous" or "integer" or "integers") => (LpSection.SemiContinuous, null),
        ("partial", "integer" or "integers") => (LpSection.Unsupported, Unsupported.PartialIntegers),
        ("piecewise", "linear") => (LpSection.Unsupported, Unsupported.Piecewise),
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
