using System.Text;
using Microsoft.Playwright;
using Residua.Answers;
using Residua.Cli.Reports;
using Residua.Elastic;
using Residua.Tests.Formats;

namespace Residua.Tests.Cli.Reports;

/// <summary>One headless Chromium for the tests of a class, started when the first needs it.</summary>
public sealed class Chromium : IAsyncDisposable
{
    private IPlaywright? driver;
    private IBrowser? browser;

    public async Task<IPage> NewPage(int width)
    {
        string? program = Tool.Find("chromium") ?? Tool.Find("chromium-browser") ?? Tool.Find("google-chrome");
        Paths.Require(program is not null, "Chromium is not on PATH");
        driver ??= await Playwright.CreateAsync();
        browser ??= await driver.Chromium.LaunchAsync(new() { ExecutablePath = program });
        return await browser.NewPageAsync(new() { ViewportSize = new() { Width = width, Height = 800 }, Offline = true });
    }

    public async ValueTask DisposeAsync()
    {
        await (browser?.CloseAsync() ?? Task.CompletedTask);
        driver?.Dispose();
    }
}

public sealed class ReportTests(Chromium chromium) : IClassFixture<Chromium>, IDisposable
{
    private const string Markup = "<img/src=x/onerror=alert(1)></script>\"'&{{page}}";

    private readonly Scratch scratch = new();
    private readonly List<string> faults = [];

    private string Report => scratch.PathOf("report.html");

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task A_model_report_shows_the_verdict_and_sorts_and_searches_its_shifts()
    {
        Tool.Run("correct", Shortfalls(["cap2", "cap10", "other"], [9, 100, 20]), "--report", Report).Expect(0);
        IPage page = await Open(width: 1200);
        ILocator names = page.Locator("#shifts tbody tr:visible td:first-child");

        Assert.Equal("corrected", await page.InnerTextAsync(".badge"));
        Assert.Contains("Gap of the proof", await page.InnerTextAsync(".figures"));
        Assert.Equal(["cap10", "other", "cap2"], await page.Locator("#largest .label").AllInnerTextsAsync());
        await page.ClickAsync("#shifts th :text-is('by')");
        await page.ClickAsync("#shifts th[aria-sort]");
        Assert.Equal(["cap2", "other", "cap10"], await names.AllInnerTextsAsync());
        await page.ClickAsync("#shifts th:first-child");
        Assert.Equal(["cap2", "cap10", "other"], await names.AllInnerTextsAsync());
        await page.FillAsync("#shifts input", "CAP");
        Assert.Equal(["cap2", "cap10"], await names.AllInnerTextsAsync());
        Assert.Empty(faults);
    }

