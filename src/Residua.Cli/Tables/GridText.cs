using System.Globalization;
using Residua.Formats;
using Residua.Formats.Tables;
using Residua.Formats.Text;

namespace Residua.Cli.Tables;

/// <summary>The CSV that stands for a table of typed cells, made a piece at a time. Each row takes exactly one line.</summary>
/// <param name="pieces">Each is valid until the next is asked for.</param>
/// <param name="name">The file, for messages.</param>
/// <param name="format">What kind of file it is, for messages.</param>
internal sealed class GridText(IEnumerable<Arena<byte>> pieces, string name, string format) : ForwardStream
{
    private const int LongestNumber = 64;

    private readonly IEnumerator<Arena<byte>> piece = pieces.GetEnumerator();
    private int? taken;

    protected override IDisposable Owned => piece;

    /// <summary>Runs a step of a library that reads a file. Such libraries fail on damaged data in many ways.</summary>
    public static T Guarded<T>(Func<T> step, string name, string format)
    {
        try
        {
            return step();
        }
        catch (Exception error) when (error is not InputException)
        {
            string detail = Modeling.Printable.Quote(error.GetBaseException().Message.Split('\n')[0].Trim());
            string cause = error is NotSupportedException ? "save it with the default settings, or as CSV" : "it may be damaged or cut off";
            throw new InputException($"the {format} cannot be read ({detail}); {cause}", name, inner: error);
        }
    }

    public static void Add(Arena<byte> text, string? cell) => CsvText.AddQuoted(text, cell?.ReplaceLineEndings(" ") ?? "");

    /// <summary>The shortest text that reads back as the same number. NaN is spelt out, to be refused as in any table.</summary>
    public static void AddNumber<T>(Arena<byte> text, T number)
        where T : IUtf8SpanFormattable
    {
        number.TryFormat(text.GetSpan(LongestNumber), out int length, default, CultureInfo.InvariantCulture);
        text.Advance(length);
    }

    /// <summary>A number that is no name. A stored 1.125 gains a zero, since a text spelt so may mean 1125.</summary>
    public static void AddValue<T>(Arena<byte> text, T number)
        where T : IUtf8SpanFormattable
    {
        int start = text.Count;
        AddNumber(text, number);
        text.Add(text.Written[start..] is [.., (byte)'.', _, >= (byte)'0' and <= (byte)'9', _] ? "0"u8 : []);
    }

    public static void AddTruth(Arena<byte> text, bool truth) => text.Add(truth ? "TRUE"u8 : "FALSE"u8);

    public static void AddDate(Arena<byte> text, DateTime time) => Add(
        text, time.ToString(time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss.FFFFFFF", CultureInfo.InvariantCulture));

    public override int Read(Span<byte> buffer)
    {
        while (taken is null || taken == piece.Current.Count)
        {
            taken = null;
            if (!Guarded(piece.MoveNext, name, format))
            {
                return 0;
            }
            taken = 0;
        }
        int count = Math.Min(buffer.Length, piece.Current.Count - taken.Value);
        piece.Current.Written.Slice(taken.Value, count).CopyTo(buffer);
        taken += count;
        return count;
    }
}
