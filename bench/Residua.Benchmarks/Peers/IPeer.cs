using Residua.Testing;

namespace Residua.Benchmarks.Peers;

/// <summary>A simplex solver that holds one LP, and starts each run from the basis of the last.</summary>
internal interface IPeer : IDisposable
{
    double Objective { get; }

    void ChangeRowBounds(int[] rows, double[] lower, double[] upper);

    void ChangeCosts(int[] columns, double[] costs);

    void ChangeCoefficient(int row, int column, double value);

    /// <summary>Takes the status of each column and then of each row.</summary>
    void StartFrom(BasisStatus[] basis);

    /// <summary>Solves, and tries once more without the basis if that fails.</summary>
    HighsStatus Run(TimeSpan cap);
}
