using System.CommandLine;
using System.Diagnostics;
using Residua.Testing;

namespace Residua.Benchmarks.Peers;

/// <summary>The hidden command by which the benchmarks run HiGHS in a child process. It prints numbers, or exits with 1.</summary>
internal static class PeerCommand
{
    // The default strategy only looks for a single row that contradicts its bounds.
    private const int FullIisByRows = 1;

    public static Command Create()
    {
        var task = new Argument<string>("TASK");
        task.AcceptOnlyFromAmong("simplex", "ipm", "iis");
        var file = new Argument<string>("FILE");
        var command = new Command("peer") { task, file };
        command.Hidden = true;
        command.SetAction(parsed =>
        {
            using Highs highs = new Highs().Read(parsed.GetRequiredValue(file));
            return parsed.GetRequiredValue(task) is not "iis" and var solver ? Solve(highs, solver) : Explain(highs);
        });
        return command;
    }

    /// <summary>Prints the optimum.</summary>
    private static int Solve(Highs highs, string solver)
    {
        HighsStatus status = highs.Set("solver", solver).Set("threads", Environment.ProcessorCount).Run();
        Console.WriteLine(highs.Objective);
        return status == HighsStatus.Optimal ? 0 : 1;
    }

    /// <summary>Prints the seconds of wall time and of processor time, then the kind, index and side of each member.</summary>
    private static int Explain(Highs highs)
    {
        // A first call in a process pays for loading code, which is no part of the comparison.
        var tiny = new QuadraticProgram();
        int x = tiny.AddColumn(double.NegativeInfinity, double.PositiveInfinity);
        tiny.AddRow(1, 2, (x, 1));
        tiny.AddRow(3, 4, (x, 1));
        using (var first = new Highs())
        {
            first.Pass(tiny).Set("iis_strategy", FullIisByRows).Iis();
        }

        (long start, TimeSpan cpu) = (Stopwatch.GetTimestamp(), Environment.CpuUsage.TotalTime);
        List<(ConstraintKind Kind, int Index, Side Side)> set = highs.Set("iis_strategy", FullIisByRows).Iis() ?? [];
        Console.WriteLine($"{Stopwatch.GetElapsedTime(start).TotalSeconds} {(Environment.CpuUsage.TotalTime - cpu).TotalSeconds}");
        set.ForEach(member => Console.WriteLine($"{(int)member.Kind} {member.Index} {(int)member.Side}"));
        return set.Count > 0 ? 0 : 1;
    }
}
