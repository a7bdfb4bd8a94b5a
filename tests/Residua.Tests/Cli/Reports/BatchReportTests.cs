using System.Net;
using System.Text.RegularExpressions;
using CsCheck;
using Residua.Batching;
using Residua.Cli.Batches;
using Residua.Cli.Reports;
using Residua.Elastic;
using Residua.Tests.Batching;

namespace Residua.Tests.Cli.Reports;

public sealed class BatchReportTests : IDisposable
{
    private readonly Scratch scratch = Scratch.CopyOf("Cli/Batches/Inputs");

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Violations_that_differ_by_round_off_make_one_bar() =>
        Assert.Equal(["4.08248: 4 scenarios"], Bars(Report("@names.mps --scenarios @names.csv"), "violations"));

    [Fact]
    public void Feasible_scenarios_stay_out_of_the_histogram_of_violations()
    {
        scratch.Write("s.csv", "rhs:demand\n" + string.Concat(Enumerable.Repeat("0\n", 500)) + "10000\n20000\n20000\n");
        string page = Report("@priority.lp --rules @priority-rules.csv --scenarios @s.csv");

        Assert.Equal(["10,000 to 10,500: 1 scenario", "19,500 to 20,000: 2 scenarios"], Bars(page, "violations"));
        Assert.Contains("The 3 scenarios with a proved correction: from 10,000 to 20,000", page);
        Assert.Contains("the least under these priorities", page);
    }

    [Fact]
    public void What_caps_leave_uncorrected_is_said_and_not_counted_as_within_the_largest_violation()
    {
        scratch.Write("s.csv", "rhs:demand\n1\n1000\n");
        scratch.Write("caps.csv", "pattern,cap\n*,5\n");
        string page = Report("@priority.lp --rules @caps.csv --scenarios @s.csv", exitCode: 1);

        Assert.Contains("2 of 2 scenarios are infeasible as given. 1 cannot be corrected by the moves that are allowed.", page);
        Assert.Contains("of those proved; 99% stay within", page);
        Assert.Contains("Each correction is the least within these caps", page);
    }

    [Fact]
    public void A_scenario_that_is_not_decided_is_not_taken_for_feasible()
    {
        Problem problem = new Corrector(Plant.Model).Problem;
        var summary = new BatchSummary(problem);
        summary.AddStored("open", new Outcome(Status.Limit, Violation: 3, ViolationBound: 0, Objective: 1));
        summary.AddStored("bounded", new Outcome(Status.Limit, Violation: 3, ViolationBound: 2, Objective: 1));
        BatchReport.Write(scratch.PathOf("page.html"), "plant.mps", problem, summary, Shard.Whole);

        Assert.Contains("1 of 2 scenarios is proved infeasible as given. Not proved: 2.", File.ReadAllText(scratch.PathOf("page.html")));
    }

    [Fact]
    public void The_page_says_whether_integers_were_kept()
    {
        scratch.Write("whole.lp", "Minimize\n x\nSubject To\n half: 2 x = 1\nGenerals\n x\nEnd\n");
        scratch.Write("s.csv", "rhs:half\n1\n2\n");

        Assert.Contains("0 of 2 scenarios are infeasible with integrality dropped.", Report("@whole.lp --scenarios @s.csv"));
        string kept = Report("@whole.lp --scenarios @s.csv --integers keep");
        Assert.Contains("1 of 2 scenarios is infeasible as given. Every proof rests on HiGHS's search", kept);
        Assert.DoesNotContain("dropped", kept);
    }

    [Fact]
    public void A_count_is_not_called_a_norm()
    {
        string page = Report("@small.lp --scenarios @pandas.csv --norm count");
        Assert.Contains("Violation: weighted number of constraints", page);
        Assert.Equal(["1: 3 scenarios"], Bars(page, "violations"));
    }

    [Fact]
    public void The_page_of_a_shard_does_not_pass_for_that_of_the_batch() =>
        Assert.Contains("small.lp: shard 1/2", Report("@small.lp --scenarios @pandas.csv --shard 1/2"));

    [Fact]
    public void Every_number_falls_in_the_bar_whose_edges_hold_it() =>
        Gen.Select(Gen.Double[-3, 3].Array[1, 40], Gen.Int[-6, 9], Gen.Int[0, 2]).Check(
            drawn =>
            {
                (double[] draws, int power, int shape) = drawn;
                double[] numbers = [.. draws.Select(x => double.Exp10(power) * (shape == 0 ? x : shape == 1 ? 1e4 + x : double.Exp10(x)))];
                var values = new Distribution();
                Array.ForEach(numbers, values.Add);
                var bins = Bins.Of(values, noise: 1e-10 * numbers.Max(Math.Abs));

                Assert.InRange(bins.Counts.Length, 1, 32);
                for (int k = 0; k < bins.Edges.Length; k++)
                {
                    double slack = 1e-8 * (bins.IsLogarithmic ? bins.Edges[k] : numbers.Max(Math.Abs));
                    (double below, double above) = (bins.Edges[k] - slack, bins.Edges[k] + slack);
                    Assert.InRange(bins.Counts[..k].Sum(), numbers.Count(x => x < below), numbers.Count(x => x <= above));
                }
                Assert.Equal(numbers.Length, bins.Counts.Sum());
            },
            iterations: 300);

    /// <summary>The label of each bar that is not empty.</summary>
    private static IEnumerable<string> Bars(string page, string section) =>
        Regex.Matches(page.Split($"id=\"{section}\"")[1].Split("</section>")[0], "<span title=\"([^\"]*)\"><i class=\"(?!empty)")
            .Select(match => match.Groups[1].Value);

    private string Report(string line, int exitCode = 0)
    {
        Tool.Run(scratch.Arguments($"batch {line} --report @page.html")).Expect(exitCode);
        return WebUtility.HtmlDecode(File.ReadAllText(scratch.PathOf("page.html")));
    }
}
