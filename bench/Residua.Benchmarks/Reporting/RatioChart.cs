using System.Xml.Linq;

namespace Residua.Benchmarks.Reporting;

/// <summary>Draws the ratios of both norms as bars on a logarithmic axis. A bar starts at 1, so a loss points left.</summary>
internal sealed class RatioChart
{
    private const int Width = 720, Left = 190, Right = 50, Top = 62, Bar = 13, Gap = 10, Bottom = 30;

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";
    private static readonly string[] Colours = ["#1f6feb", "#e08a1e"], Series = ["l1 ratio", "l2 ratio"];

    private readonly Row[] rows;
    private readonly int lowestDecade, highestDecade;

    private RatioChart(Row[] rows)
    {
        this.rows = rows;
        double[] decades = [0, 1, .. from row in rows from cell in row.Cells select Math.Log10(cell.Value ?? 1)];
        (lowestDecade, highestDecade) = ((int)Math.Floor(decades.Min()), (int)Math.Ceiling(decades.Max()));
    }

    private int Height => YOf(rows.Length) + Bottom;

    public static string Draw(params (string Name, Table Table)[] groups)
    {
        var chart = new RatioChart([.. groups.Where(group => group.Table.Rows.Length > 0).SelectMany(g => RowsOf(g.Name, g.Table))]);
        XElement svg = Element(
            "svg", ("viewBox", $"0 0 {Width} {chart.Height}"), ("width", Width), ("font-family", "sans-serif"), ("font-size", 12));
        svg.Add(Box(0, 0, Width, chart.Height, "white"));
        svg.Add(Text(Left, 22, "Scenarios a second on one thread, as a multiple of the quicker of warm HiGHS and warm Clp"));
        foreach ((int place, string heading) in Series.Index())
        {
            svg.Add(Box(Left + (110 * place), 34, Bar, Bar, Colours[place]));
            svg.Add(Text(Left + (110 * place) + 18, 45, heading[..2]));
        }
        svg.Add(chart.Axis(), chart.rows.SelectMany(chart.Bars));
        return $"{svg}\n";
    }

    private static IEnumerable<Row> RowsOf(string name, Table table) => table.Numbers(Series)
        .GroupBy(entry => entry.Row, (row, entries) => new Row(row, [.. entries.Select(entry => entry.Cell)]))
        .Append(new Row($"Geometric mean, {name}", Array.ConvertAll(Series, table.Mean)));

    private static XElement Element(string name, params (string Name, object Value)[] attributes) =>
        new(Svg + name, attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value)));

    private static XElement Box(int x, int y, int width, int height, string colour) =>
        Element("rect", ("x", x), ("y", y), ("width", width), ("height", height), ("fill", colour));

    private static XElement Text(int x, int y, string text, string anchor = "start")
    {
        XElement element = Element("text", ("x", x), ("y", y), ("text-anchor", anchor));
        element.Value = text;
        return element;
    }

    private int XOf(double ratio) =>
        Left + (int)((Width - Left - Right) * (Math.Log10(ratio) - lowestDecade) / (highestDecade - lowestDecade));

    private static int YOf(int row) => Top + (row * ((Series.Length * Bar) + Gap));

    private IEnumerable<XElement> Axis()
    {
        for (int decade = lowestDecade; decade <= highestDecade; decade++)
        {
            double ratio = Math.Pow(10, decade);
            yield return Box(XOf(ratio), Top - 4, 1, Height - Bottom - Top + 4, decade == 0 ? "#444" : "#ddd");
            yield return Text(XOf(ratio), Height - 14, $"{ratio}×", "middle");
        }
    }

    private IEnumerable<XElement> Bars(Row row, int index)
    {
        yield return Text(Left - 8, YOf(index) + (Series.Length * Bar / 2) + 4, row.Name, "end");
        foreach ((int place, Cell cell) in row.Cells.Index())
        {
            int end = XOf(cell.Value ?? 1), y = YOf(index) + (place * Bar);
            yield return Box(Math.Min(end, XOf(1)), y, Math.Abs(end - XOf(1)), Bar - 1, Colours[place]);
            yield return Text(Math.Max(end, XOf(1)) + 4, y + Bar - 2, cell.ToString());
        }
    }
}
