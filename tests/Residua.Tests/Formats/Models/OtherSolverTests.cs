using System.Globalization;
using System.Text.RegularExpressions;
using Residua.Testing;
using Residua.Tests.Cli;

namespace Residua.Tests.Formats.Models;

/// <summary>Each common solver finds the objective of a written model, or else a warning names it.</summary>
public sealed class OtherSolverTests
{
    private static readonly string[] Solvers = ["HiGHS", "CBC", "GLPK", "lp_solve"];

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 40)];

    [Theory]
    [InlineData("lp", "")]
    [InlineData("mps", "CBC GLPK")]
    public void A_maximised_model_with_a_constant_is_solved_by_all_that_no_warning_names(string extension, string misled)
    {
        using var scratch = new Scratch();
        string path = scratch.PathOf($"m.{extension}");
        ToolRun run = Tool.Run("correct", OrdinaryInputTests.PathOf("max.lp"), "--write-model", path).Expect(0);
        Assert.Equal(misled, string.Join(' ', Misled(path, 113)));
        Assert.Equal(misled, string.Join(' ', Solvers.Where(solver => run.Error.Contains(solver, StringComparison.Ordinal))));
    }

    [Theory]
    [InlineData("min|-2 x + 4 + [2 x^2]/2|st|c: x >= -5|end", 3, "lp", "CBC GLPK")]
    [InlineData("min|-2 x + 4 + [2 x^2]/2|st|c: x >= -5|end", 3, "mps", "GLPK lp_solve")]
    [InlineData("min|-x|st|c: [x^2] <= 4|bounds|x <= 9|end", -2, "mps", "HiGHS CBC GLPK lp_solve")]
    [InlineData("min|-x|st|c: x >= 1|bounds|x <= 2.5|gen|x|end", -2, "mps", "HiGHS GLPK")]
    [InlineData("min|größe|st|c: größe >= 1|end", 1, "lp", "GLPK")]
    [InlineData("min|x|bounds|x >= 1|end", 1, "lp", "GLPK")]
    public void A_warning_opens_with_those_that_misread(string text, double objective, string extension, string misled)
    {
        using var scratch = new Scratch();
        (Model model, string path) = (Reading.Of(text), scratch.PathOf($"m.{extension}"));
        ModelFile.Write(model, path);
        Assert.Equal(misled, string.Join(' ', Misled(path, objective)));
        Assert.Equal(misled, string.Join(' ', Named(model, path)));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Awkward_names_ranges_bounds_and_integers_mislead_no_solver_unannounced(int seed)
    {
        (Model model, double objective) = Separable(new Random(seed));
        using var scratch = new Scratch();
        foreach (string path in new[] { scratch.PathOf("m.mps"), scratch.PathOf("m.lp") })
        {
            ModelFile.Write(model, path);
            string[] silent = [.. Misled(path, objective).Except(Named(model, path))];
            Assert.True(silent.Length == 0, $"{string.Join(", ", silent)} did not find {objective} in\n{File.ReadAllText(path)}");
        }
    }

    /// <summary>A model with a row for each column, so that its optimum is known.</summary>
    private static (Model Model, double Objective) Separable(Random random)
    {
        var builder = new ModelBuilder(random.Next(2) == 0 ? "" : "a model");
        double sense = random.Next(3) == 0 ? -1 : 1, best = random.Next(-1, 2) / 3.0;
        Expression cost = best;
        foreach (string name in WriterTests.AwkwardNames.OrderBy(_ => random.Next()).Take(random.Next(1, 7)))
        {
            double low = random.Next(-9, 9) + (1 / 3.0), high = low + random.Next(2, 5), price = random.Next(2) == 0 ? 1 / 7.0 : -2;
            double lower = random.Next(3) == 0 ? double.NegativeInfinity : low > 0 && random.Next(2) == 0 ? 0 : Math.Floor(low);
            double upper = random.Next(2) == 0 ? double.PositiveInfinity : Math.Ceiling(high);
            bool isInteger = random.Next(3) == 0;
            Variable x = isInteger ? builder.AddIntegerVariable(name, lower, upper) : builder.AddVariable(name, lower, upper);
            builder.AddConstraint(name, random.Next(2) == 0 ? x.Between(low, high) : price > 0 ? x >= low : x <= high);
            cost += price * x;
            best += price * (price > 0 ? (isInteger ? Math.Ceiling(low) : low) : isInteger ? Math.Floor(high) : high);
        }
        builder.AddConstraint("open", builder.AddVariable("idle") <= double.PositiveInfinity);
        builder.AddConstraint("empty", Expression.Sum([]) <= 1);
        Action<Expression> aim = sense > 0 ? builder.Minimize : builder.Maximize;
        aim(sense * cost);
        return (builder.Build(), sense * best);
    }

    private static IEnumerable<string> Named(Model model, string path) => Solvers.Where(solver =>
        ModelFile.WarningsOnWriting(model, path).Any(warning => warning.Split(';')[0].Contains(solver, StringComparison.Ordinal)));

    private static IEnumerable<string> Misled(string path, double objective) => Solvers
        .Where(solver => solver != "lp_solve" || path.EndsWith(".mps", StringComparison.Ordinal))
        .Where(solver => !(Math.Abs(Solve(solver, path) - objective) <= 1e-6 * (1 + Math.Abs(objective))));

    private static double Solve(string solver, string path)
    {
        string format = path.EndsWith(".mps", StringComparison.Ordinal) ? "--freemps" : "--lp", solution = $"{path}.{solver}";
        return solver switch
        {
            "CBC" => Run(@"\n(?:Optimal objective|Objective value:) +(\S+)", null, "cbc", path, "solve"),
            "GLPK" => Run(@"OPTIMAL\s+Objective:.* (\S+) \(M..imum", solution, "glpsol", format, path, "-o", solution),
            "lp_solve" => Run(@"Value of objective function: (\S+)", null, "lp_solve", "-fmps", path),
            _ => SolveWithHighs(path),
        };
    }

    private static double Run(string pattern, string? solution, string program, params string[] arguments)
    {
        Paths.Require(Tool.Find(program) is not null, $"{program} is not installed");
        string output = Tool.Finish(Tool.Redirected(program, arguments)).Output;
        Match found = Regex.Match(File.Exists(solution) ? File.ReadAllText(solution) : output, pattern);
        return found.Success ? double.Parse(found.Groups[1].Value, CultureInfo.InvariantCulture) : double.NaN;
    }

    private static double SolveWithHighs(string path)
    {
        Paths.Require(Highs.IsAvailable, Highs.Absent);
        using var highs = new Highs();
        try
        {
            return highs.Read(path).Run() == HighsStatus.Optimal ? highs.Objective : double.NaN;
        }
        catch (InvalidOperationException)
        {
            return double.NaN;
        }
    }
}
