using Residua.Algebra;
using Residua.Kernels;
using Residua.Modeling;

namespace Residua.Methods.InteriorPoint;

/// <summary>
/// The pattern of [W J'; J ·], with a node for each column and then each row. W holds every Hessian, and J the gradients
/// of the quadratic rows as well as the matrix.
/// </summary>
internal sealed class KktPattern
{
    private readonly StageProgram origin;

    // The nodes that the factor has room for, or null for all.
    private readonly bool[]? isOrdered;

    private KktPattern(StageProgram program, bool forAnyBounds, Func<bool>? givesUp)
    {
        origin = program;
        Edges = Assemble(program);
        isOrdered = forAnyBounds ? null : [.. Enumerable.Range(0, Edges.ColumnCount).Select(node => IsUnknown(program, node))];
        Factor = new LdlPattern(Edges, Lanes.Widest, givesUp, isOrdered);
    }

    /// <summary>The strict lower triangle, without values.</summary>
    public SparseMatrix Edges { get; }

    public LdlPattern Factor { get; }

    /// <summary>How many centrality correctors are worth a solve each: the dearer a factorisation, the more.</summary>
    public int Correctors => (int)Math.Min(Math.Log2(2 + (Factor.Work / (20.0 * (Factor.ValueCount + Edges.EntryCount + 1)))), 4);

    /// <summary>Whether a node is neither a fixed column nor a row that costs nothing to leave.</summary>
    public static bool IsUnknown(StageProgram program, int node)
    {
        int row = node - program.ColumnCount;
        return row < 0 ? program.ColumnLower[node] != program.ColumnUpper[node]
            : (double.IsFinite(program.RowLower[row]) || double.IsFinite(program.RowUpper[row]))
                && (program.Price[row] > 0 || program.Compliance[row] > 0);
    }

    /// <summary>Null if the deadline passes first.</summary>
    /// <param name="program">Gives the matrices.</param>
    /// <param name="deadline">When to give up.</param>
    /// <param name="forAnyBounds">False leaves out the columns that are now fixed and the rows that are now free.</param>
    public static KktPattern? Analyse(StageProgram program, Deadline deadline, bool forAnyBounds = false)
    {
        try
        {
            return new KktPattern(program, forAnyBounds, () => deadline.HasPassed);
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }

    /// <summary>The method for one program of this pattern at a time, with the lanes along its rows.</summary>
    public OptimumSearch<Lane1> CreateSearch(StageProgram shape, int threads, bool inPlainUnits = false) =>
        new(shape, this, SparseLdl.Create(Factor, threads), inPlainUnits);

    /// <summary>Whether a program has the very same edges and leaves out the same nodes, and so can share the ordering.</summary>
    public bool Suits(StageProgram program) =>
        program.ByColumn == origin.ByColumn
            && (program.Hessian == origin.Hessian || (IsDiagonal(program.Hessian) && IsDiagonal(origin.Hessian)))
            && program.CurvedRows.SequenceEqual(origin.CurvedRows)
            && (isOrdered is null || isOrdered.Index().All(node => node.Item == IsUnknown(program, node.Index)));

    private static bool IsDiagonal(Hessian? hessian)
    {
        bool isDiagonal = true;
        foreach ((int row, int column, _) in Hessian.EntriesOf(hessian))
        {
            isDiagonal &= row == column;
        }
        return isDiagonal;
    }

    private static SparseMatrix Assemble(StageProgram program)
    {
        int columns = program.ColumnCount, size = columns + program.RowCount;
        var entries = new Triplets(program.ByColumn.EntryCount);
        Add(program.Hessian, -1);
        foreach (CurvedRow row in program.CurvedRows)
        {
            Add(row.Hessian, columns + row.Row);
        }
        for (int j = 0; j < columns; j++)
        {
            foreach (int row in program.ByColumn.IndicesOf(j))
            {
                entries.Add(columns + row, j, 0);
            }
        }
        SparseMatrix edges = entries.ToMatrix(size, size);
        return new SparseMatrix(size, edges.Starts, edges.Indices, []);

        // Every variable of a semidefinite matrix is on its diagonal.
        void Add(Hessian? hessian, int node)
        {
            foreach ((int row, int column, _) in Hessian.EntriesOf(hessian))
            {
                if (row != column || node >= 0)
                {
                    entries.Add(row == column ? node : row, column, 0);
                }
            }
        }
    }
}
