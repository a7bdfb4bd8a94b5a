using System.Globalization;
using System.Runtime.InteropServices;
using Residua.Algebra;
using static Residua.Testing.HighsApi;

namespace Residua.Testing;

/// <summary>The model statuses of HiGHS that callers tell apart. Any other value is a failure to solve.</summary>
internal enum HighsStatus
{
    Empty = 6,
    Optimal = 7,
    Infeasible = 8,
    UnboundedOrInfeasible = 9,
    Unbounded = 10,
    TimeLimit = 13,
}

/// <summary>Where a basis has a column or a row, by the numbers of HiGHS.</summary>
internal enum BasisStatus : byte
{
    Lower,
    Basic,
    Upper,
    Zero,
}

/// <summary>A point with its multipliers, which are positive on a lower bound and negative on an upper one.</summary>
internal sealed record HighsSolution(double[] X, double[] ColumnDuals, double[] Rows, double[] RowDuals);

/// <summary>One silent, single-threaded instance of HiGHS. It keeps its basis from one run to the next.</summary>
internal sealed class Highs : IDisposable
{
    public const string Absent = "HiGHS cannot be loaded on this platform";

    private const int Error = -1, ByColumn = 1, Minimize = 1, LowerTriangle = 1;
    private const int IisLower = 2, IisUpper = 3, IisBoth = 4;

    private nint handle = Highs_create();

    public Highs() => Set("output_flag", "false").Set("threads", 1);

    public static bool IsAvailable => IsLoaded;

    public static string Version => Marshal.PtrToStringUTF8(Highs_version())!;

    public int RowCount => Highs_getNumRow(handle);

    public int ColumnCount => Highs_getNumCol(handle);

    public int EntryCount => Highs_getNumNz(handle);

    public double Objective => Highs_getObjectiveValue(handle);

    public Highs Set(string option, string value) =>
        Check(Highs_setStringOptionValue(handle, option, value), $"the option {option}");

    public Highs Set(string option, double value) => Set(option, value.ToString("R", CultureInfo.InvariantCulture));

    /// <summary>Sets the primal and the dual feasibility tolerance, which are 1e-7 by default.</summary>
    public Highs Tolerance(double value) => Set("primal_feasibility_tolerance", value).Set("dual_feasibility_tolerance", value);

    /// <summary>Reads an MPS or LP file, told apart by extension. This build of HiGHS reads no compressed file.</summary>
    public Highs Read(string path) => Check(Highs_readModel(handle, path), path);

    public Highs Write(string path) => Check(Highs_writeModel(handle, path), path);

    public Highs Pass(QuadraticProgram program)
    {
        SparseMatrix matrix = program.Matrix();
        Check(
            Highs_passLp(
                handle, program.ColumnCount, program.RowCount, matrix.EntryCount, ByColumn, Minimize, 0, [.. program.Cost],
                [.. program.ColumnLower], [.. program.ColumnUpper], [.. program.RowLower], [.. program.RowUpper],
                matrix.Starts, matrix.Indices, matrix.Values),
            "the program");
        if (program.Hessian.Count == 0)
        {
            return this;
        }
        SparseMatrix lower = program.LowerHessian();
        return Check(
            Highs_passHessian(
                handle, program.ColumnCount, lower.EntryCount, LowerTriangle, lower.Starts, lower.Indices, lower.Values),
            "the Hessian");
    }

    public void ChangeRowBounds(int row, double lower, double upper) =>
        Check(Highs_changeRowBounds(handle, row, lower, upper), "a row");

    public void ChangeRowBounds(int[] rows, double[] lower, double[] upper) =>
        Check(Highs_changeRowsBoundsBySet(handle, rows.Length, rows, lower, upper), "the row bounds");

    public void ChangeColumnBounds(int[] columns, double[] lower, double[] upper) =>
        Check(Highs_changeColsBoundsBySet(handle, columns.Length, columns, lower, upper), "the column bounds");

    public void ChangeCosts(int[] columns, double[] costs) =>
        Check(Highs_changeColsCostBySet(handle, columns.Length, columns, costs), "the costs");

    public void ChangeCoefficient(int row, int column, double value) =>
        Check(Highs_changeCoeff(handle, row, column, value), "an entry");

    /// <summary>The status of each column, and then of each row.</summary>
    public BasisStatus[] Basis()
    {
        int[] columns = new int[ColumnCount], rows = new int[RowCount];
        Check(Highs_getBasis(handle, columns, rows), "to give a basis");
        return [.. columns.Concat(rows).Select(status => (BasisStatus)status)];
    }

    public void SetBasis(BasisStatus[] basis)
    {
        int[] statuses = Array.ConvertAll(basis, status => (int)status);
        Check(Highs_setBasis(handle, statuses[..ColumnCount], statuses[ColumnCount..]), "the basis");
    }

    /// <summary>Forgets the basis, so that the next run starts cold.</summary>
    public void Forget() => Check(Highs_clearSolver(handle), "to clear");

    /// <summary>Restarts the clock of <c>time_limit</c>, which otherwise adds up over runs.</summary>
    public void RestartClock() => Check(Highs_zeroAllClocks(handle), "to restart its clock");

    public HighsStatus Run()
    {
        // A failed run shows in the model status.
        _ = Highs_run(handle);
        return (HighsStatus)Highs_getModelStatus(handle);
    }

    public HighsSolution Solution()
    {
        var solution =
            new HighsSolution(new double[ColumnCount], new double[ColumnCount], new double[RowCount], new double[RowCount]);
        Check(Highs_getSolution(handle, solution.X, solution.ColumnDuals, solution.Rows, solution.RowDuals), "to give a solution");
        return solution;
    }

    /// <summary>
    /// The sides in HiGHS's irreducible infeasible set, by the strategy in <c>iis_strategy</c>; null where it fails.
    /// </summary>
    public List<(ConstraintKind Kind, int Index, Side Side)>? Iis()
    {
        int[] columns = new int[ColumnCount], columnSides = new int[ColumnCount];
        int[] rows = new int[RowCount], rowSides = new int[RowCount];
        if (Highs_getIis(handle, out int columnCount, out int rowCount, columns, rows, columnSides, rowSides, null, null) == Error)
        {
            return null;
        }
        return
        [
            .. Sides(ConstraintKind.Row, rows[..rowCount], rowSides),
            .. Sides(ConstraintKind.Column, columns[..columnCount], columnSides),
        ];
    }

    public void Dispose()
    {
        Highs_destroy(handle);
        handle = 0;
    }

    private static IEnumerable<(ConstraintKind, int, Side)> Sides(ConstraintKind kind, int[] indices, int[] sides)
    {
        for (int k = 0; k < indices.Length; k++)
        {
            if (sides[k] is IisLower or IisBoth)
            {
                yield return (kind, indices[k], Side.Lower);
            }
            if (sides[k] is IisUpper or IisBoth)
            {
                yield return (kind, indices[k], Side.Upper);
            }
        }
    }

    private Highs Check(int status, string what) =>
        status == Error ? throw new InvalidOperationException($"HiGHS refused {what}.") : this;
}
