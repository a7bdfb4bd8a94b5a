using System.Text;
using Residua.Formats.Text;

namespace Residua.Formats.Models;

internal enum LpToken
{
    EndOfFile,
    Section,
    Label,
    Name,
    Number,
    Plus,
    Minus,
    Times,
    Power,
    Slash,
    Open,
    Close,
    Colon,
    Implies,
    AtMost,
    AtLeast,
    Equal,
}

/// <summary>What the grammar allows next. It tells a section word or a row's name from a variable spelt the same.</summary>
internal enum LpPlace
{
    /// <summary>In the middle of a statement: every word is a variable.</summary>
    Inside,

    /// <summary>The statement may be over, so a new line may open a section or a row.</summary>
    MaybeOver,

    /// <summary>No variable can follow without a sign, so a section may open even on this line.</summary>
    AfterTerm,

    /// <summary>Between statements.</summary>
    Between,
}

/// <summary>Cuts a CPLEX LP file into tokens, starting with the current line.</summary>
internal sealed class LpLexer(LineReader lines, ModelDraft draft)
{
    private const int LongestGroup = 255;

    private int start;
    private int at;
    private int sectionStart;
    private bool hasTokenOnLine;
    private bool sectionIndents;
    private bool hasRows;

    public LpToken Token { get; private set; }

    /// <summary>The text of the token, valid until the next.</summary>
    public ReadOnlySpan<byte> Text => Token == LpToken.EndOfFile ? [] : lines.Current[start..at];

    public double Value { get; private set; }

    public LpSection Section { get; private set; }

    /// <summary>What an unsupported section would hold.</summary>
    public string? Holds { get; private set; }

    public bool StartsLine { get; private set; }

    public bool IsComparison => Token >= LpToken.AtMost;

    public bool EndsSection => Token <= LpToken.Section;

    public bool IsTwo => Token == LpToken.Number && Value == 2;

    /// <summary>Whether the token is the S1 or S2 of <c>S1:: x:1 y:2</c>, and not the name of a range.</summary>
    public bool OpensSet => Text is [(byte)'S' or (byte)'s', (byte)'1' or (byte)'2']
        && LineReader.Trim(lines.Current[at..]).StartsWith("::"u8) && !lines.Current[at..].ContainsAny("<=>"u8);

    public static bool EndsName(byte b) => LineReader.IsBlank(b) || b is (byte)'+' or (byte)'-' or (byte)'*' or (byte)'^'
        or (byte)':' or (byte)'<' or (byte)'=' or (byte)'>' or (byte)']' or (byte)'\\';

    /// <summary>The error for a token that the grammar does not allow.</summary>
    public InputException Expected(string what) => lines.Error(Token == LpToken.EndOfFile
        ? $"the file ends where {what} should follow, so it may be cut off"
        : $"expected {what}, but found {LineReader.Quote(Text)}");

    /// <summary>The number of the column that the token must name.</summary>
    public int Column() => Token == LpToken.Name ? draft.Intern(Text) : throw Expected("a variable");

    public void Next(LpPlace place = LpPlace.Inside)
    {
        if (Token == LpToken.Label)
        {
            at += lines.Current[at..].IndexOf((byte)':') + 1;
        }
        if (!FindToken())
        {
            (Token, StartsLine) = (LpToken.EndOfFile, true);
            return;
        }

        ReadOnlySpan<byte> rest = lines.Current[at..];
        (start, StartsLine, hasTokenOnLine) = (at, !hasTokenOnLine, true);
        bool mayOpenRow = place == LpPlace.Between || (place != LpPlace.Inside && StartsLine);
        int length = mayOpenRow || place == LpPlace.AfterTerm ? ReadSection(rest, isIndented: at > 0) : 0;
        length = length == 0 && mayOpenRow ? ReadLabel(rest) : length;
        length = length == 0 ? ReadSymbol(rest) : length;
        at += length == 0 ? ReadOperand(rest) : length;
        sectionIndents = Token != LpToken.Section && (sectionIndents || (StartsLine && start > 0));
    }

    /// <summary>Moves to the first token of the next line.</summary>
    public void SkipLine()
    {
        (Token, at) = (LpToken.Name, lines.Current.Length);
        Next(LpPlace.Between);
    }

    /// <summary>Moves past blanks and comments. False at the end of the file.</summary>
    public bool FindToken()
    {
        while (true)
        {
            ReadOnlySpan<byte> line = lines.Current;
            while (at < line.Length && LineReader.IsBlank(line[at]))
            {
                at++;
            }
            if (at < line.Length && line[at] != '\\')
            {
                return true;
            }
            if (at < line.Length)
            {
                ReadComment(LineReader.Trim(line[(at + 1)..]));
            }
            (at, hasTokenOnLine) = (0, false);
            if (!lines.MoveNext())
            {
                return false;
            }
        }
    }

    private void ReadComment(ReadOnlySpan<byte> comment)
    {
        if (comment.StartsWith("Problem name:"u8))
        {
            draft.Name = draft.Title(LineReader.Trim(comment["Problem name:"u8.Length..]));
        }
        draft.ReadComment(comment);
    }

