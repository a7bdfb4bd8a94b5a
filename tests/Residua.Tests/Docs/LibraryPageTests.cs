namespace Residua.Tests.Docs;

/// <summary>The C# of docs/library.md is compiled here, line for line, and run.</summary>
public sealed class LibraryPageTests : IDisposable
{
    private static readonly string Page = File.ReadAllText(Paths.InRepository("docs/library.md"));

    // Stands in for the real console in the examples.
    private StringWriter Console { get; } = new() { NewLine = "\n" };

    public void Dispose() => Console.Dispose();

    [Fact]
    public void Each_example_is_the_code_that_runs_here()
    {
        static string Unindented(string code) =>
            string.Join('\n', code.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries));

        string source = Unindented(File.ReadAllText(Paths.InRepository("tests/Residua.Tests/Docs/LibraryPageTests.cs")));
        string[] examples = [.. Page.Split("```csharp\n").Skip(1).Select(rest => rest.Split("```")[0].Replace("using Residua;", ""))];
        Assert.NotEmpty(examples);
        Assert.All(examples, example => Assert.Contains(Unindented(example), source));
    }

    [Fact]
    public void The_page_names_every_public_type() =>
        Assert.All(typeof(Corrector).Assembly.GetExportedTypes(), type => Assert.Contains($"`{type.Name}`", Page));

#pragma warning disable xUnit1051 // The examples take no cancellation token.
    [Fact]
    public void The_model_from_arrays_is_that_of_the_readme()
    {
        double none = double.PositiveInfinity;
        Model plant = Model.FromArrays(
            costs: [3, 5], columnLower: [0, 0], columnUpper: [60, 40],
            rowLower: [130, -none], rowUpper: [none, 140],
            rowStarts: [0, 2, 4], columnIndices: [0, 1, 0, 1], values: [1, 1, 2, 1],
            columnNames: ["coal", "gas"], rowNames: ["demand", "emissions"]);

        Assert.Equal(374, new Corrector(plant).Correct().Objective, 6);
    }

    [Fact]
    public async Task The_four_calls_give_the_same_numbers()
    {
        Model model = ModelFile.Read("datasets/dispatch.mps");
        var options = new CorrectionOptions { Norm = Norm.L1, TimeLimit = TimeSpan.FromMinutes(1) };
        var corrector = new Corrector(model, options, [Parameter.Rhs("demand[south,h18]"), Parameter.Rhs("demand[south,h19]")]);

        var stress = new Corrector(model, options, [Parameter.Scale(Parameter.Rhs("demand*")), Parameter.Drop("line*")]);
        CorrectionResult stressed = stress.Correct([1.1, 1]);

        double[] x = new double[model.ColumnNames.Count];
        Outcome outcome = corrector.CorrectInto([1100, double.NaN], x);

        foreach (Shift shift in corrector.Correct([1500, 1600]).Shifts)
        {
            Console.WriteLine($"{shift.Name}: {shift.From} to {shift.To}");
        }

        double[] scenarios = [900, 950, 1500, 1600, 1100, double.NaN];
        var outcomes = new Outcome[3];
        double[] prices = new double[3 * model.RowNames.Count];
        corrector.CorrectMany(scenarios, outcomes, x: default, prices);

        var requests = System.Threading.Channels.Channel.CreateBounded<ReadOnlyMemory<double>>(100);
        await requests.Writer.WriteAsync(new double[] { 1500, 1600 });
        requests.Writer.Complete();

        await foreach (CorrectionResult result in corrector.CorrectAsync(requests.Reader.ReadAllAsync()))
        {
            Console.WriteLine($"{result.Status} {result.Violation}");
        }

        Assert.InRange(stressed.Violation, 0, stress.Correct([1.1, 0]).Violation - 1);
        Assert.Equal(outcome, outcomes[2]);
        Assert.Equal(corrector.Correct([900, 950]).Prices, prices[..model.RowNames.Count]);
        Assert.Contains(" to ", Console.ToString());
        Assert.EndsWith($"Corrected {outcomes[1].Violation}\n", Console.ToString());
    }

    // The examples run from the root of the checkout.
    private static class ModelFile
    {
        public static Model Read(string path) => Residua.ModelFile.Read(Paths.InRepository(path));
    }
}
