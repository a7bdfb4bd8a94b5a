using Residua.Testing;

namespace Residua.Benchmarks.Peers;

/// <summary>HiGHS with its default options, on one thread.</summary>
internal sealed class HighsPeer(QuadraticProgram program) : IPeer
{
    private readonly Highs highs = new Highs().Pass(program);
    private TimeSpan limit;

    public double Objective => highs.Objective;

    public BasisStatus[] Basis => highs.Basis();

    public void ChangeRowBounds(int[] rows, double[] lower, double[] upper) => highs.ChangeRowBounds(rows, lower, upper);

    public void ChangeCosts(int[] columns, double[] costs) => highs.ChangeCosts(columns, costs);

    public void ChangeCoefficient(int row, int column, double value) => highs.ChangeCoefficient(row, column, value);

    public void StartFrom(BasisStatus[] basis) => highs.SetBasis(basis);

    public HighsStatus Run(TimeSpan cap)
    {
        if (cap != limit)
        {
            highs.Set("time_limit", (limit = cap).TotalSeconds);
        }
        highs.RestartClock();
        HighsStatus status = highs.Run();
        if (Enum.IsDefined(status))
        {
            return status;
        }
        highs.Forget();
        return highs.Run();
    }

    public void Dispose() => highs.Dispose();
}
