using Residua.Datasets;
using Residua.Testing;

namespace Residua.Tests.Datasets;

public sealed class DatasetTests
{
    [Fact]
    public void The_committed_files_are_what_the_generator_makes()
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("residua-datasets-");
        try
        {
            Array.ForEach(Dataset.All(), dataset => dataset.Write(folder.FullName));
            Assert.Equal(12, folder.GetFiles().Length);
            Assert.All(folder.GetFiles(), made =>
                Assert.Equal(File.ReadAllLines(made.FullName), File.ReadAllLines(Paths.InRepository($"datasets/{made.Name}"))));
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(2, 1)]
    [InlineData(5, 2)]
    public void Every_size_and_seed_gives_an_infeasible_model_that_is_corrected(int size, int seed) =>
        Assert.All(Dataset.All(size, seed).Zip(Dataset.All()), pair =>
        {
            Model model = pair.First.Model;
            Assert.InRange(model.ColumnCount, size * pair.Second.Model.ColumnCount, 1.2 * size * pair.Second.Model.ColumnCount);
            var corrector = new Corrector(model, new CorrectionOptions { Integers = Integrality.Keep });
            Assert.Equal(Status.Corrected, corrector.Correct(default, TestContext.Current.CancellationToken).Status);
        });

    [Fact]
    public void Dispatch_is_infeasible_only_through_the_evening_peak_in_the_south()
    {
        Paths.Require(Highs.IsAvailable, Highs.Absent);
        Model model = new Dispatch(1, 0).Model;
        Assert.Equal(Status.Corrected, StatusWhenOnly("demand[south,h18]", "demand[south,h19]"));
        Assert.Equal(Status.Conflict, StatusWhenOnly("demand[south,h18]"));
        Assert.Equal(Status.Conflict, StatusWhenOnly("demand[south,h19]"));

        Status? StatusWhenOnly(params string[] moving)
        {
            Rule[] rules = [new("*") { Weight = Rule.Hard }, .. moving.Select(name => new Rule(name) { Weight = 1 })];
            return Oracle.Solve(model, new CorrectionOptions { Norm = Norm.L1, Rules = rules })?.Status;
        }
    }
}
