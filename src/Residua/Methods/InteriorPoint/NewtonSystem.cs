using System.Runtime.CompilerServices;
using Residua.Algebra;
using Residua.Kernels;
using static Residua.Kernels.LaneArithmetic;

namespace Residua.Methods.InteriorPoint;

/// <summary>The derivative of a program's image, plus a diagonal that makes it quasi-definite.</summary>
internal sealed class NewtonSystem<T> where T : unmanaged, ILane<T>
{
    private readonly ScaledProgram<T> program;
    private readonly SparseMatrix edges;
    private readonly IQuasiDefiniteFactor<T> factor;
    private readonly LaneVector<T> diagonal;
    private readonly Func<bool> givesUp;
    private LaneVector<T> entries;
    private LaneVector<T>? curvedEntries;
    private T leastDamping;

    public NewtonSystem(ScaledProgram<T> program, SparseMatrix edges, IQuasiDefiniteFactor<T> factor)
    {
        (this.program, this.edges, this.factor) = (program, edges, factor);
        diagonal = new(program.Size);
        givesUp = () => Deadline.HasPassed;
    }

    /// <summary>Once it has passed, solves are meaningless.</summary>
    public Deadline Deadline { get; private set; }

    /// <summary>Follows each load of the program.</summary>
    public void Begin(Deadline deadline)
    {
        Deadline = deadline;
        diagonal.Doubles.Fill(double.PositiveInfinity);
        leastDamping = T.Broadcast(1);
    }

    /// <summary>Adds to the size of a node's diagonal entry: a positive number, or infinity if its unknown must not move.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Damp(int node, T damping) => Weigh(node, T.Abs(program.Diagonal[node]), damping);

    /// <summary>The same in place of the program's own entry.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void DampAlone(int node, T damping) => Weigh(node, default, damping);

    /// <summary>Takes the derivatives of the quadratic rows, once the columns are damped.</summary>
    public void Linearise(LaneVector<T> point)
    {
        entries = program.Entries;
        if (!program.QuadraticRows.IsEmpty)
        {
            entries = curvedEntries ??= new(entries.Length);
            program.Entries.Doubles.CopyTo(entries.Doubles);
        }
        foreach (QuadraticRow<T> row in program.QuadraticRows)
        {
            row.AddDerivatives(point, entries, diagonal);
        }
    }

    /// <summary>Writes Σ a²/d for each row: what eliminating its columns, whose diagonal entries are d, would add to its own.</summary>
    public void MeasureRows(LaneVector<T> result)
    {
        int columns = program.ColumnCount;
        int[] starts = edges.Starts, indices = edges.Indices;
        LaneVector<T> values = entries;
        result.Doubles[(columns * T.Width)..].Clear();
        foreach (int j in program.Columns)
        {
            T inverse = 1 / diagonal[j];
            for (int p = starts[j + 1] - 1; p >= starts[j] && indices[p] >= columns; p--)
            {
                result[indices[p]] = T.MultiplyAdd(values[p] * values[p], inverse, result[indices[p]]);
            }
        }
    }

    /// <summary>Factors the system, once every listed node is damped and the rows are linearised.</summary>
    public void Factor()
    {
        factor.Factor(entries, diagonal, 0.5 * leastDamping, givesUp);
        leastDamping = T.Broadcast(1);
    }

    /// <summary>Overwrites a right-hand side with the solution.</summary>
    public void Solve(LaneVector<T> vector) => factor.Solve(vector);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Weigh(int node, T own, T damping)
    {
        diagonal[node] = node < program.ColumnCount ? own + damping : -(own + damping);
        leastDamping = T.Min(leastDamping, damping);
    }
}
