using System.Runtime.CompilerServices;
using Residua.Algebra;
using Residua.Kernels;

namespace Residua.Methods.ActiveSet;

/// <summary>The solved base of a batch. Every scenario restarts from it, and no thread changes it.</summary>
internal sealed class SharedBasis
{
    // Memory for the columns of the base tableau. It is reserved, and touched only as far as their sparsity needs.
    private const long MostDoubles = 40_000_000;

    private readonly PackedVectors? columns;

    // By variable: the handle of an input's column, or the complement of an output's position.
    private readonly int[] handles;

    public SharedBasis(Factorization factorization, BasisState state, Curves curves, bool keepColumns)
    {
        Factorization = factorization;
        State = state;
        Curves = curves;
        Leanings = new AlignedArray(state.Size);
        CornerFollower.FindLeanings(state, curves, Leanings);
        handles = new int[2 * state.Size];
        long reserve = (long)state.Size * PackedVectors.LargestSize(state.Size);
        columns = keepColumns && reserve <= MostDoubles ? new PackedVectors(state.Size, (int)reserve) : null;
    }

    public Factorization Factorization { get; }

    public BasisState State { get; }

    public Curves Curves { get; }

    /// <summary>See <see cref="CornerFollower.FindLeanings"/>.</summary>
    public AlignedArray Leanings { get; }

    public bool HasColumns => columns is not null;

    /// <summary>The mean number of doubles in a stored column.</summary>
    public int MeanColumnSize => columns is null ? State.Size / 2 : columns.Used / State.Size;

    /// <summary>Computes the column of every input once, and from it the exact steepest-edge weight of its position.</summary>
    public void FillColumns<T>() where T : unmanaged, ILane<T>
    {
        var work = new LuWork(State.Size);
        var column = new BlockVector(State.Size);
        for (int position = 0; columns is not null && position < State.Size; position++)
        {
            column.Clear<T>();
            Factorization.AddInput(work, State.InputAt(position), 1);
            Factorization.Factors.Solve(work, column, Factorization.Noise);
            State.Outputs.Weights[position] = 1 + column.Clean<T>(Factorization.Noise, State.Outputs.Kinds, position).Other;
            handles[State.InputAt(position)] = columns.Append<T>(column);
            handles[State.Variables[position]] = ~position;
        }
    }

    /// <summary>target += amount·(the base tableau's column of a variable).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddColumn<T>(int variable, double amount, BlockVector target) where T : unmanaged, ILane<T>
    {
        int handle = handles[variable];
        if (handle < 0)
        {
            target[~handle] -= amount;
        }
        else
        {
            columns!.AddTo<T>(handle, amount, target);
        }
    }
}
