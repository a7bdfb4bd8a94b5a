using Residua.Testing;

namespace Residua.Tests.Diagnosis;

/// <summary>Explains the infeasible public LPs, and has HiGHS confirm each set.</summary>
public sealed class PublicModelTests
{
    // HiGHS cannot judge these sets, whose multipliers span many orders of magnitude. docs/explain.md names them too.
    private static readonly string[] IllConditioned = ["qual", "vol1", "INF-PILOT4"];

    public PublicModelTests() => Paths.Require(Highs.IsAvailable, Highs.Absent);

    [Fact]
    public void Every_clearly_infeasible_model_has_an_irreducible_set()
    {
        var runner = new CorpusRunner(Paths.Shared("models"));
        string[] files =
        [
            .. from reference in runner.References
               where reference.Norm == Norm.L1 && reference.Expected.Violation > 1e-3
                   && Path.GetDirectoryName(reference.File) is "netlib-infeasible" or "chinneck"
               select reference.File,
        ];

        var objections = new List<string>();
        foreach (string file in files)
        {
            Model model = ModelFile.Read(Paths.Shared($"models/{file}"));
            Explanation explanation = Explainer.Explain(model, TimeSpan.FromSeconds(60), TestContext.Current.CancellationToken);
            Assert.True(explanation.IsIrreducible, $"{file}: {explanation.Status}, {explanation.Reason}");
            Contradiction.Check(model, explanation);
            string name = Path.GetFileName(file).Split('.')[0];
            if (!IllConditioned.Contains(name) && ConflictAudit.Objection(model, explanation.Conflict) is { } objection)
            {
                objections.Add($"{file}: {objection}");
            }
        }

        Assert.Equal(54, files.Length);
        Assert.True(objections.Count == 0, string.Join('\n', objections));
    }

    [Theory]
    [InlineData("netlib-infeasible/bgdbg1")]
    [InlineData("netlib-infeasible/mondou2")]
    [InlineData("chinneck/IC-bupa")]
    public void All_conflicts_are_disjoint_and_leave_a_feasible_rest(string name)
    {
        Model model = ModelFile.Read(Paths.Shared($"models/{name}.mps.gz"));
        Assert.True(RandomConflictTests.CheckAll(model, model) > 0);
    }

    // Its first ray has 125 sides, and each step passes over 25,000 columns.
    [Fact]
    public void A_wide_model_gets_enough_rays_to_find_a_short_set()
    {
        Model model = ModelFile.Read(Paths.Shared("applications/standard/osa-07_capacity.mps.gz"));
        Explanation explanation = Explainer.Explain(model, null, TestContext.Current.CancellationToken);
        Assert.InRange(explanation.Conflict.Count, 1, 8);
        Assert.Null(ConflictAudit.Objection(model, explanation.Conflict));
    }

    [Fact]
    public void Every_run_gives_the_same_set()
    {
        Model model = ModelFile.Read(Paths.Shared("models/netlib-infeasible/pang.mps.gz"));
        Explanation[] runs = [.. Enumerable.Range(0, 4).AsParallel().Select(_ => Explainer.Explain(model))];
        Assert.NotEmpty(runs[0].Conflict);
        Assert.All(runs, run => Assert.Equal(runs[0].Conflict.Zip(runs[0].Multipliers), run.Conflict.Zip(run.Multipliers)));
    }
}
