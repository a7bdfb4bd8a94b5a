using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Unicode;
using Fluid;
using Residua.Cli.Shell;
using Residua.Formats;

namespace Residua.Cli.Reports;

/// <summary>Makes the parts of a page, each of bounded size, and writes it as one file that needs nothing else.</summary>
internal static class Html
{
    public const int MostRows = 2000;
    public const int MostBars = 12;

    private const int MostNotes = 12;
    private const int LongestName = 120;
    private const int LongestNote = 500;

    public static void Write(string path, Page page)
    {
        var context = new TemplateContext()
            .SetValue("page", page)
            .SetValue("style", Resource("report.css"))
            .SetValue("script", Resource("report.js"));
        string html = new FluidParser().Parse(Resource("report.liquid")).Render(context, HtmlEncoder.Create(UnicodeRanges.All));
        AtomicFile.Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(html)));
    }

    public static string Title(string modelPath, Model model) =>
        Name(modelPath != "-" ? Path.GetFileName(modelPath) : model.Name.Length > 0 ? model.Name : "standard input");

    public static string Footer(Model model, CorrectionOptions? options) =>
        $"{Display.Count(model.RowCount, "row")} and {Display.Count(model.ColumnCount, "column")}"
        + $"{(options is null ? "" : $"; {Wording.Terms(options)}")}. Residua {CommandLine.Version}.";

    public static string Name(string name) => Shorten(name, LongestName);

    public static IEnumerable<string> Notes(IReadOnlyList<string> notes) => notes
        .Take(MostNotes).Select(note => Shorten(note, LongestNote))
        .Concat(notes.Count > MostNotes ? [$"And {Display.Count(notes.Count - MostNotes, "more warning")}."] : []);

    /// <summary>Says so where a table is cut short.</summary>
    public static string Cut(int count) =>
        count > MostRows ? $" The first {Display.Count(MostRows, "row")} of {count:N0} are shown." : "";

    public static Cell Text(string text) => new(Name(text));

    /// <summary>A name with a longer text under it.</summary>
    public static Cell Text(string name, string detail) => Text(name) with { Detail = Shorten(detail, LongestNote) };

    public static Cell Number(double value, string? text = null) =>
        new(text ?? Display.Grouped(value), double.IsFinite(value) ? value.ToString("R", CultureInfo.InvariantCulture) : "NaN");

    public static Cell Signed(double value) => Number(value, (value > 0 ? "+" : "") + Display.Grouped(value, 6));

    /// <summary>A table whose columns hold numbers from <paramref name="firstNumber"/> on.</summary>
    public static Table Table(string[] headings, int firstNumber, IEnumerable<Cell[]> rows) =>
        new([.. headings.Select((heading, c) => new Cell(heading, c >= firstNumber ? "0" : null))], [.. rows.Take(MostRows)]);

    public static Bar Bar(string label, string text, double value, double full, string tone) => value > 0
        ? new(Name(label), text, (100 * value / full).ToString("0.##", CultureInfo.InvariantCulture), tone)
        : new(Name(label), text, "0", "empty");

    private static string Shorten(string text, int longest) =>
        Display.Safe(text.Length <= longest ? text : $"{text[..(longest / 2)]}…{text[^(longest / 2)..]}");

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(Html).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
