using Residua.Batching;
using Residua.Cli.Shell;
using Residua.Results;

namespace Residua.Cli.Batches;

/// <summary>The few lines that end a batch.</summary>
internal static class SummaryText
{
    private const int MostConstraints = 10;
    private const int Digits = 6;

    public static void Write(TextWriter writer, BatchSummary summary)
    {
        string resumed = summary.Resumed == 0 ? "" : $": {summary.Resumed:N0} kept from before, and {summary.Solved:N0}";
        double speed = summary.Solved / Math.Max(summary.Elapsed.TotalSeconds, 1e-9);
        string rate = speed >= 100 ? $"{(long)speed:N0}" : Display.Number(speed, 3);
        writer.WriteLine($"{Display.Count(summary.Count, "scenario")}{resumed} "
            + $"in {Display.Number(summary.Elapsed.TotalSeconds, 3)} s, {rate} scenarios a second");
        if (summary.Count == 0)
        {
            return;
        }

        IEnumerable<string> statuses = Keywords.Statuses.Select((word, status) => (Word: word, Count: summary.CountOf((Status)status)))
            .Where(status => status.Count > 0).Select(status => $"{status.Count:N0} {status.Word}");
        writer.WriteLine($"Status     {string.Join(", ", statuses)}");
        WriteSpread(writer, "Violation", summary.Violations);
        WriteSpread(writer, "Objective", summary.Objectives);
        if (summary.FirstLimit is var (name, reason))
        {
            writer.WriteLine(Display.Safe($"The first limit is scenario {name}: {reason}"));
        }
        if (summary.CountOf(Status.Conflict) > 0)
        {
            writer.WriteLine(
                Display.Safe($"The first conflict is scenario {summary.Worst[0].Name}; --detail names the constraints in it"));
        }
        WriteMoved(writer, summary);
    }

    private static void WriteSpread(TextWriter writer, string title, Distribution numbers)
    {
        if (numbers.Count > 0)
        {
            writer.WriteLine($"{title}  min {At(0)}, median {At(0.5)}, p90 {At(0.9)}, p99 {At(0.99)}, max {At(1)}"
                + (numbers.IsExact ? "" : " (percentiles from a sample)"));
        }

        string At(double share) => Display.Number(numbers.Quantile(share), Digits);
    }

    private static void WriteMoved(TextWriter writer, BatchSummary summary)
    {
        List<MovedConstraint> moved = summary.Moved();
        if (moved.Count == 0)
        {
            return;
        }

        writer.WriteLine($"Moved most often, of {Display.Count(moved.Count, "constraint")} that moved"
            + (summary.Resumed > 0 ? $" in the {Display.Count(summary.Solved, "scenario")} of this run:" : ":"));
        new Table(["kind", "name", "side", "scenarios", "mean shift", "largest"], moved.Take(MostConstraints).Select(one => new Cell[]
        {
            one.Constraint.Kind.Word(), one.Constraint.Name, one.Constraint.Side.Word(),
            one.Count, Cell.Number(one.Mean, Digits), Cell.Number(one.Largest, Digits),
        })).Write(writer);
    }
}
