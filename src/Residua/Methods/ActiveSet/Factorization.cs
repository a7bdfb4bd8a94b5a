using Residua.Algebra;

namespace Residua.Methods.ActiveSet;

/// <summary>The LU factors of one basis of a <see cref="KktSystem"/>.</summary>
internal sealed class Factorization(KktSystem system)
{
    /// <summary>Entries of a tableau column up to this size are round-off.</summary>
    public const double Noise = 1e-14;

    private const long WorkPerEntry = 150, WorkPerOperation = 15;

    public KktSystem System { get; } = system;

    public LuFactors Factors { get; } = new(system.Size);

    /// <summary>What factorising cost, in doubles that a kernel would stream in the same time.</summary>
    public long Work { get; private set; }

    public bool TryFactor(LuFactorizer factorizer, ReadOnlySpan<int> variables, double dependence, Func<bool> givesUp)
    {
        EntryList matrix = factorizer.Entries;
        matrix.Count = 0;
        for (int position = 0; position < variables.Length; position++)
        {
            int variable = variables[position], index = System.IndexOf(variable);
            if (System.IsStructural(variable))
            {
                ReadOnlySpan<int> rows = System.Matrix.IndicesOf(index);
                ReadOnlySpan<double> entries = System.Matrix.ValuesOf(index);
                for (int p = 0; p < rows.Length; p++)
                {
                    if (entries[p] != 0)
                    {
                        matrix.Add(rows[p], entries[p]);
                    }
                }
            }
            else
            {
                matrix.Add(index, System.UnitEntry(variable));
            }
            factorizer.Starts[position + 1] = matrix.Count;
        }
        bool regular = factorizer.TryFactor(Factors, dependence, givesUp);
        Work = (WorkPerEntry * (matrix.Count + Factors.EntryCount + variables.Length)) + (WorkPerOperation * factorizer.Operations);
        return regular;
    }

    /// <summary>Moves an input, times an amount, to the right-hand side.</summary>
    public void AddInput(LuWork work, int variable, double amount)
    {
        int index = System.IndexOf(variable);
        if (!System.IsStructural(variable))
        {
            Factors.Add(work, index, -amount * System.UnitEntry(variable));
            return;
        }

        ReadOnlySpan<int> rows = System.Matrix.IndicesOf(index);
        ReadOnlySpan<double> entries = System.Matrix.ValuesOf(index);
        for (int p = 0; p < rows.Length; p++)
        {
            Factors.Add(work, rows[p], -amount * entries[p]);
        }
    }
}
