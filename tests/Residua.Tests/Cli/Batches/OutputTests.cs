using System.Diagnostics;

namespace Residua.Tests.Cli.Batches;

/// <summary>No record is lost on its way out, and no file passes for the outcome of a run that did not write it.</summary>
public sealed class OutputTests : IDisposable
{
    private readonly Scratch scratch = Scratch.CopyOf("Cli/Batches/Inputs");

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("s.parquet", true)]
    [InlineData("s.xlsx", true)]
    [InlineData("s.csv", false)]
    public void Drawn_scenarios_under_the_name_of_another_format_get_a_warning(string name, bool warns) => Assert.Equal(
        warns, Run($"scenarios @small.lp --perturb rhs=1% --count 2 --out @{name}").Expect(0).Error.Contains("written as plain CSV"));

    [Theory]
    [InlineData("o.parquet")]
    [InlineData("o.csv")]
    public void A_run_that_fails_leaves_neither_the_results_nor_the_report_of_the_one_before(string name)
    {
        Run($"batch @small.lp --scenarios @pandas.csv --out @{name} --report @page.html").Expect(0);
        Run($"batch @small.lp --scenarios @bad-line.csv --out @{name} --report @page.html").Expect(2);

        Assert.Equal(name == "o.csv", File.Exists(scratch.PathOf(name)));
        Assert.False(File.Exists(scratch.PathOf("page.html")));
        string records = File.ReadAllText(scratch.PathOf(name == "o.csv" ? name : $"{name}.partial"));
        Assert.Contains("feasible", records);
        Assert.DoesNotContain("base", records);
        Assert.Contains("shard 0/1 is unfinished", Run("merge @o.* --out @all.csv").Expect(2).Error);
    }

    [Fact]
    public void A_parquet_file_that_is_written_again_keeps_its_link_and_its_permissions()
    {
        if (OperatingSystem.IsWindows())
        {
            Assert.Skip("links need a privilege on Windows");
            return;
        }
        const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        File.SetUnixFileMode(scratch.Write("real.parquet", "earlier"), Private);
        File.CreateSymbolicLink(scratch.PathOf("o.parquet"), "real.parquet");
        Run("batch @small.lp --scenarios @pandas.csv --out @o.parquet").Expect(0);

        Assert.Equal(3, ResultTable.Read(scratch.PathOf("real.parquet")).Rows.Count);
        Assert.Equal(Private, File.GetUnixFileMode(scratch.PathOf("real.parquet")));
    }

    [Fact]
    public void A_merge_leaves_nothing_of_an_unfinished_run_under_its_name()
    {
        Run("batch @small.lp --scenarios @bad-line.csv --out @o.parquet").Expect(2);
        Run("batch @small.lp --scenarios @pandas.csv --detail --out @part.jsonl").Expect(0);

        Assert.Contains("--detail, which", Run("merge @part.jsonl --out @o.parquet").Expect(0).Error);
        Assert.False(File.Exists(scratch.PathOf("o.parquet.partial")));
    }

    [Fact]
    public void Records_that_a_shell_put_over_a_finished_file_are_not_resumed()
    {
        const string Batch = "batch @small.lp --scenarios @pandas.csv --out @o.csv";
        Run(Batch).Expect(0);
        scratch.Write("o.csv", Run("batch @small.lp --perturb rhs=5% --count 9").Expect(0).Output);

        Assert.Contains("has been changed", Run($"{Batch} --resume").Expect(2).Error);
    }

    [Fact]
    public void A_slow_reader_of_a_pipe_that_does_not_block_gets_every_record()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "the dd of GNU sets the mode of the pipe");
        string[] batch = scratch.Arguments("batch @small.lp --perturb rhs=5% --count 20000");
        using Process child = Process.Start(Shell("dd oflag=nonblock count=0 status=none && exec \"$@\"", batch))!;
        string first = child.StandardOutput.ReadLine()!;
        Assert.False(child.WaitForExit(TimeSpan.FromSeconds(1)));

        Assert.Equal(Tool.Run(batch).Output, $"{first}\n{child.StandardOutput.ReadToEnd()}");
        child.WaitForExit();
        Assert.Equal(0, child.ExitCode);
    }

    [Fact]
    public void Standard_output_takes_its_turn_in_a_file_that_the_shell_shares()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "this needs a POSIX shell");
        string[] batch = scratch.Arguments("batch @small.lp --scenarios @pandas.csv");
        Tool.Finish(Shell("{ echo before; \"$@\"; echo after; } > log", batch)).Expect(0);

        Assert.Equal($"before\n{Tool.Run(batch).Output}after\n", File.ReadAllText(scratch.PathOf("log")));
    }

    [Fact]
    public void A_merge_into_a_named_pipe_reaches_its_reader()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "this needs a POSIX shell");
        Run("batch @small.lp --scenarios @pandas.csv --out @part.csv").Expect(0);
        string[] merge = scratch.Arguments("merge @part.csv --out @o.csv");
        ToolRun run = Tool.Finish(Shell("mkfifo o.csv; timeout 120 cat o.csv & \"$@\" && wait", merge));

        Assert.Equal(File.ReadAllText(scratch.PathOf("part.csv")), run.Expect(0).Output);
        Assert.False(File.Exists(scratch.PathOf("o.csv.run")));
    }

    [Fact]
    public void More_parts_merge_than_files_may_be_open()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "this needs a POSIX shell");
        const string Batch = "batch @small.lp --perturb rhs=5% --count 333 --keep x:*";
        for (int part = 0; part < 120; part++)
        {
            Run($"{Batch} --shard {part}/120 --out @part{part}.{(part % 2 == 0 ? "csv" : "parquet")}").Expect(0);
        }
        Tool.Finish(Shell("ulimit -n 100 && exec \"$@\"", ["merge", "part*", "--out", "all.csv"])).Expect(0);

        Assert.Equal(Run(Batch).Output, File.ReadAllText(scratch.PathOf("all.csv")));
    }

    [Fact]
    public void Merge_expands_wildcards_itself_in_folders_too()
    {
        const string Batch = "batch @small.lp --perturb rhs=5% --count 5";
        foreach (int part in new[] { 0, 1 })
        {
            Directory.CreateDirectory(scratch.PathOf($"node{part}"));
            Run($"{Batch} --shard {part}/2 --out @node{part}/part.csv").Expect(0);
            scratch.Write($"node{part}/.hidden", "");
        }
        Run("merge @node?/* --out @all.csv").Expect(0);

        Assert.Equal(Run(Batch).Output, File.ReadAllText(scratch.PathOf("all.csv")));
        Assert.Contains("*.jsonl: no file matches", Run("merge @node?/*.jsonl --out @all.csv").Expect(2).Error);
    }

    [Fact]
    public void A_name_that_is_a_signed_percentage_joins_with_the_scenario_file()
    {
        Run("batch @small.lp --scenarios @pandas.csv --out @o.csv").Expect(0);
        Assert.Equal(["base", "+10%", "-10%"], ResultTable.Read(scratch.PathOf("o.csv")).Column("scenario"));
    }

    [Fact]
    public void Exit_zero_hides_a_status_but_no_failure()
    {
        scratch.Write("crossed.csv", "scenario,lower:coal\na,99\n");
        Run("batch @small.lp --scenarios @crossed.csv").Expect(1);
        Run("batch @small.lp --scenarios @crossed.csv --exit-zero").Expect(0);
        Run("batch @small.lp --scenarios @bad-line.csv --exit-zero").Expect(2);
    }

    private ToolRun Run(string line) => Tool.Run(scratch.Arguments(line));

    /// <summary>A script in which "$@" runs the tool with these arguments.</summary>
    private ProcessStartInfo Shell(string script, string[] arguments)
    {
        ProcessStartInfo start = Tool.Redirected("/bin/sh", ["-c", script, "sh", "dotnet", Tool.Assembly, .. arguments]);
        start.WorkingDirectory = scratch.Folder;
        return start;
    }
}
