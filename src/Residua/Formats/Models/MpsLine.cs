using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Unicode;
using Residua.Formats.Text;

namespace Residua.Formats.Models;

/// <summary>The fields of the current line of an MPS file, split at blanks (free format) or by position (fixed format).</summary>
internal sealed class MpsLine(LineReader lines)
{
    /// <summary>More than any valid line has, so that a surplus shows.</summary>
    private const int MostFields = 7;

    /// <summary>Fixed format leaves what follows to card numbers.</summary>
    private const int FixedWidth = 72;

    /// <summary>
    /// Where each fixed field starts, from 0, and last where they end. A number may run on to the next field; a name is
    /// eight wide and must be followed by blanks.
    /// </summary>
    private static readonly int[] FixedStarts = [1, 4, 14, 23, 39, 48, FixedWidth];

    private static readonly int[] FixedGaps = [0, 3, 12, 13, 22, 38, 47];

    /// <summary>Field k lies from edges[2k] to edges[2k + 1].</summary>
    private readonly int[] edges = new int[2 * MostFields];

    public int Count { get; private set; }

    /// <summary>Whether the line has a <c>$</c> or a <c>*</c>, which may open a comment.</summary>
    public bool HasCommentMark => lines.Current.ContainsAny((byte)'$', (byte)'*');

    public bool IsIndented => edges[0] > 0;

    /// <summary>Whether the first field stands where fixed format has its third, the name before it being left blank.</summary>
    public bool SkipsName => edges[0] == FixedStarts[2];

    public ReadOnlySpan<byte> this[int field]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => lines.Current[edges[2 * field]..edges[(2 * field) + 1]];
    }

    /// <summary>The line from a field on, without the blanks at its end.</summary>
    public ReadOnlySpan<byte> From(int field) => field < Count ? LineReader.Trim(lines.Current[edges[2 * field]..]) : [];

    public bool Is(int field, ReadOnlySpan<byte> keyword) => Ascii.EqualsIgnoreCase(this[field], keyword);

    public bool MayOpenComment(int field) => this[field][0] is (byte)'$' or (byte)'*';

    /// <summary>Whether a field is there, and is no comment.</summary>
    public bool Has(int field) => field < Count && !MayOpenComment(field);

    public string Quote(int field) => LineReader.Quote(this[field]);

    public void DropFrom(int field) => Count = field;

    /// <summary>An edge is a byte that is blank where the one before is not, or the reverse.</summary>
    public void SplitFree()
    {
        int[] found = edges;
        int count = 0, length = lines.Current.Length;
        ulong carry = 0;
        for (int offset = 0; offset <= length && count < found.Length; offset += LineReader.MaskWidth)
        {
            ulong filled = lines.FilledMask(offset);
            for (ulong changes = filled ^ ((filled << 1) | carry); changes != 0 && count < found.Length; changes &= changes - 1)
            {
                found[count++] = offset + BitOperations.TrailingZeroCount(changes);
            }
            carry = filled >> (LineReader.MaskWidth - 1);
        }
        Count = count / 2;
    }

    /// <summary>
    /// Splits by position, leaving out empty fields. False if the line does not keep to the fixed layout, whether
    /// positions count characters, as in an editor, or bytes, as in a C program.
    /// </summary>
    public bool TrySplitFixed()
    {
        ReadOnlySpan<byte> line = lines.Current.TrimEnd(" \t"u8);
        return !line.Contains((byte)'\t')
            && ((!Ascii.IsValid(line) && Utf8.IsValid(line) && TrySplitFixed(line, byCharacter: true))
                || TrySplitFixed(line, byCharacter: false));
    }

    private bool TrySplitFixed(ReadOnlySpan<byte> line, bool byCharacter)
    {
        line = WithoutComment(WithoutComment(line, FixedStarts[2], byCharacter), FixedStarts[4], byCharacter);
        foreach (int gap in FixedGaps)
        {
            if (line[Offset(line, gap, byCharacter)..] is [not (byte)' ', ..])
            {
                return false;
            }
        }
        int width = Offset(line, FixedWidth, byCharacter);
        if (width < line.Length && line[width - 1] != ' ')
        {
            return false;
        }

        Count = 0;
        for (int k = 0; k + 1 < FixedStarts.Length; k++)
        {
            int start = Offset(line, FixedStarts[k], byCharacter), end = Offset(line, FixedStarts[k + 1], byCharacter);
            ReadOnlySpan<byte> field = line[start..end].TrimStart((byte)' ');
            if (!field.IsEmpty)
            {
                edges[2 * Count] = end - field.Length;
                edges[(2 * Count++) + 1] = start + line[start..end].TrimEnd((byte)' ').Length;
            }
        }
        return Count > 0;
    }

    /// <summary>Cuts the line at a <c>$</c> that opens a field, unless it may be the start of a name.</summary>
    private static ReadOnlySpan<byte> WithoutComment(ReadOnlySpan<byte> line, int position, bool byCharacter)
    {
        int at = Offset(line, position, byCharacter);
        return line[at..] is [(byte)'$'] or [(byte)'$', (byte)' ', ..] ? line[..at] : line;
    }

    private static int Offset(ReadOnlySpan<byte> line, int position, bool byCharacter)
    {
        if (!byCharacter)
        {
            return Math.Min(position, line.Length);
        }
        for (int at = 0; at < line.Length; at++)
        {
            if ((line[at] & 0xC0) != 0x80 && position-- == 0)
            {
                return at;
            }
        }
        return line.Length;
    }
}
