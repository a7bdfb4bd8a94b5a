using System.Diagnostics;
using System.Text.RegularExpressions;
using CsCheck;
using Residua.Cli.Commands;

namespace Residua.Tests.Cli.Commands;

public sealed class SubmitCommandTests : IDisposable
{
    private readonly Scratch scratch = new();

    public SubmitCommandTests() => Assert.SkipWhen(OperatingSystem.IsWindows(), "submit needs a POSIX shell");

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_shell_reads_every_quoted_word_back_unchanged() =>
        Gen.String[Gen.Char["ab '\"\\$`*?~#;&|<>(){}!\n\t=%é"], 0, 12].Array[50].Check(
            words => Assert.Equal(
                string.Concat(words.Select(word => $"{word}\0")),
                Shell($"printf '%s\\0' {string.Join(' ', words.Select(SlurmScript.Quote))}").Expect(0).Output),
            iterations: 10);

    [Fact]
    public void The_printed_script_gives_the_bytes_of_a_plain_run_whatever_the_names()
    {
        const string Model = "it's $(touch hit) `a` \"b\" *\n.lp", Out = "50% of; it's.jsonl";
        File.Copy(Fixture.Plant, scratch.PathOf(Model));
        string[] batch =
        [
            Model, "--perturb", "rhs=5%", "--count", "20", "--seed", "-3", "--detail", "--rules", Fixture.PathOf("hard.csv"),
            "--keep", "x:*", "--keep", "shift:capacity_*",
        ];
        string[] submit = ["submit", .. batch, "--out", Out, "--shards", "2", "--dry-run"];
        Run(["batch", .. batch, "--out", "plain.jsonl"]).Expect(1);
        string script = Run([.. submit, "--report", "page.html", "--sbatch=--comment=it's $HOME"]).Expect(0).Output;
        Assert.False(Directory.Exists(scratch.PathOf($"{Out}.parts")));

        // This sbatch runs a job at once, and fails if the job does.
        const string Sbatch = """
            sbatch() {
              printf '%s\n' "$@" >> arguments
              tasks=0
              while [ "$1" != --wrap ]; do case $1 in --array=*) tasks='0 1';; esac; shift; done
              for task in $tasks; do SLURM_ARRAY_TASK_ID=$task sh -c "$2" || return; done
              echo '7;b'
            }

            """;
        Assert.Equal("Submitted array job 7 and merge job 7 on cluster b\n", Shell(Sbatch + script).Expect(0).Output);

        Assert.Equal(File.ReadAllBytes(scratch.PathOf("plain.jsonl")), File.ReadAllBytes(scratch.PathOf(Out)));
        Assert.Contains("20 of 20 scenarios", File.ReadAllText(scratch.PathOf("page.html")));
        Assert.Equal(2, File.ReadLines(scratch.PathOf("arguments")).Count(line => line == "--comment=it's $HOME"));
        Assert.Contains("--dependency=afterok:7", File.ReadLines(scratch.PathOf("arguments")));
        Assert.False(File.Exists(scratch.PathOf("hit")));
        Assert.Contains("earlier submission", Run(submit).Expect(2).Error);
    }

    [Theory]
    [InlineData("4711;b", "--clusters=b ")]
    [InlineData("4711", "")]
    public void The_merge_and_the_clean_up_go_to_the_cluster_that_took_the_array(string reply, string cluster)
    {
        // This sbatch takes the array and refuses the merge.
        string mocks = $$"""
            sbatch() { echo "$*" | head -n 1 >> calls; case $* in *--array=*) echo '{{reply}}' ;; *) return 1 ;; esac; }
            scancel() { echo "scancel $*" >> calls; }

            """;
        Assert.NotEqual(0, Shell(mocks + Script("--sbatch=--clusters=a,b", "--max-running", "2")).ExitCode);

        string[] calls = File.ReadAllLines(scratch.PathOf("calls"));
        Assert.Contains("--clusters=a,b --array=0-4%2 ", calls[0]);
        Assert.Contains($"--clusters=a,b {cluster}--dependency=afterok:4711 ", calls[1]);
        Assert.Equal($"scancel {cluster}4711", calls[2]);
    }

    [Fact]
    public void A_task_that_cannot_start_fails_and_no_earlier_result_passes_for_the_new_one()
    {
        string[] earlier = [scratch.Write("out.csv", "old"), scratch.Write("out.csv.run", "{}"), scratch.Write("page.html", "<p>")];
        string launcher = scratch.Write("launcher", "exit 1\n");
        string script = Regex.Replace(Script("--report", "page.html"), "exec .*? batch ", $"exec sh {launcher} batch ");
        const string Sbatch = """
            sbatch() {
              while [ "$1" != --wrap ]; do shift; done
              case $2 in *--shard*) SLURM_ARRAY_TASK_ID=0 sh -c "$2" && echo succeeded > task || echo "failed with $?" > task ;; esac
              echo 7
            }

            """;
        Assert.Equal("Submitted array job 7 and merge job 7\n", Shell(Sbatch + script).Expect(0).Output);

        Assert.Equal("failed with 1\n", File.ReadAllText(scratch.PathOf("task")));
        Assert.DoesNotContain(earlier, File.Exists);
    }

