using System.Runtime.CompilerServices;
using Residua.Algebra;
using Residua.Kernels;

namespace Residua.Methods.ActiveSet;

/// <summary>The solved base of a batch. Every scenario restarts from it, and no thread changes it.</summary>
internal sealed class SharedBasis
{
    // Memory for the columns of the base tableau, and the work of finding their weights alone.
    private const long MostDoubles = 40_000_000, MostWeighed = 150_000_000;
    private const int Samples = 64;

    private PackedVectors? columns;

    // By variable: the handle of an input's column, or the complement of an output's position.
    private readonly int[] handles;

    public SharedBasis(Factorization factorization, BasisState state, Subdifferentials subdifferentials)
    {
        Factorization = factorization;
        State = state;
        Subdifferentials = subdifferentials;
        ActiveSides = new AlignedArray(state.Size);
        BasisTransfer.FindActiveSides(state, subdifferentials, ActiveSides);
        handles = new int[2 * state.Size];
    }

    public Factorization Factorization { get; }

    public BasisState State { get; }

    public Subdifferentials Subdifferentials { get; }

    /// <summary>See <see cref="BasisTransfer.FindActiveSides"/>.</summary>
    public AlignedArray ActiveSides { get; }

    public bool HasColumns => columns is not null;

    /// <summary>Whether the state's pricing weights are exact steepest-edge weights.</summary>
    public bool HasExactWeights { get; private set; }

    /// <summary>The mean number of doubles in the blocks of a column, from a sample.</summary>
    public int MeanColumnSize { get; private set; }

    /// <summary>Computes the column of every input once, as far as that is affordable: for its weight, and to keep it.</summary>
    public void FillColumns<T>(bool keepsColumns, Deadline deadline) where T : unmanaged, ILane<T>
    {
        var work = new LuWork(State.Size);
        var column = new BlockVector(State.Size);
        long blocks = 0;
        for (int sample = 0; sample < Samples; sample++)
        {
            Solve((int)((long)sample * State.Size / Samples));
            blocks += 1 + column.BlockCount;
        }
        MeanColumnSize = (int)(blocks * BlockVector.Block / Samples);

        long total = (long)MeanColumnSize * State.Size;
        columns = keepsColumns && total <= MostDoubles / 2
            ? new PackedVectors((int)total + (2 * PackedVectors.LargestSize(State.Size)))
            : null;
        HasExactWeights = keepsColumns && total <= MostWeighed;
        for (int position = 0; HasExactWeights && position < State.Size; position++)
        {
            State.Outputs.Weights[position] = 1 + Solve(position).Other;
            handles[State.InputAt(position)] = columns?.Append<T>(column) ?? 0;
            handles[State.Variables[position]] = ~position;
            columns = columns?.Used > MostDoubles ? null : columns;
            HasExactWeights = position % 256 != 0 || !deadline.HasPassed;
        }
        columns = HasExactWeights ? columns : null;

        (double Same, double Other) Solve(int position)
        {
            column.Clear<T>();
            Factorization.AddInput(work, State.InputAt(position), 1);
            Factorization.Factors.Solve(work, column, Factorization.Noise);
            return column.Clean<T>(Factorization.Noise, State.Outputs.Kinds, position);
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
