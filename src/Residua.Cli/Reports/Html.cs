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

    public static void Write(string path, string modelPath, Model model, CorrectionOptions? options, Page page)
    {
        string title = modelPath != "-" ? Path.GetFileName(modelPath) : model.Name.Length > 0 ? model.Name : "standard input";
        string footer = $"{Display.Count(model.RowCount, "row")} and {Display.Count(model.ColumnCount, "column")}"
            + $"{(options is null ? "" : $"; {Wording.Terms(options)}")}. Residua {CommandLine.Version}.";
        IEnumerable<string> notes = page.Notes.Take(MostNotes).Select(note => Shorten(note, LongestNote))
            .Concat(page.Notes.Count > MostNotes ? [$"And {Display.Count(page.Notes.Count - MostNotes, "more warning")}."] : []);
        var context = new TemplateContext()
            .SetValue("page", page with { Notes = [.. notes] })
            .SetValue("title", Shorten(title, LongestName))
            .SetValue("footer", footer)
            .SetValue("style", Resource("report.css"))
            .SetValue("script", Resource("report.js"));
        string html = new FluidParser().Parse(Resource("report.liquid")).Render(context, HtmlEncoder.Create(UnicodeRanges.All));
        AtomicFile.Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(html)));
    }

    /// <summary>A section with a table, if that has rows. It says so where the table is cut short.</summary>
    public static Section Section(string id, string title, string caption, Table table)
    {
        Cell[][] rows = table.Rows;
        string cut = rows.Length > MostRows ? $" The first {MostRows:N0} rows of {rows.Length:N0} are shown." : "";
        return new(id, title, caption + cut)
        {
            Grid = rows.Length == 0 ? null : new Grid(
                [.. table.Headings.Select((heading, column) => Shown(rows[0][column]) with { Text = heading })],
                [.. rows.Take(MostRows).Select(row => Array.ConvertAll(row, Shown))]),
        };
    }

    public static Bar Bar(string label, string text, double value, double full, string tone) =>
        new(Shorten(label, LongestName), text, value > 0 ? $"{100 * value / full:0.##}" : "0", value > 0 ? tone : "empty");

    private static GridCell Shown(Cell cell) => new(
        Shorten(cell.Grouped, LongestName),
        cell.Value is not { } value ? null : double.IsFinite(value) ? $"{value:R}" : "NaN",
        cell.Detail is null ? null : Shorten(cell.Detail, LongestNote));

    private static string Shorten(string text, int longest) =>
        Display.Safe(text.Length <= longest ? text : $"{text[..(longest / 2)]}…{text[^(longest / 2)..]}");

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(Html).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
