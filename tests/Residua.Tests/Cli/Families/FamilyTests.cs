using System.Text;
using System.Text.RegularExpressions;
using Residua.Cli.Families;

namespace Residua.Tests.Cli.Families;

/// <summary>Long answers as families of constraints, within 80 lines.</summary>
public sealed class FamilyTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("demand[north,3] demand[south,1]", "demand[...]", "north|3")]
    [InlineData("c_e_flow2(a_b)_ c_e_flow2(a_c)_", "c_e_flow2(...)", "a_b")]
    [InlineData("x[1][a] x[2][b]", "x[...]", "1|a")]
    [InlineData("ROW0012 ROW0013", "ROW...", "0012")]
    [InlineData("co2_cap_2030_t4 co2_cap_2031_t4", "co2_cap_...", "2030|t4")]
    [InlineData("17 18", "...", "17")]
    [InlineData("budget2030 cap_a cap_b", "budget2030", "")]
    [InlineData("need_oslo need_rome need_bern need_kyiv need_riga need_nice need_york need_cork need", "need_...", "oslo")]
    public void A_name_is_split_by_what_the_others_show(string all, string label, string indices)
    {
        string[] names = all.Split(' ');
        Stem stem = new NameStems(names).Of(names[0]);
        Assert.Equal((label, indices), (stem.Label, string.Join('|', stem.IndicesOf(names[0]))));
    }

    [Theory]
    [InlineData("b,h10 a,h8 a,h9", "a, b; h8 to h10")]
    [InlineData("2019 2038 2037 2040 2039 2020", "2019, 2020, 2037 to 2040")]
    [InlineData("bus9 bus1 bus5 bus3 bus7", "bus9, bus1 and 3 more")]
    [InlineData("a,1 b", "a_1, b")]
    [InlineData("99999999999 99999999998", "99999999998, 99999999999")]
    public void Indices_are_runs_or_else_the_leading_values(string members, string text) =>
        Assert.Equal(text, IndexSets.Describe(members.Split(' ').Select(member => member.Split(',')), mostNamed: 2));

    [Fact]
    public void A_long_correction_leads_with_its_families_and_a_flag_lists_all()
    {
        string model = Model(Rows(50, k => $"need[n,{k}]: x >= {k}") + Rows(9, k => $"need[s,{k}]: x >= 0") + "cap: x <= -2\n", "x = 0");
        string[] lines = Lines("correct", model, "--norm", "l1");

        Assert.Equal("51 constraints move, in 2 families:", lines[2]);
        Assert.Equal(["need[...] row lower 50 59 -1275 -50 n; 1 to 50", "cap row upper 1 1 +2 +2"], lines[4..6]);
        Assert.Equal(["need[n,50] row lower 50 0 -50", "need[n,31] row lower 31 0 -31"], [lines[9], lines[28]]);
        Assert.StartsWith("violation 1277", lines[30], StringComparison.Ordinal);
        Assert.Equal(50, Lines("correct", model, "--full").Count(line => line.StartsWith("need[n,", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_long_conflict_shows_what_each_family_adds()
    {
        string model = Model($"need: {Rows(50, k => $" + x{k}")} >= 103\n", Rows(50, k => $"x{k} <= 2"));
        string[] lines = Lines("explain", model);

        Assert.Equal(["need row lower 1 1 -103", "x... column upper 50 50 +100 1 to 50"], lines[4..6]);
        Assert.Equal("Times their multipliers, all 51 add up to 0 <= -3.", lines[^2]);
        Assert.Equal(50, Lines("explain", model, "--full").Count(line => line.Contains("(upper bound)", StringComparison.Ordinal)));

        string[] held = Lines("correct", model, "--rules", scratch.Write("rules.csv", "pattern,weight\nneed,hard\n"));
        Assert.Equal(["51 constraints, in 2 families:", "x... column upper 50 50 1 to 50"], [held[2], held[4]]);
    }

    [Theory]
    [InlineData("correct", "and 280 constraints in 280 families of less weight")]
    [InlineData("explain --all", "conflict: 300 conflicts that share no constraint")]
    public void Hundreds_of_families_and_conflicts_fit_in_80_lines(string command, string line)
    {
        static string Word(int k) => string.Concat($"{k}".Select(digit => (char)(digit - '0' + 'k')));
        string model = Model(Rows(300, k => $"r{Word(k)}: x{k} >= {k}"), Rows(300, k => $"x{k} <= 0"));
        string[] lines = Lines([.. command.Split(' '), model]);
        Assert.InRange(lines.Length, 40, 80);
        Assert.Contains(line, lines);
    }

    [Fact]
    public void A_grid_under_outage_names_its_line_and_hours()
    {
        string[] lines = Lines("correct", Paths.Shared("applications/grid/case118_ieee_24h_outage.mps.gz"), "--stage", "violation");
        Assert.InRange(lines.Length, 20, 80);
        Assert.Contains(lines, line => line.StartsWith("flow[...] row lower", StringComparison.Ordinal)
            && line.Contains("line21_15_17", StringComparison.Ordinal) && line.EndsWith("h8 to h22", StringComparison.Ordinal));
    }

    private static string Rows(int count, Func<int, string> row) =>
        new StringBuilder().AppendJoin('\n', Enumerable.Range(1, count).Select(row)).Append('\n').ToString();

    /// <summary>The output, with the padding of its tables taken out.</summary>
    private static string[] Lines(params string[] arguments) =>
        [.. Tool.Run(arguments).Output.Split('\n').Select(line => Regex.Replace(line, " +", " ").Trim())];

    private string Model(string rows, string bounds) => scratch.Write("model.lp", $"min\nst\n{rows}bounds\n{bounds}\nend\n");
}
