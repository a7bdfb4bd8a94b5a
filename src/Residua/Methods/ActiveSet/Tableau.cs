using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Residua.Algebra;
using Residua.Kernels;

namespace Residua.Methods.ActiveSet;

/// <summary>The sums of squares of a tableau column, whose two parts have different units.</summary>
/// <param name="Curved">Over the outputs of the same kind as that of the column's own position. Zero in a linear program.</param>
/// <param name="Straight">Over the other outputs: the part that a simplex tableau has.</param>
internal readonly record struct ColumnSize(double Curved, double Straight);

/// <summary>
/// How the outputs answer a change of inputs: a factorised basis, shared or private, and one rank-one update for each
/// exchange since. A solve is any number of calls to Add on a cleared vector, then Finish.
/// </summary>
internal sealed class Tableau<T>(KktSystem system) where T : unmanaged, ILane<T>
{
    private const int LeastUpdates = 20, MostUpdates = 2000;

    // What a look at an update costs, and an entry of the factors in a solve.
    private const int WorkPerUpdate = 8, WorkPerFactorEntry = 12;

    // What a step does with a column besides.
    private const int PassesPerColumn = 12, WorkPerMaskWord = 100;

    // Private factors also give up the stored columns, so they are taken later.
    private const int SharedAdvantage = 4;

    private readonly PackedVectors updates = new(Math.Min(400 * PackedVectors.LargestSize(system.Size), 1 << 20));
    private readonly List<(int Handle, int Size, int Position, double Factor)> pivots = new(MostUpdates + 8);
    private readonly LuWork work = new(system.Size);
    private readonly BlockVector solved = new(system.Size);
    private readonly Factorization own = new(system);
    private long updateWork, otherWork, workWhenFresh;
    private Factorization? current;
    private SharedBasis? cached;
    private LuFactorizer? factorizer;
    private Func<bool>? givesUp;

    public LuFactorizer Factorizer => factorizer ??= new LuFactorizer(system.Size);

    /// <summary>When a factorisation gives up.</summary>
    public Deadline Deadline { get; set; }

    public Factorization Own => own;

    /// <summary>The base whose stored columns are in use, if any.</summary>
    public SharedBasis? Cached => cached;

    public bool IsFresh => pivots.Count == 0;

    /// <summary>
    /// True once applying the updates has cost as much as factorising, which is when the mean cost of a step starts to rise.
    /// </summary>
    public bool IsWorn => pivots.Count >= MostUpdates
        || (pivots.Count >= LeastUpdates && updateWork - workWhenFresh > (cached is null ? 1 : SharedAdvantage) * current!.Work);

    /// <summary>The work done so far, in doubles streamed through a kernel. Unlike a clock, it is the same in every run.</summary>
    public long Work => updateWork + otherWork;

    public void UseFactorsOf(SharedBasis basis) => Restart(basis.Factorization, basis.HasColumns ? basis : null);

    public bool TryFactor(ReadOnlySpan<int> variables, double dependence)
    {
        bool regular = own.TryFactor(Factorizer, variables, dependence, givesUp ??= () => Deadline.HasPassed);
        otherWork += own.Work;
        Restart(own, null);
        return regular;
    }

    /// <summary>The change of every output for a unit change of the input at a position.</summary>
    public ColumnSize Column(BasisState state, int position, BlockVector column)
    {
        column.Clear<T>();
        Add(state.InputAt(position), 1, column);
        Finish(column, Factorization.Noise);
        return Measure(state, position, column);
    }

    /// <summary>As <see cref="Column"/>, given the same input's column from before the last exchange.</summary>
    public ColumnSize RenewColumn(BasisState state, int position, BlockVector column)
    {
        ApplyLast(column);
        return Measure(state, position, column);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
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

    /// <summary>
    /// Adds each input that differs from its reference, by that difference. The first is variable <paramref name="first"/>.
    /// </summary>
    public void AddDifferences(Span<double> inputs, Span<double> reference, int first, BlockVector target)
    {
        Span<T> now = Lanes.Of<T>(inputs), before = Lanes.Of<T>(reference);
        long count = 0;
        for (int lane = 0; cached is not null && lane < now.Length; lane++)
        {
            count += BitOperations.PopCount(T.Bits(~T.Equal(now[lane], before[lane])));
        }

        // Many stored columns cost more than one solve.
        bool addsColumns = cached is not null && count * cached.MeanColumnSize < WorkPerFactorEntry * (long)current!.Factors.EntryCount;
        for (int lane = 0; lane < now.Length; lane++)
        {
            for (uint differs = T.Bits(~T.Equal(now[lane], before[lane])); differs != 0; differs &= differs - 1)
            {
                int offset = (lane * T.Width) + BitOperations.TrailingZeroCount(differs);
                if (addsColumns)
                {
                    cached!.AddColumn<T>(first + offset, inputs[offset] - reference[offset], target);
                }
                else
                {
                    current!.AddInput(work, first + offset, inputs[offset] - reference[offset]);
                }
            }
        }
        if (cached is not null && !addsColumns)
        {
            solved.Clear<T>();
            current!.Factors.Solve(work, solved, 0);
            solved.AddTo<T>(1, target.Values, target.Mask);
        }
    }

    public void Finish(BlockVector target, double noise = 0)
    {
        if (cached is null)
        {
            otherWork += WorkPerFactorEntry * current!.Factors.Solve(work, target, noise);
        }
        ApplyUpdates(target, 0, noise);
    }

    /// <summary>The change of the outputs that cancels a residual of the equations.</summary>
    public void Correct(ReadOnlySpan<double> residual, BlockVector change)
    {
        current!.Factors.Cancel(residual, work, change);
        ApplyUpdates(change, 0, 0);
    }

    /// <summary>Records that the input with this column becomes the output at a position.</summary>
    public void Exchange(int position, BlockVector column)
    {
        int handle = updates.Append<T>(column);
        pivots.Add((handle, updates.Used - handle, position, -1 / column[position]));
    }

    /// <summary>Brings a column from before the last exchange up to date.</summary>
    public void ApplyLast(BlockVector column) => ApplyUpdates(column, pivots.Count - 1, 0);

    private ColumnSize Measure(BasisState state, int position, BlockVector column)
    {
        (double same, double other) = column.Clean<T>(Factorization.Noise, state.Outputs.Kinds, position);
        otherWork += (PassesPerColumn * column.BlockCount * BlockVector.Block) + (WorkPerMaskWord * column.Mask.Length);
        return new ColumnSize(same, other);
    }

    // With g the entering column and p its position, a column h becomes h + t·g, and t = −h[p] / g[p] at p.
    private void ApplyUpdates(BlockVector target, int first, double noise)
    {
        Span<double> values = target.Values.Span;
        updateWork += WorkPerUpdate * (pivots.Count - first);
        foreach ((int handle, int size, int position, double factor) in CollectionsMarshal.AsSpan(pivots)[first..])
        {
            if (Math.Abs(values[position]) > noise)
            {
                double amount = values[position] * factor;
                updates.AddTo<T>(handle, amount, target);
                values[position] = amount;
                updateWork += size;
            }
        }
    }

    private void Restart(Factorization factorization, SharedBasis? columns)
    {
        (current, cached, workWhenFresh) = (factorization, columns, updateWork);
        updates.Clear();
        pivots.Clear();
    }
}
