namespace Residua.Tests.Certificates;

/// <summary>Two rows contradict each other slightly, and the objective drives the point out to a big-M bound.</summary>
public sealed class HugePointTests
{
    public static MatrixTheoryData<double, double> Cases { get; } = new([1e8, 1e10, 1e12, 1e15, 1e19], [0.5, 0.001]);

    [Theory]
    [MemberData(nameof(Cases))]
    public void Round_off_does_not_make_the_model_feasible(double bigM, double overlap)
    {
        var builder = new ModelBuilder();
        Variable x = builder.AddVariable("x", upper: bigM), y = builder.AddVariable("y");
        builder.AddConstraint("low", x - y >= 1);
        builder.AddConstraint("high", x - y <= 1 - overlap);
        builder.Maximize(x);
        foreach ((Norm norm, double share) in new[] { (Norm.L1, 1), (Norm.L2, Math.Sqrt(0.5)), (Norm.LInfinity, 0.5) })
        {
            var corrector = new Corrector(builder.Build(), new CorrectionOptions { Norm = norm });
            Outcome outcome = corrector.CorrectInto([], [], TestContext.Current.CancellationToken);
            Assert.True(outcome.Status == Status.Corrected || (outcome.Status == Status.Limit && bigM > 1e8), $"{outcome}");
            Assert.Equal(share * overlap, outcome.ViolationBound, 1e-8);
        }
    }
}
