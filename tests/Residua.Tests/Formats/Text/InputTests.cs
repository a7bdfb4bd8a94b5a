using System.Text;
using Residua.Formats;
using Residua.Formats.Text;
using Residua.Modeling;
using Residua.Tests.Cli;

namespace Residua.Tests.Formats.Text;

/// <summary>Compression, encodings, limits and whole-file writes.</summary>
public sealed class InputTests
{
    private static readonly byte[] Sample = File.ReadAllBytes(ConformanceTests.PathOf("lp-bounds.lp"));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Packed_data_may_come_in_parts_but_not_cut_off(bool isBzip2)
    {
        Func<byte[], byte[]> pack = isBzip2 ? ConformanceTests.Bzip2 : ConformanceTests.Gzip;
        Assert.Equal(Encoding.ASCII.GetString(Sample), TextOf([.. pack(Sample[..50]), .. pack(Sample[50..])]));

        // The last byte of gzip is the top of the length, whose loss loses nothing.
        byte[] packed = pack(Sample);
        for (int length = 4; length < packed.Length - 1; length++)
        {
            Reading.IsRefused(() => TextOf(packed[..length]), null, "damaged or cut off");
        }
    }

    [Fact]
    public void Text_is_decoded_whatever_its_encoding()
    {
        Assert.Equal("größe €", TextOf("größe €"u8.ToArray()));
        Assert.Equal("größe €é", TextOf([.. Encoding.Latin1.GetBytes("größe "), 0x80, 0xE9]));
        Assert.Equal("größe €", TextOf(Encoding.Unicode.GetBytes("größe €")));
        Assert.Equal("größe €", TextOf(Encoding.BigEndianUnicode.GetBytes("größe €")));
    }

    [Fact]
    public void Legacy_names_stay_apart_even_if_one_looks_like_UTF8() =>
        Assert.Equal(["é", "Ã©"],
            ModelFile.Read(new MemoryStream(Encoding.Latin1.GetBytes("min\né + Ã©\nend")), "m").ColumnNames);

    [Fact]
    public void What_is_no_text_file_is_named()
    {
        using var scratch = new Scratch();
        Reading.IsRefused(() => ModelFile.Read(scratch.PathOf("absent.mps")), null, "no such file");
        Reading.IsRefused(() => ModelFile.Read(scratch.Folder), null, "folder");
        Reading.IsRefused(() => TextOf("PK\u0003\u0004"u8.ToArray()), null, "workbook");
    }

    [Theory]
    [InlineData("ROWS\n N ", "x", 2, "bytes in a line")]
    [InlineData("", "\n", Limits.Lines + 1, "100,000,000 lines")]
    [InlineData("min\nst\n", ">=0\n", Limits.Rows + 3, "5,000,000 rows")]
    [InlineData("min\nst\n", "+x+x\n", (Limits.Entries / 2) + 3, "30,000,000 entries")]
    [InlineData("min\n[", "+x^2\n", Limits.QuadraticTerms + 2, "10,000,000 quadratic terms")]
    public void Endless_input_stops_at_a_limit(string head, string piece, int line, string cause) =>
        Reading.IsRefused(() => ModelFile.Read(new Endless(Encoding.ASCII.GetBytes(head), Encoding.ASCII.GetBytes(piece)), "m"),
            line, cause);

    [Theory]
    [InlineData(1, Limits.Rules + 2, "1,000,000 rules")]
    [InlineData(Limits.NameBytes, (Limits.AllPatternCharacters / Limits.NameBytes) + 2, "in all patterns")]
    public void Endless_rules_stop_at_a_limit(int patternLength, int line, string cause)
    {
        byte[] rule = Encoding.ASCII.GetBytes($"{new string('a', patternLength)},2\n");
        using TextInput input = TextInput.Open(new Endless("pattern,weight\n"u8.ToArray(), rule), "rules");
        Reading.IsRefused(() => RuleFile.Read(input), line, cause);
    }

    [Theory]
    [InlineData("ROWS| N #|ENDATA")]
    [InlineData("min|#|end")]
    [InlineData("st|#: x >= 1|end")]
    public void A_name_may_be_as_long_as_the_limit(string text)
    {
        Assert.Empty(Reading.Of(text.Replace("#", new string('n', Limits.NameBytes), StringComparison.Ordinal)).Warnings);
        Reading.IsRefused(text.Replace("#", new string('n', Limits.NameBytes + 1), StringComparison.Ordinal), 2,
            "4,096 bytes in a name");
    }

    [Theory]
    [InlineData(false, "bytes when unpacked")]
    [InlineData(true, "for each packed one")]
    public void What_unpacks_without_end_is_refused(bool isBzip2, string cause)
    {
        byte[] blanks = Encoding.ASCII.GetBytes(new string(' ', isBzip2 ? 1 << 20 : 1 << 14));
        using TextInput input =
            TextInput.Open(new Endless([], isBzip2 ? ConformanceTests.Bzip2(blanks) : ConformanceTests.Gzip(blanks)), "m");
        Reading.IsRefused(() => input.Bytes.CopyTo(Stream.Null), null, cause);
    }

    [Fact]
    public void A_failed_write_leaves_the_old_file_and_nothing_else()
    {
        using var scratch = new Scratch();
        string path = scratch.Write("model.mps", "old");
        IOException error = Assert.Throws<IOException>(() => AtomicFile.Write(path, stream =>
        {
            stream.Write(Sample);
            throw new IOException("the disk is full");
        }));
        Assert.Equal($"{path}: cannot be written: the disk is full", error.Message);
        Assert.Equal([path], Directory.GetFiles(scratch.Folder));
        Assert.Equal("old", File.ReadAllText(path));
    }

    [Theory]
    [InlineData("demnad[2]", "; did you mean 'demand[2]'?")]
    [InlineData("SUPPLY", "; did you mean 'supply'?")]
    [InlineData("price", "")]
    public void An_unknown_name_suggests_one_that_is_near(string name, string suggestion) =>
        Assert.Equal($"the model has no row named '{name}'{suggestion}",
            new NameIndex(["demand[1]", "demand[2]", "supply"], "row").Unknown(name));

    private static string TextOf(byte[] bytes)
    {
        using TextInput input = TextInput.Open(new MemoryStream(bytes), "text");
        using TextReader reader = input.CreateReader();
        return reader.ReadToEnd();
    }

    private sealed class Endless(byte[] head, byte[] piece) : ForwardStream
    {
        private readonly byte[] pieces = [.. Enumerable.Repeat(piece, 1000).SelectMany(bytes => bytes)];
        private ReadOnlyMemory<byte> next = head;

        public override int Read(Span<byte> buffer)
        {
            next = next.IsEmpty ? pieces : next;
            int count = Math.Min(buffer.Length, next.Length);
            next.Span[..count].CopyTo(buffer);
            next = next[count..];
            return count;
        }
    }
}