    [Fact]
    public async Task Names_stay_text_and_a_narrow_window_does_not_scroll_sideways()
    {
        Tool.Run("correct", Shortfalls([Markup, new string('w', 250)], [2, 1]), "--report", Report).Expect(0);
        IPage page = await Open(width: 360);

        Assert.Equal(Markup, await page.InnerTextAsync("#shifts tbody td"));
        Assert.Equal(Markup, await page.InnerTextAsync("#largest .label"));
        Assert.Equal(0, await page.Locator("img").CountAsync());
        Assert.Equal(360, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
        Assert.Empty(faults);
    }

    [Fact]
    public async Task A_batch_report_shows_shares_distributions_stems_and_the_worst()
    {
        string model = Shortfalls(["need[a]", "need[b]"], [0, 0]);
        string scenarios = scratch.Write("scenarios.csv",
            "scenario,rhs:need[a],rhs:need[b]\ncalm,,\n<b>storm</b>,-3,-4\nbreeze,-1,\nstill,1,1\n");
        Tool.Run("batch", model, "--scenarios", scenarios, "--report", Report).Expect(0);
        IPage page = await Open(width: 360);
        Task<IReadOnlyList<string>> FirstRow(string id) => page.Locator($"#{id} tbody tr:first-child td").AllInnerTextsAsync();

        Assert.StartsWith("2 of 4 scenarios are infeasible", await page.InnerTextAsync("#verdict"));
        Assert.Equal(2, await page.Locator("#violations .histogram i:not(.empty)").CountAsync());
        Assert.Equal(["need[...]", "row", "2", "3", "2.6667", "4"], await FirstRow("stems"));
        Assert.Equal(["need[a]", "row", "upper", "2", "50.0%", "2", "3"], await FirstRow("constraints"));
        Assert.Equal(["<b>storm</b>", "corrected", "5", "0"], await FirstRow("worst"));
        Assert.Equal(360, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
        Assert.Empty(faults);
    }

    [Fact]
    public async Task An_explanation_has_a_report_with_its_families_and_algebra()
    {
        Tool.Run("explain", Shortfalls([Markup], [3]), "--report", Report).Expect(0);
        IPage page = await Open(width: 360);

        Assert.Equal("These 2 constraints contradict each other, and each is needed for that.", await page.InnerTextAsync("#verdict"));
        Assert.Equal([$"{Markup}, upper"], await page.Locator("#shares .label").AllInnerTextsAsync());
        Assert.Equal(["x <= -3", "x >= 0"], await page.Locator("#conflict small").AllInnerTextsAsync());
        Assert.Equal(2, await page.Locator("#families tbody tr").CountAsync());
        Assert.Equal(360, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
        Assert.Empty(faults);
    }

    [Theory]
    [InlineData("pattern,priority\nsupply,1", "no correction under these priorities is smaller than 10")]
    [InlineData("pattern,cap\nsupply,0.5", "no correction within these caps is smaller than 5.0249378")]
    [InlineData("pattern,weight\nsupply,hard", "no correction among the constraints that may move is smaller than 10")]
    [InlineData("pattern,weight\nsupply,1", "no correction is smaller than 0.99503719")]
    public void The_claim_of_a_least_correction_states_its_conditions(string rules, string claim)
    {
        string model = OrdinaryInputTests.PathOf("priority.lp");
        Tool.Run("correct", model, "--rules", scratch.Write("r.csv", rules), "--report", Report).Expect(0);
        string html = File.ReadAllText(Report);

        Assert.Contains(claim, html);
        Assert.Contains($"its least {claim["no ".Length..claim.IndexOf(" is ", StringComparison.Ordinal)]}.</p>", html);
    }

    [Fact]
    public void A_limit_without_a_point_still_shows_its_bound()
    {
        var answer = new Answer(new Instance(new Corrector(ModelFile.Read(Fixture.Plant)).Problem));
        answer.Fail("out of time");
        answer.Outcome = answer.Outcome with { ViolationBound = 12 };
        ModelReport.Write(Report, Fixture.Plant, answer);

        Assert.Matches("(?s)no point was found.*no correction is smaller than 12", File.ReadAllText(Report));
    }

    [Fact]
    public void A_conflict_report_names_its_members()
    {
        Fixture.Run($"correct plant.lp --rules hard.csv --report {Report}").Expect(1);

        Assert.Contains("<td>capacity_gas</td><td>row</td><td>upper</td>", File.ReadAllText(Report));
    }

    [Fact]
    public void A_table_is_cut_short_and_says_so()
    {
        int count = Html.MostRows + 500;
        string model = Shortfalls([.. Enumerable.Range(0, count).Select(k => $"r{k}")], [.. Enumerable.Range(1, count)]);
        Tool.Run("correct", model, "--report", Report).Expect(0);
        string html = File.ReadAllText(Report);

        Assert.Equal(Html.MostRows, html.AsSpan(html.IndexOf("id=\"shifts\"", StringComparison.Ordinal)).Count("<tr><td"));
        Assert.Contains("The first 2,000 rows of 2,500 are shown", html);
    }

    [Fact]
    public void A_batch_report_does_not_grow_with_the_scenarios()
    {
        long Size(int count)
        {
            Fixture.Run($"batch plant.lp --perturb rhs=20% --count {count} --report {Report}").Expect(0);
            return new FileInfo(Report).Length;
        }

        Assert.InRange(Size(50_000) - Size(500), -2000, 2000);
    }

    /// <summary>A model whose rows x ≤ −shortfall must each move by exactly their shortfall, since x ≥ 0.</summary>
    private string Shortfalls(string[] names, int[] shortfalls) => scratch.Write("model.mps", new StringBuilder("ROWS\n N cost\n")
        .AppendJoin("", names.Select(name => $" L {name}\n"))
        .Append("COLUMNS\n x cost 1\n").AppendJoin("", names.Select(name => $" x {name} 1\n"))
        .Append("RHS\n").AppendJoin("", names.Select((name, k) => $" rhs {name} {-shortfalls[k]}\n"))
        .Append("ENDATA\n").ToString());

    /// <summary>Opens the report offline. Any error, dialog or request for another file is a fault.</summary>
    private async Task<IPage> Open(int width)
    {
        IPage page = await chromium.NewPage(width);
        string address = new Uri(Report).AbsoluteUri;
        page.PageError += (_, error) => faults.Add(error);
        page.Console += (_, message) => faults.Add(message.Text);
        page.Dialog += (_, dialog) => faults.Add(dialog.Message);
        page.Request += (_, request) => faults.AddRange(request.Url == address ? [] : [request.Url]);
        await page.GotoAsync(address);
        return page;
    }
}
