using Residua.Benchmarks.Measuring;
using Residua.Benchmarks.Reporting;

namespace Residua.Benchmarks.Sections;

/// <summary>One table of bench/results, and the sub-command that measures it.</summary>
internal abstract class Section(string name, string description)
{
    public string Name => name;

    public string Description => description;

    /// <summary>How the table is measured and read, in Markdown.</summary>
    public abstract string Notes { get; }

    public abstract Column[] Columns { get; }

    /// <summary>A row that takes this long has hung, or has overrun every time limit, and is stopped.</summary>
    public virtual TimeSpan Patience => TimeSpan.FromSeconds(Math.Max(1, Settings.Effort) * Math.Max(200, 8 * (Settings.Cap ?? 0)));

    protected Settings Settings { get; private set; } = new();

    protected virtual Clock Clock => new(Settings);

    protected Processes Processes => new(Settings);

    /// <summary>The rows that the settings select, each with the means to measure its cells.</summary>
    public (string Name, Func<Cell[]> Measure)[] Select(Settings settings)
    {
        Settings = settings;
        return [.. Rows().Where(row => settings.Selects(row.Name))];
    }

    /// <summary>What docs/performance.md says of the table, in a few words.</summary>
    public abstract string Summary(Table table);

    protected static (string Name, Func<Cell[]> Measure) RowOf(string rowName, Func<Cell[]> measure) => (rowName, measure);

    protected abstract IEnumerable<(string Name, Func<Cell[]> Measure)> Rows();
}
