using Residua.Elastic;

namespace Residua.Methods.Residual;

/// <summary>When the method gives up. It counts work and not time, so that an answer is the same on a busy machine.</summary>
internal static class Budget
{
    /// <summary>Rounds of the method of multipliers on one program.</summary>
    public const int MostRounds = 200;

    /// <summary>Rounds in a row in which the inner solver finds no step.</summary>
    public const int MostStalls = 6;

    /// <summary>A few seconds' worth of <see cref="IterationCost"/>.</summary>
    private const double Work = 8e9;

    public static int MostPairs(Problem problem) => Math.Clamp(250_000 / (problem.ColumnCount + 1), 8, 64);

    /// <summary>A rough count of the multiplications in one inner iteration.</summary>
    public static double IterationCost(Problem problem)
    {
        double entries = problem.Base.ByColumn.EntryCount;
        foreach (NonlinearTerm term in NonlinearTerm.Of(problem))
        {
            entries += (4.0 * (term.Hessian?.Entries.Length ?? 0)) + (term.Function is null ? 0 : 4.0 * problem.ColumnCount);
        }
        return 1000 + (3 * entries) + (4.0 * problem.ColumnCount) + (4.0 * problem.RowCount);
    }

    /// <summary>The inner iterations of one scenario. A time limit takes their place.</summary>
    public static long Iterations(Problem problem) =>
        problem.Options.TimeLimit is null ? (long)Math.Max(Work / IterationCost(problem), 5000) : long.MaxValue / 2;
}