    [Theory]
    [InlineData("return 1")]
    [InlineData("echo 'Job would start at noon'")]
    public void Earlier_results_stay_if_no_job_is_queued(string sbatch)
    {
        string earlier = scratch.Write("out.csv", "old");
        Shell($"sbatch() {{ {sbatch}; }}\n{Script()}").Expect(1);
        Assert.True(File.Exists(earlier));
    }

    [Theory]
    [InlineData("--integers", "keep")]
    [InlineData("--norm", "count")]
    public void An_option_reaches_the_tasks_and_the_report(string option, string value) =>
        Assert.Equal(2, Regex.Count(Script(option, value, "--report", "page.html"), $" batch .* {option} {value} "));

    [Fact]
    public void Submit_takes_every_option_of_batch_but_those_that_it_sets()
    {
        static IEnumerable<string> Options(string command) =>
            Regex.Matches(Tool.Run(command, "--help").Output, @"^  (--[a-z-]+)", RegexOptions.Multiline)
                .Select(match => match.Groups[1].Value);

        Assert.Equal(["--shard", "--exit-zero"], Options("batch").Except(Options("submit")));
    }

    [Theory]
    [InlineData("plant.lp --perturb rhs=1% --count 5", "--shards N is required")]
    [InlineData("plant.lp --shards 2", "give either")]
    [InlineData("plant.lp --shards 2 --scenarios -", "standard input")]
    [InlineData("plant.lp --shards 2 --perturb rhs=1% --count 5 --detail", ".jsonl")]
    [InlineData("plant.lp --shards 2 --perturb rhs=1% --count 5 --sbatch=--array=1-9", "itself")]
    [InlineData("plant.lp --shards 2 --perturb rhs=1% --count 5 --sbatch=--arr=0-1%2", "--max-running N")]
    [InlineData("absent.lp --shards 2 --perturb rhs=1% --count 5", "absent.lp: ")]
    public void What_would_fail_in_the_queue_is_refused_at_once(string line, string cause) =>
        Assert.Contains(cause, Fixture.Run($"submit {line} --out {scratch.PathOf("out.csv")} --dry-run").Expect(2).Error);

    /// <summary>Runs only against the throw-away Slurm of .ci/slurm, never against a cluster that happens to be there.</summary>
    [Fact]
    public void On_Slurm_a_requeued_task_resumes_and_the_merge_gives_the_bytes_of_a_plain_run()
    {
        Paths.Require(Environment.GetEnvironmentVariable("RESIDUA_TEST_SLURM") == "1", "no test Slurm is running; see .ci/slurm");
        string model = Paths.Shared("models/netlib-infeasible/refinery.mps.gz");
        string[] batch = [model, "--perturb", "rhs=5%", "--count", "20000", "--norm", "l1", "--keep", "x:*1", "--keep", "price:*1"];
        string submitted =
            Run(["submit", .. batch, "--out", "merged.csv", "--shards", "3", "--max-running", "1", "--sbatch=--time=20"]).Expect(0).Output;
        string[] jobs = [.. Regex.Matches(submitted, @"\d+").Select(match => match.Value)];
        var part = new FileInfo(scratch.PathOf("merged.csv.parts/part-0-of-3.csv"));

        WaitUntil(() => new FileInfo(part.FullName) is { Exists: true, Length: > 1000 }, pause: 2);
        Assert.Contains("ArrayTaskThrottle=1", Shell($"scontrol show job {jobs[0]}").Output);
        Shell($"scontrol requeue {jobs[0]}_0").Expect(0);
        WaitUntil(() => Shell($"squeue --noheader --jobs={jobs[0]},{jobs[1]}").Expect(0).Output.Length == 0, pause: 250);
        Assert.InRange(Run(["batch", .. batch, "--out", "plain.csv"]).ExitCode, 0, 1);

        Assert.Contains("Restarts=1", Shell($"scontrol show job {jobs[0]}_0").Output);
        Assert.Equal(File.ReadAllBytes(scratch.PathOf("plain.csv")), File.ReadAllBytes(scratch.PathOf("merged.csv")));
    }

    private static void WaitUntil(Func<bool> condition, int pause)
    {
        for (var clock = Stopwatch.StartNew(); !condition(); Thread.Sleep(pause))
        {
            Assert.True(clock.Elapsed < TimeSpan.FromMinutes(10), "Slurm did not get there");
        }
    }

    private string Script(params string[] more) =>
        Run(["submit", Fixture.Plant, "--perturb", "rhs=1%", "--count", "5", "--shards", "5", "--out", "out.csv", "--dry-run", .. more])
            .Expect(0).Output;

    private ToolRun Run(string[] arguments) => InScratch(Tool.StartInfo(arguments));

    private ToolRun Shell(string script) => InScratch(Tool.Redirected("/bin/sh", "-c", script));

    private ToolRun InScratch(ProcessStartInfo start)
    {
        start.WorkingDirectory = scratch.Folder;
        return Tool.Finish(start);
    }
}
