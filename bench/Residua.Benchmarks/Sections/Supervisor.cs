using System.CommandLine;
using System.Diagnostics;
using System.Text.Json;
using Residua.Benchmarks.Reporting;

namespace Residua.Benchmarks.Sections;

/// <summary>
/// Measures a section in a child process, which prints each row as it ends. A row that hangs or crashes is marked so, and a new
/// child goes on from the next.
/// </summary>
internal static class Supervisor
{
    private const string CommandName = "rows";

    /// <summary>Prints and returns the table; null if the time of the whole run ended first.</summary>
    public static Table? Run(Section section, Settings settings)
    {
        string[] names = Array.ConvertAll(section.Select(settings), row => row.Name);
        var table = new Table(section.Columns, []);
        var watch = Stopwatch.StartNew();
        Console.WriteLine($"\n{section.Name}: {section.Description}\n\n{table.Header()}");
        while (table.Rows.Length < names.Length && DateTime.UtcNow < settings.End)
        {
            foreach (Cell[] cells in RunChild(section, settings, table.Rows.Length, names.Length))
            {
                table = table.With([new Row(names[table.Rows.Length], cells)]);
                Console.WriteLine(Table.Line(table.Rows[^1]));
            }
        }
        if (table.Totals() is { } totals)
        {
            Console.WriteLine(Table.Line(totals));
        }

        bool isComplete = table.Rows.Length == names.Length;
        Console.WriteLine($"\n{(isComplete ? section.Summary(table) : "The time is up")} ({watch.Elapsed.TotalSeconds:F0} s)");
        return isComplete ? table : null;
    }

    public static Command ChildCommand(Section[] sections)
    {
        Argument<string> name = new("SECTION"), settings = new("SETTINGS");
        var first = new Argument<int>("FIRST");
        var command = new Command(CommandName) { name, settings, first };
        command.Hidden = true;
        command.SetAction(parsed =>
        {
            Section section = sections.Single(section => section.Name == parsed.GetValue(name));
            foreach ((_, Func<Cell[]> measure) in
                section.Select(JsonSerializer.Deserialize<Settings>(parsed.GetRequiredValue(settings))!).Skip(parsed.GetValue(first)))
            {
                Console.WriteLine(JsonSerializer.Serialize(measure()));

                // The next row must not pay for this one's garbage.
                GC.Collect();
            }
        });
        return command;
    }

    private static IEnumerable<Cell[]> RunChild(Section section, Settings settings, int first, int count)
    {
        string[] arguments = [CommandName, section.Name, JsonSerializer.Serialize(settings), $"{first}"];
        using Process child = Process.Start(new ProcessStartInfo(Places.Self, arguments) { RedirectStandardOutput = true })!;
        try
        {
            for (int row = first; row < count; row++)
            {
                Task<string?> line = NextRow(child.StandardOutput);
                bool ended = line.Wait(TimeSpan.FromTicks(Math.Clamp((settings.End - DateTime.UtcNow).Ticks, 0, section.Patience.Ticks)));
                if (ended && line.Result is { } cells)
                {
                    yield return JsonSerializer.Deserialize<Cell[]>(cells)!;
                    continue;
                }
                if (DateTime.UtcNow < settings.End.AddSeconds(-1))
                {
                    yield return [ended ? Table.Crashed : Table.Hung, .. section.Columns.Skip(2).Select(_ => Cell.None)];
                }
                break;
            }
        }
        finally
        {
            child.Kill(entireProcessTree: true);
        }
    }

    // A native solver may print lines of its own.
    private static async Task<string?> NextRow(StreamReader output)
    {
        string? line;
        do
        {
            line = await output.ReadLineAsync();
        }
        while (line is not null && !line.StartsWith("[{", StringComparison.Ordinal));
        return line;
    }
}
