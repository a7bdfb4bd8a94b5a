using Residua.Benchmarks.Measuring;
using Residua.Benchmarks.Reporting;

namespace Residua.Benchmarks.Sections;

/// <summary>One table of docs/performance.md, and the sub-command that measures it.</summary>
internal abstract class Section(string name, string description)
{
    public string Name => name;

    public string Description => description;

    protected abstract Column[] Columns { get; }

    protected Settings Settings { get; private set; } = new(null, 1, null, false, null);

    protected Clock Clock => new(Settings);

    protected Processes Processes => new(Settings);

    /// <summary>Measures and prints the rows that the filter selects. Processor times are for tuning, and are not stored.</summary>
    public void Run(Settings settings)
    {
        Settings = settings;
        var table = new Table(Columns, []);
        Console.WriteLine($"\n{name}: {description}\n\n{table.Header()}");
        foreach ((string rowName, Func<Cell[]> measure) in Rows().Where(row => settings.Selects(row.Name)))
        {
            table = table.With([new Row(rowName, measure())]);
            Console.WriteLine(Table.Line(table.Rows[^1]));
        }
        if (table.Totals() is { } totals)
        {
            Console.WriteLine(Table.Line(totals));
        }
        if (!settings.CpuTime && table.Rows.Length > 0)
        {
            Figures.Store(name, table, isPartial: settings.Filter is not null);
        }
    }

    protected static (string Name, Func<Cell[]> Measure) RowOf(string rowName, Func<Cell[]> measure) => (rowName, measure);

    /// <summary>The name of each row, and how to measure its cells.</summary>
    protected abstract IEnumerable<(string Name, Func<Cell[]> Measure)> Rows();
}
