using System.Runtime.InteropServices;
using Residua.Benchmarks.Peers;
using Residua.Benchmarks.Sections;
using Residua.Kernels;
using Residua.Testing;

namespace Residua.Benchmarks.Reporting;

/// <summary>The pages of bench/results, one for each section. They are the only store of the figures.</summary>
internal static class ResultPages
{
    private const string MachineLead = "Measured on ";

    public static Table? Read(Section section) =>
        File.Exists(PathOf(section)) ? Table.Parse(File.ReadLines(PathOf(section)), section.Columns) : null;

    /// <summary>The machine that a page was measured on.</summary>
    public static string? MachineOf(Section section) => !File.Exists(PathOf(section))
        ? null
        : File.ReadLines(PathOf(section)).FirstOrDefault(line => line.StartsWith(MachineLead, StringComparison.Ordinal));

    /// <summary>Writes a page. Rows that a filter chose replace those of the same name, and the others stay.</summary>
    public static void Write(Section section, Table table, Settings settings)
    {
        Table merged = settings.Filter is not null && Read(section) is { } stored && stored.Columns.SequenceEqual(table.Columns)
            ? stored.With(table.Rows)
            : table;
        string options = (settings.Effort == 1 ? "" : $" --effort {settings.Effort}") + (settings.Cap is { } cap ? $" --cap {cap}" : "")
            + (settings.CpuTime ? " --cpu-time" : "");
        Directory.CreateDirectory(Places.Results);
        File.WriteAllText(PathOf(section), $"""
            # {section.Description}

            {section.Notes}

            {merged.ToMarkdown()}

            {MachineLead}{Machine()}.

            [Performance](../../docs/performance.md) has the general method. This command writes the page:

            ```sh
            dotnet run -c Release --project bench/Residua.Benchmarks -- {section.Name}{options} --publish
            ```

            """);
    }

    private static string PathOf(Section section) => Path.Combine(Places.Results, $"{section.Name}.md");

    private static string Machine()
    {
        string? model = File.ReadLines("/proc/cpuinfo").FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal));
        string processor = model?.Split(':')[1].Trim() ?? RuntimeInformation.ProcessArchitecture.ToString();
        return $"{processor}, {Environment.ProcessorCount} cores, "
            + $"{64 * Lanes.Widest}-bit vectors, {GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / (double)(1L << 30):F0} GiB; "
            + $"{RuntimeInformation.OSDescription}; {RuntimeInformation.FrameworkDescription}; "
            + $"HiGHS {Highs.Version}; Clp {ClpPeer.Version}";
    }
}
