using Residua.Algebra;
using Residua.Kernels;

namespace Residua.Diagnosis;

/// <summary>
/// The equations Σᵢ yᵢaᵢⱼdᵢ = rⱼ for relative changes d of the multipliers y, one for each column that has to
/// cancel. Each is divided by the size of its terms, so their rank does not depend on how the model is scaled.
/// </summary>
internal sealed class ColumnEquations
{
    private const double Dependence = 1e-11;

    private readonly SparseMatrix byRow;
    private readonly double[] y;
    private readonly double[] sizes;
    private readonly int[] equationOf;
    private readonly int size;
    private readonly LuFactorizer factorizer;
    private readonly LuFactors factors;
    private readonly List<int> unknowns;

    /// <param name="byRow">The rows.</param>
    /// <param name="y">Their multipliers.</param>
    /// <param name="sizes">The sum of the absolute terms of each column that has to cancel, and 0 for the others.</param>
    /// <param name="rows">The rows whose multipliers may change.</param>
    public ColumnEquations(SparseMatrix byRow, double[] y, double[] sizes, List<int> rows)
    {
        (this.byRow, this.y, this.sizes, unknowns) = (byRow, y, sizes, rows);
        equationOf = new int[sizes.Length];
        for (int j = 0; j < sizes.Length; j++)
        {
            equationOf[j] = sizes[j] > 0 ? size++ : -1;
        }
        size = Lanes.Pad(Math.Max(size, rows.Count) + 1);
        (factorizer, factors) = (new LuFactorizer(size), new LuFactors(size));

        // The first factorisation picks a regular square part. In the second, each equation outside it has a unit column.
        Load([]);
        factorizer.TryFactor(factors, Dependence);
        unknowns = [];
        for (int k = 0; k < rows.Count; k++)
        {
            (factorizer.IsDependent(k) ? Dependent : unknowns).Add(rows[k]);
        }
        Load(factors.RowSteps);
        IsSolvable = factorizer.TryFactor(factors, Dependence / 100);
    }

    /// <summary>The rows that are combinations of the others in these columns. Their multipliers are held.</summary>
    public List<int> Dependent { get; } = [];

    public bool IsSolvable { get; }

    /// <summary>The relative change of each multiplier that takes the given amounts off the columns' sums.</summary>
    public double[] Solve(Func<int, double> sumOf)
    {
        var work = new LuWork(size);
        var solution = new BlockVector(size);
        for (int j = 0; j < sizes.Length; j++)
        {
            if (equationOf[j] >= 0)
            {
                factors.Add(work, equationOf[j], -sumOf(j) / sizes[j]);
            }
        }
        factors.Solve(work, solution, 0);

        double[] change = new double[y.Length];
        for (int k = 0; k < unknowns.Count; k++)
        {
            change[unknowns[k]] = solution[k];
        }
        return change;
    }

    private void Load(int[] pivotSteps)
    {
        EntryList entries = factorizer.Entries;
        int filled = entries.Count = 0;
        foreach (int i in unknowns)
        {
            for (int p = byRow.Starts[i]; p < byRow.Starts[i + 1]; p++)
            {
                int j = byRow.Indices[p];
                if (equationOf[j] >= 0)
                {
                    entries.Add(equationOf[j], y[i] * byRow.Values[p] / sizes[j]);
                }
            }
            factorizer.Starts[++filled] = entries.Count;
        }
        for (int equation = 0; equation < pivotSteps.Length; equation++)
        {
            if (pivotSteps[equation] < 0)
            {
                entries.Add(equation, 1);
                factorizer.Starts[++filled] = entries.Count;
            }
        }
        factorizer.Starts.AsSpan(filled).Fill(entries.Count);
    }
}
