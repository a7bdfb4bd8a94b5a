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

    public KktPattern(StageProgram program, Func<bool>? givesUp = null)
    {
        origin = program;
        Edges = Assemble(program);
        Factor = new LdlPattern(Edges, Lanes.Widest, givesUp);
    }

    /// <summary>The strict lower triangle, without values.</summary>
    public SparseMatrix Edges { get; }

    public LdlPattern Factor { get; }

    /// <summary>Null if the deadline passes first.</summary>
    public static KktPattern? Analyse(StageProgram program, Deadline deadline)
    {
        try
        {
            return new KktPattern(program, () => deadline.HasPassed);
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }

    /// <summary>Whether another program is built on the very same matrices, and so can share the ordering.</summary>
    public bool Suits(StageProgram program) =>
        program.ByColumn == origin.ByColumn && program.Hessian == origin.Hessian
            && program.CurvedRows.SequenceEqual(origin.CurvedRows);

    private static SparseMatrix Assemble(StageProgram program)
    {
        int columns = program.ColumnCount, size = columns + program.RowCount;
        SparseMatrix matrix = program.ByColumn, curvature = CurvedEntries(program, size);
        int[] starts = new int[size + 1], indices = new int[matrix.EntryCount + curvature.EntryCount];
        int count = 0;
        for (int j = 0; j < columns; j++)
        {
            ReadOnlySpan<int> others = curvature.IndicesOf(j);
            int next = 0;
            foreach (int row in matrix.IndicesOf(j))
            {
                for (; next < others.Length && others[next] <= columns + row; next++)
                {
                    indices[count] = others[next];
                    count += others[next] < columns + row ? 1 : 0;
                }
                indices[count++] = columns + row;
            }
            others[next..].CopyTo(indices.AsSpan(count));
            starts[j + 1] = count += others.Length - next;
        }
        starts.AsSpan(columns + 1).Fill(count);
        return new SparseMatrix(size, starts, indices, []);
    }

    private static SparseMatrix CurvedEntries(StageProgram program, int size)
    {
        var entries = new Triplets();
        Add(program.Hessian, -1);
        foreach (CurvedRow row in program.CurvedRows)
        {
            Add(row.Hessian, program.ColumnCount + row.Row);
        }
        return entries.ToMatrix(size, program.ColumnCount);

        // Every variable of a semidefinite matrix is on its diagonal.
        void Add(Hessian? hessian, int node)
        {
            foreach ((int row, int column, _) in hessian is null ? [] : hessian.Entries)
            {
                if (row != column || node >= 0)
                {
                    entries.Add(row == column ? node : row, column, 0);
                }
            }
        }
    }
}
