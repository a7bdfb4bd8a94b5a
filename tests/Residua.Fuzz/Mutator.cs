using System.IO.Compression;
using System.Text;
using ICSharpCode.SharpZipLib.BZip2;

namespace Residua.Fuzz;

/// <summary>
/// Damages files by the byte, the word and the line, and now and then packs or re-encodes them and damages that.
/// </summary>
internal sealed class Mutator(Random random, List<byte[]> corpus, string[] words)
{
    private static readonly string[] CommonWords =
    [
        "0", "-0", "1", "-1", "2", ".", "1e", "1e20", "-1e20", "9e19", "1e30", "1e308", "1e999", "1e-300", "1e99999999999", "inf",
        "-inf", "NaN", "0.1", "123456789012345678901234567890", " ", "    ", "\t", "\n", "\r", "\0", "\u001B", "\u00A0", "é",
        "\uFEFF",
    ];

    /// <summary>Half the time the parent is one of the first files, which are valid and so reach deepest.</summary>
    public byte[] Next(int seedCount)
    {
        byte[] parent = corpus[random.Next(random.Next(2) == 0 ? seedCount : corpus.Count)];
        if (parent is [(byte)'P', (byte)'K', ..] && random.Next(4) > 0 && ChangeWithin(parent) is { } archive)
        {
            return archive;
        }

        List<byte> bytes = [.. parent];
        for (int changes = 1 << random.Next(3); changes > 0; changes--)
        {
            Change(bytes);
        }
        if (random.Next(50) == 0)
        {
            bytes = [.. Wrap([.. bytes])];
            if (random.Next(2) == 0)
            {
                Change(bytes);
            }
        }
        return [.. bytes];
    }

    /// <summary>Damages one file inside a zip archive, which stays whole; null if it is not whole now.</summary>
    private byte[]? ChangeWithin(byte[] archive)
    {
        var copy = new MemoryStream();
        copy.Write(archive);
        try
        {
            using var zip = new ZipArchive(copy, ZipArchiveMode.Update, leaveOpen: true);
            ZipArchiveEntry[] sheets = [.. zip.Entries.Where(entry => entry.Name.StartsWith("sheet", StringComparison.Ordinal))];
            using Stream part = random.GetItems(random.Next(2) == 0 ? sheets : [.. zip.Entries], 1)[0].Open();
            List<byte> bytes = [.. new BinaryReader(part).ReadBytes((int)part.Length)];
            Change(bytes);
            part.SetLength(0);
            part.Write([.. bytes]);
        }
        catch (Exception error) when (error is InvalidDataException or IOException or ArgumentException)
        {
            return null;
        }
        return copy.ToArray();
    }

    private void Change(List<byte> bytes)
    {
        // A Parquet file finds its parts by their offsets, so most changes to one must keep its length.
        if (bytes is [(byte)'P', (byte)'A', (byte)'R', ..] && random.Next(8) > 0)
        {
            bytes[random.Next(bytes.Count)] = (byte)random.Next(256);
            return;
        }

        ReadOnlySpan<byte> ends = bytes is [(byte)'<', ..] ? "<>\""u8 : random.Next(3) switch { 0 => "\n"u8, 1 => " \n,;:"u8, _ => [] };
        byte[] own = [.. bytes], other = random.Next(3) == 0 ? corpus[random.Next(corpus.Count)] : own;
        (int start, int length) = Piece(own, ends);
        (int from, int count) = Piece(other, ends);
        byte[] replacement = random.Next(12) switch
        {
            0 => [],
            1 => [(byte)random.Next(256)],
            2 or 3 => Word(CommonWords),
            4 or 5 or 6 => Word(words),
            7 => [.. Enumerable.Repeat(own[start..(start + length)], 1 << random.Next(length < 100 ? 11 : 2))
                .SelectMany(copy => copy)],
            _ => other[from..(from + count)],
        };

        bool inserts = random.Next(3) == 0, cutsOff = random.Next(40) == 0;
        bytes.RemoveRange(start, cutsOff ? bytes.Count - start : inserts ? 0 : length);
        bytes.InsertRange(start, inserts && !ends.IsEmpty ? [.. replacement, ends[0]] : replacement);
    }

    private byte[] Word(string[] choices) => Encoding.UTF8.GetBytes(choices[random.Next(choices.Length)]);

    /// <summary>
    /// The text between two of the given bytes around a random place, or with none given a few bytes from there.
    /// </summary>
    private (int Start, int Length) Piece(ReadOnlySpan<byte> text, ReadOnlySpan<byte> ends)
    {
        int place = random.Next(text.Length + 1);
        if (ends.IsEmpty)
        {
            return (place, Math.Min(random.Next(4), text.Length - place));
        }
        int start = text[..place].TrimEnd(ends).LastIndexOfAny(ends) + 1, length = text[start..].IndexOfAny(ends);
        return (start, length < 0 ? text.Length - start : length);
    }

    private byte[] Wrap(byte[] bytes)
    {
        int choice = random.Next(5);
        if (choice >= 2)
        {
            Encoding encoding = choice == 2 ? Encoding.Unicode : choice == 3 ? Encoding.BigEndianUnicode : Encoding.Latin1;
            return [.. encoding.Preamble, .. encoding.GetBytes(Encoding.UTF8.GetString(bytes))];
        }

        var packed = new MemoryStream();
        using (Stream packer = choice == 0 ? new GZipStream(packed, CompressionLevel.Fastest) : new BZip2OutputStream(packed, 1))
        {
            packer.Write(bytes);
        }
        return packed.ToArray();
    }
}
