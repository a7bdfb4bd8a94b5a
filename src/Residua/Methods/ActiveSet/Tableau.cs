using System.Numerics;
using System.Runtime.InteropServices;
using Residua.Algebra;
using Residua.Kernels;

namespace Residua.Methods.ActiveSet;

/// <summary>
/// How the outputs answer a change of inputs: a factorised basis, shared or private, and one rank-one update for each
/// exchange since. A solve is any number of calls to Add on a cleared vector, then Finish.
/// </summary>
internal sealed class Tableau<T>(KktSystem system) where T : unmanaged, ILane<T>
{
    private const int MostUpdates = 400;

    private readonly PackedVectors updates = new(system.Size, Math.Min(MostUpdates * PackedVectors.LargestSize(system.Size), 1 << 20));
    private readonly List<(int Handle, int Position, double Factor)> pivots = new(MostUpdates + 8);
    private readonly LuWork work = new(system.Size);
    private readonly Factorization own = new(system);
    private Factorization? current;
    private SharedBasis? cached;
    private LuFactorizer? factorizer;

    public LuFactorizer Factorizer => factorizer ??= new LuFactorizer(system.Size);

    public Factorization Own => own;

    /// <summary>The base whose stored columns are in use, if any.</summary>
    public SharedBasis? Cached => cached;

    public bool IsFresh => pivots.Count == 0;

    /// <summary>True once applying the updates costs about as much as factorising again would save.</summary>
    public bool IsWorn => pivots.Count >= (cached is null ? MostUpdates / 2 : MostUpdates)
        || (cached is null && pivots.Count >= 40 && updates.Used > 100L * current!.Factors.EntryCount);

    public void Share(SharedBasis basis) => Restart(basis.Factorization, basis.HasColumns ? basis : null);

    public bool TryFactor(ReadOnlySpan<int> variables, double dependence)
    {
        Restart(own, null);
        return own.TryFactor(Factorizer, variables, dependence);
    }

    /// <summary>The change of every output for a unit change of one input. Returns its sum of squares.</summary>
    public double Column(int variable, BlockVector column)
    {
        column.Clear<T>();
        Add(variable, 1, column);
        Finish(column, Factorization.Noise);
        return column.Clean<T>(Factorization.Noise);
    }

    public void Add(int variable, double amount, BlockVector target)
    {
        if (cached is null)
        {
            current!.AddInput(work, variable, amount);
        }
        else
        {
            cached.AddColumn<T>(variable, amount, target);
        }
    }

    /// <summary>Adds each input that differs from its reference, by that difference. The first is variable <paramref name="first"/>.</summary>
    public void AddDifferences(Span<double> inputs, Span<double> reference, int first, BlockVector target)
    {
        Span<T> now = Lanes.Of<T>(inputs), before = Lanes.Of<T>(reference);
        for (int lane = 0; lane < now.Length; lane++)
        {
            for (uint differs = T.Bits(~T.Equal(now[lane], before[lane])); differs != 0; differs &= differs - 1)
            {
                int offset = (lane * T.Width) + BitOperations.TrailingZeroCount(differs);
                Add(first + offset, inputs[offset] - reference[offset], target);
            }
        }
    }

    public void Finish(BlockVector target, double noise = 0)
    {
        if (cached is null)
        {
            current!.Factors.Solve(work, target, noise);
        }
        ApplyUpdates(target, 0, noise);
    }

    /// <summary>The change of the outputs that cancels a residual of the equations.</summary>
    public void Correct(ReadOnlySpan<double> residual, BlockVector change)
    {
        change.Clear<T>();
        for (int k = 0; k < residual.Length; k++)
        {
            if (residual[k] != 0)
            {
                current!.Factors.Add(work, k, -residual[k]);
            }
        }
        current!.Factors.Solve(work, change, 0);
        ApplyUpdates(change, 0, 0);
    }

    /// <summary>Records that the input with this column becomes the output at a position.</summary>
    public void Exchange(int position, BlockVector column) => pivots.Add((updates.Append<T>(column), position, -1 / column[position]));

    /// <summary>Brings a column from before the last exchange up to date.</summary>
    public void ApplyLast(BlockVector column) => ApplyUpdates(column, pivots.Count - 1, 0);

    // With g the entering column and p its position, a column h becomes h + t·g, and t = −h[p] / g[p] at p.
    private void ApplyUpdates(BlockVector target, int first, double noise)
    {
        Span<double> values = target.Values.Span;
        foreach ((int handle, int position, double factor) in CollectionsMarshal.AsSpan(pivots)[first..])
        {
            if (Math.Abs(values[position]) > noise)
            {
                double amount = values[position] * factor;
                updates.AddTo<T>(handle, amount, target);
                values[position] = amount;
            }
        }
    }

    private void Restart(Factorization factorization, SharedBasis? columns)
    {
        (current, cached) = (factorization, columns);
        updates.Clear();
        pivots.Clear();
    }
}
