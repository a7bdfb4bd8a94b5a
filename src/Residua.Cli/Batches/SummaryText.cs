using System.Globalization;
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
        string resumed = summary.Resumed == 0 ? ""
            : $": {Number(summary.Resumed)} kept from before, and {Number(summary.Count - summary.Resumed)}";
        string rate = summary.ScenariosPerSecond >= 100
            ? Number((long)summary.ScenariosPerSecond)
            : Display.Number(summary.ScenariosPerSecond, 3);
        writer.WriteLine($"{Display.Count(summary.Count, "scenario")}{resumed} "
            + $"in {Display.Number(summary.Elapsed.TotalSeconds, 3)} s, {rate} scenarios a second");
        if (summary.Count == 0)
        {
            return;
        }

        var statuses = new List<string>();
        for (Status status = 0; status <= Status.Limit; status++)
        {
            if (summary.CountOf(status) > 0)
            {
                statuses.Add($"{Number(summary.CountOf(status))} {status.Word()}");
            }
        }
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

    private static string Number(long count) => count.ToString("N0", CultureInfo.InvariantCulture);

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

        long covered = summary.Count - summary.Resumed;
        writer.WriteLine($"Moved most often, of {Display.Count(moved.Count, "constraint")} that moved"
            + (summary.Resumed > 0 ? $" in the {Display.Count(covered, "scenario")} of this run:" : ":"));
        List<string[]> rows = [["kind", "name", "side", "scenarios", "mean shift", "largest"]];
        for (int k = 0; k < Math.Min(moved.Count, MostConstraints); k++)
        {
            (ConstraintSide constraint, long count, _, double largest) = moved[k];
            rows.Add(
            [
                constraint.Kind.Word(), constraint.Name, constraint.Side.Word(), Number(count),
                Display.Number(moved[k].Mean, Digits), Display.Number(largest, Digits),
            ]);
        }
        Display.Table(writer, rows, firstNumber: 3);
    }
}
