using System.Diagnostics;
using Residua.Tests.Batching;

namespace Residua.Tests.Cli.Batches;

/// <summary>Batches in a process of their own, which is killed, signalled, or has its pipes closed.</summary>
public sealed class InterruptionTests : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    private readonly Scratch scratch = new();
    private readonly string model;

    public InterruptionTests()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "signals and devices are those of Linux");
        model = scratch.Write("plant.mps", Plant.Mps);
    }

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Threads_shards_and_a_killed_run_give_the_same_bytes()
    {
        string refinery = Paths.Shared("models/netlib-infeasible/refinery.mps.gz");
        string[] Batch(string output, params string[] more) =>
            ["batch", refinery, "--perturb", "rhs=5%", "--count", "20000", "--norm", "l1", "--out", scratch.PathOf(output), .. more];

        int code = Tool.Run(Batch("one.csv", "--threads", "1")).ExitCode;
        Tool.Run(Batch("two.csv", "--threads", "2")).Expect(code);
        string[] parts = ["2", "0", "1"];
        Assert.All(parts, part => Assert.InRange(Tool.Run(Batch(part, "--shard", $"{part}/3")).ExitCode, 0, code));
        Tool.Run(["merge", .. parts.Select(scratch.PathOf), "--out", scratch.PathOf("merged.csv")]).Expect(0);
        using (var child = new Child(Batch("killed.csv", "--threads", "1")))
        {
            WaitForLines("killed.csv", 100);
            child.Process.Kill();
            Assert.Equal(137, child.ExitCode());
        }
        Assert.Matches("[1-9][0-9,]* kept from before, and [1-9]", Tool.Run(Batch("killed.csv", "--resume")).Expect(code).Error);

        Assert.Equal(20_001, File.ReadAllLines(scratch.PathOf("one.csv")).Length);
        byte[] expected = File.ReadAllBytes(scratch.PathOf("one.csv"));
        Assert.All(["two.csv", "merged.csv", "killed.csv"], name => Assert.Equal(expected, File.ReadAllBytes(scratch.PathOf(name))));
    }

    [Theory]
    [InlineData("INT", 130)]
    [InlineData("TERM", 143)]
    public void A_signal_stops_a_batch_that_waits_on_its_input_and_the_batch_resumes(string signal, int code)
    {
        const string Start = "scenario,rhs:DEMAND\na,101\nb,102\n", Rest = "c,103\n";
        string[] batch = ["batch", model, "--scenarios", "-", "--out", scratch.PathOf("r.csv")];
        using (var child = new Child(batch))
        {
            child.Process.StandardInput.Write(Start);
            WaitForLines("r.csv", 3);
            Assert.Contains(
                "another run", Tool.Run("batch", model, "--perturb", "rhs=1", "--count", "1", "--out", batch[^1]).Expect(2).Error);
            Tool.Finish(Tool.Redirected("sh", "-c", $"kill -{signal} {child.Process.Id}")).Expect(0);
            Assert.Equal(code, child.ExitCode());
            Assert.Contains("--resume", child.Process.StandardError.ReadToEnd());
        }

        ProcessStartInfo resume = Tool.StartInfo([.. batch, "--resume"]);
        Assert.Contains("scenarios differ", Tool.Finish(resume, Start.Replace("102", "109") + Rest).Expect(2).Error);
        Assert.Contains("2 kept", Tool.Finish(resume, Start + Rest).Expect(0).Error);
        Assert.Equal(
            Tool.Run("batch", model, "--scenarios", scratch.Write("s.csv", Start + Rest)).Output, File.ReadAllText(batch[^1]));
    }

    [Fact]
    public void A_closed_pipe_ends_the_batch_quietly()
    {
        using var child = new Child(["batch", model, "--perturb", "rhs=5%", "--count", "1000000000000"]);
        Assert.StartsWith("scenario,", child.Process.StandardOutput.ReadLine());
        child.Process.StandardOutput.Close();
        Assert.Equal(0, child.ExitCode());
        Assert.Empty(child.Process.StandardError.ReadToEnd());
    }

    [Fact]
    public async Task A_terminal_shows_what_the_batch_is_at_and_is_wiped_before_the_summary()
    {
        Paths.Require(Tool.Find("script") is not null, "script, which lends a terminal, is not on PATH");
        string pipe = scratch.PathOf("scenarios");
        Tool.Finish(Tool.Redirected("mkfifo", pipe)).Expect(0);
        string batch = $"dotnet '{Tool.Assembly}' batch '{model}' --scenarios '{pipe}' --out '{scratch.PathOf("r.csv")}'";
        using Process child = Process.Start(Tool.Redirected("script", "-qec", batch, "/dev/null"))!;
        Task Shows(string text) => Task.Run(
            () =>
            {
                for (string seen = ""; !seen.Contains(text); seen += (char)child.StandardOutput.Read())
                {
                    Assert.False(child.StandardOutput.EndOfStream, seen);
                }
            }).WaitAsync(Patience);

        using (var scenarios = new StreamWriter(new FileStream(pipe, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite)))
        {
            scenarios.AutoFlush = true;
            await Shows("reading the model");
            scenarios.Write("scenario,rhs:DEMAND\na,101\nb,102\n");
            await Shows("2 scenarios");
        }
        await Shows("  \r2 scenarios in ");
    }

    [Fact]
    public void A_full_disk_is_named()
    {
        File.CreateSymbolicLink(scratch.PathOf("r.csv"), "/dev/full");
        ToolRun run = Tool.Run("batch", model, "--perturb", "rhs=5%", "--count", "10", "--out", scratch.PathOf("r.csv")).Expect(2);
        Assert.Contains("r.csv: cannot be written: No space left on device", run.Error);
    }

    [Fact]
    public void A_write_that_fails_part_way_leaves_a_file_that_resumes()
    {
        string[] batch = ["batch", model, "--perturb", "rhs=5%", "--count", "3000", "--out", scratch.PathOf("r.csv")];
        ProcessStartInfo limited =
            Tool.Redirected("sh", ["-c", "trap '' XFSZ; ulimit -f 100; exec dotnet \"$@\"", "sh", Tool.Assembly, .. batch]);

        // The runtime otherwise maps its own code through a file, which the limit would hit first.
        limited.Environment["DOTNET_EnableWriteXorExecute"] = "0";
        Assert.Contains("--resume", Tool.Finish(limited).Expect(2).Error);
        Assert.Contains("kept from before", Tool.Run([.. batch, "--resume"]).Expect(0).Error);
        Assert.Equal(Tool.Run(batch[..^2]).Output, File.ReadAllText(batch[^1]));
    }

    private void WaitForLines(string name, int count) => Assert.True(SpinWait.SpinUntil(
        () => File.Exists(scratch.PathOf(name)) && File.ReadAllBytes(scratch.PathOf(name)).Count((byte)'\n') >= count, Patience));

    private sealed class Child(string[] arguments) : IDisposable
    {
        // A shell ignores SIGINT in what it starts in the background, and a child would inherit that.
        public Process Process { get; } =
            Process.Start(Tool.Redirected("env", ["--default-signal=INT", "dotnet", Tool.Assembly, .. arguments]))!;

        public int ExitCode()
        {
            Assert.True(Process.WaitForExit(Patience));
            return Process.ExitCode;
        }

        public void Dispose()
        {
            Process.Kill();
            Process.Dispose();
        }
    }
}