    private int ReadSection(ReadOnlySpan<byte> rest, bool isIndented)
    {
        (LpSection section, int length, string? holds) = (rest[0] | 0x20) is >= 'a' and <= 'z' ? LpSections.At(rest) : default;
        if (section == LpSection.None)
        {
            return 0;
        }

        // What follows a word, its indentation, or its use as a column before, can show that it is a name.
        ReadOnlySpan<byte> after = LineReader.Trim(rest[length..]);
        bool isPair = rest[..length].ContainsAny(" \t-"u8), isFirst = Section == LpSection.None;
        bool inFlushList = Section.IsList() && !sectionIndents;
        bool opensObjective = Section is LpSection.Minimize or LpSection.Maximize && draft.ColumnNames.Count == 0
            && StartsLine && at > sectionStart && section != LpSection.Rows;
        bool isName = after switch
        {
            [(byte)':' or (byte)'<' or (byte)'=' or (byte)'>' or (byte)'*' or (byte)'^', ..] => true,
            [(byte)'+' or (byte)'-', ..] when !isFirst && StartsLine && (isIndented || section != LpSection.Rows) => true,
            _ when isFirst => false,
            _ => section < LpSection.Rows || (section == LpSection.Rows && hasRows)
                || opensObjective || Ascii.EqualsIgnoreCase(after, "free"u8)
                || ((isIndented || (inFlushList && section != LpSection.End)) && draft.ColumnNames.Find(rest[..length]) >= 0),
        };
        if (isName && !isPair)
        {
            return 0;
        }
        (Token, Section, Holds, sectionStart) = (LpToken.Section, section, holds, at);
        hasRows |= section == LpSection.Rows;
        return length;
    }

    /// <summary>
    /// A row's name is all that comes before its colon. Unlike a variable's, it may start with a digit or hold a dash.
    /// </summary>
    private int ReadLabel(ReadOnlySpan<byte> rest)
    {
        int colon = rest[..Math.Min(rest.Length, 2 * Limits.NameBytes)].IndexOf((byte)':');
        for (int k = 0; colon > 0 && k < rest.Length && k < 2 * Limits.NameBytes; k++)
        {
            if (rest[k] == ':')
            {
                Token = LpToken.Label;
                return LineReader.Trim(rest[..k]).Length;
            }
            if (rest[k] is (byte)'<' or (byte)'=' or (byte)'>' or (byte)'\\'
                || (rest[k] is (byte)'+' or (byte)'-' && (k == 0 || LineReader.IsBlank(rest[k - 1]))))
            {
                break;
            }
            k += k > 0 && rest[k] is (byte)'[' or (byte)'(' ? GroupLength(rest[k..]) : 0;
        }
        return 0;
    }

    private int ReadSymbol(ReadOnlySpan<byte> rest)
    {
        (Token, int length) = ((char)rest[0], rest.Length > 1 ? (char)rest[1] : ' ') switch
        {
            ('-', '>') => (LpToken.Implies, 2),
            ('<', '-') when rest.StartsWith("<->"u8) => (LpToken.Implies, 3),
            ('<', '=') or ('=', '<') => (LpToken.AtMost, 2),
            ('>', '=') or ('=', '>') => (LpToken.AtLeast, 2),
            ('=', '=') => (LpToken.Equal, 2),
            ('<', _) => (LpToken.AtMost, 1),
            ('>', _) => (LpToken.AtLeast, 1),
            ('=', _) => (LpToken.Equal, 1),
            ('+', _) => (LpToken.Plus, 1),
            ('-', _) => (LpToken.Minus, 1),
            ('*', _) => (LpToken.Times, 1),
            ('^', _) => (LpToken.Power, 1),
            ('/', _) => (LpToken.Slash, 1),
            ('[', _) => (LpToken.Open, 1),
            (']', _) => (LpToken.Close, 1),
            (':', _) => (LpToken.Colon, 1),
            _ => (LpToken.Name, 0),
        };
        return length;
    }

    private int ReadOperand(ReadOnlySpan<byte> rest)
    {
        int length = Numbers.Scan(rest, fortran: false, out double value);
        if (length > 0)
        {
            (Token, Value) = (LpToken.Number, value);
            return rest[length..] is [(byte)',' or (byte)'.', >= (byte)'0' and <= (byte)'9', ..]
                ? throw lines.Error($"{LineReader.Quote(rest[..NameLength(rest)])} is not a number; write it as in 1234.5")
                : length;
        }

        ReadOnlySpan<byte> word = rest[..NameLength(rest)];
        if (word.Length is 3 or 8 && Numbers.IsInfinity(word))
        {
            (Token, Value) = (LpToken.Number, double.PositiveInfinity);
        }
        return word.Length == 3 && Numbers.IsNaN(word) ? throw lines.Error(Numbers.NaNCause) : word.Length;
    }

    private int NameLength(ReadOnlySpan<byte> rest)
    {
        int length = 0;
        while (length < rest.Length && !EndsName(rest[length]))
        {
            // A no-break space, an en dash and U+2212, from a word processor, would silently become part of a name.
            if (rest[length..] is [0xC2, 0xA0, ..] or [0xE2, 0x80, 0x93, ..] or [0xE2, 0x88, 0x92, ..])
            {
                throw lines.Error("the line has a typographic space or minus sign; use the plain one");
            }
            int group = rest[length] is (byte)'[' or (byte)'(' ? GroupLength(rest[length..]) : 0;
            if (group == 0 && rest[length] == '[')
            {
                throw lines.Error($"the [ in the name {LineReader.Quote(rest[..(length + 1)])} is not closed");
            }
            length += group + 1;
            if (length > Limits.NameBytes)
            {
                throw lines.Error(Limits.LongName);
            }
        }
        return length;
    }

    /// <summary>
    /// The distance to the bracket that closes the first, or 0. Square ones may hold blanks and round ones may not.
    /// </summary>
    private static int GroupLength(ReadOnlySpan<byte> text)
    {
        bool isRound = text[0] == '(';
        int end = Math.Min(text.Length, isRound ? LongestGroup : Limits.NameBytes);
        for (int k = 0, depth = 0; k < end && !(isRound && LineReader.IsBlank(text[k])); k++)
        {
            depth += text[k] == text[0] ? 1 : text[k] == (isRound ? ')' : ']') ? -1 : 0;
            if (depth == 0)
            {
                return k;
            }
        }
        return 0;
    }
}
