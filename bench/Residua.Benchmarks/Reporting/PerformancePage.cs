using System.Runtime.InteropServices;
using Residua.Benchmarks.Sections;
using Residua.Kernels;
using Residua.Testing;

namespace Residua.Benchmarks.Reporting;

/// <summary>Writes the stored figures into docs/performance.md, between the comments that name each section.</summary>
internal static class PerformancePage
{
    public static void Write(IEnumerable<Section> sections)
    {
        string path = Path.Combine(Places.Root, "docs", "performance.md");
        string page = Replace(File.ReadAllText(path), "hardware", Hardware());
        foreach (Section section in sections)
        {
            if (Figures.Load(section.Name) is not { } table)
            {
                Console.Error.WriteLine($"No figures are stored for '{section.Name}', so its table stays as it is.");
                continue;
            }
            page = Replace(page, section.Name, table.ToMarkdown());
            if (section is LibraryBatches { IsHeadline: true })
            {
                File.WriteAllText(Path.ChangeExtension(path, "svg"), RatioChart.Draw(table));
            }
        }
        File.WriteAllText(path, page);
        Console.WriteLine($"Wrote {path}");
    }

    private static string Replace(string page, string name, string content)
    {
        string open = $"<!-- {name} -->", close = $"<!-- /{name} -->";
        int start = page.IndexOf(open, StringComparison.Ordinal), end = page.IndexOf(close, StringComparison.Ordinal);
        return start >= 0 && end > start
            ? $"{page[..start]}{open}\n\n{content}\n\n{page[end..]}"
            : throw new InvalidDataException($"docs/performance.md needs the comments {open} and {close}.");
    }

    private static string Hardware()
    {
        string? model =
            File.ReadLines("/proc/cpuinfo").FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal));
        string processor = model?.Split(':')[1].Trim() ?? RuntimeInformation.ProcessArchitecture.ToString();
        return $"{processor}, {Environment.ProcessorCount} cores, "
            + $"{64 * Lanes.Widest}-bit vectors, {GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / (double)(1L << 30):F0} GiB; "
            + $"{RuntimeInformation.OSDescription}; {RuntimeInformation.FrameworkDescription}; HiGHS {Highs.Version}.";
    }
}
