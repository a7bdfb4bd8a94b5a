using System.Runtime.InteropServices;
using Residua.Algebra;
using Residua.Testing;

// The entry points keep the names of Clp_C_Interface.h.
#pragma warning disable IDE1006

namespace Residua.Benchmarks.Peers;

/// <summary>COIN-OR's Clp with its default options: the primal simplex method after a change of costs, else the dual.</summary>
internal sealed class ClpPeer : IPeer
{
    private const string Library = "clp";

    private readonly nint model = Clp_newModel();
    private readonly double[] rowLower, rowUpper, objective;
    private bool costsChanged;

    static ClpPeer() => NativeLibrary.SetDllImportResolver(
        typeof(ClpPeer).Assembly, (name, _, _) => name == Library ? NativeLibrary.Load(Path.Combine(HighsApi.Folder!, "libClp.so.1")) : 0);

    public ClpPeer(QuadraticProgram program)
    {
        (rowLower, rowUpper, objective) = (Finite(program.RowLower), Finite(program.RowUpper), [.. program.Cost]);
        SparseMatrix matrix = program.Matrix();
        Clp_setLogLevel(model, 0);
        Clp_loadProblem(
            model, program.ColumnCount, program.RowCount, matrix.Starts, matrix.Indices, matrix.Values,
            Finite(program.ColumnLower), Finite(program.ColumnUpper), objective, rowLower, rowUpper);
    }

    public static string Version => Marshal.PtrToStringUTF8(Clp_Version())!;

    public double Objective => Clp_objectiveValue(model);

    public void ChangeRowBounds(int[] rows, double[] lower, double[] upper)
    {
        for (int k = 0; k < rows.Length; k++)
        {
            (rowLower[rows[k]], rowUpper[rows[k]]) = (Finite(lower[k]), Finite(upper[k]));
        }
        Clp_chgRowLower(model, rowLower);
        Clp_chgRowUpper(model, rowUpper);
    }

    public void ChangeCosts(int[] columns, double[] costs)
    {
        for (int k = 0; k < columns.Length; k++)
        {
            objective[columns[k]] = costs[k];
        }
        Clp_chgObjCoefficients(model, objective);
        costsChanged = true;
    }

    public void ChangeCoefficient(int row, int column, double value) => Clp_modifyCoefficient(model, row, column, value, keepZero: 1);

    public void StartFrom(BasisStatus[] basis) => Clp_copyinStatus(model, Array.ConvertAll(basis, status => (byte)(status switch
    {
        BasisStatus.Basic => 1,
        BasisStatus.Upper => 2,
        BasisStatus.Lower => 3,
        _ => 0,
    })));

    public HighsStatus Run(TimeSpan cap)
    {
        Clp_setMaximumSeconds(model, cap.TotalSeconds);
        HighsStatus status = Translate(costsChanged ? Clp_primal(model, 0) : Clp_dual(model, 0));
        costsChanged = false;
        if (Enum.IsDefined(status))
        {
            return status;
        }
        Clp_copyinStatus(model, null);
        return Translate(Clp_initialSolve(model));
    }

    public void Dispose() => Clp_deleteModel(model);

    private static double Finite(double bound) => Math.Clamp(bound, double.MinValue, double.MaxValue);

    private static double[] Finite(List<double> bounds) => [.. bounds.Select(Finite)];

    private static HighsStatus Translate(int status) => status switch
    {
        0 => HighsStatus.Optimal,
        1 => HighsStatus.Infeasible,
        2 => HighsStatus.Unbounded,
        3 => HighsStatus.TimeLimit,
        _ => default,
    };

    [DllImport(Library)]
    private static extern nint Clp_Version();

    [DllImport(Library)]
    private static extern nint Clp_newModel();

    [DllImport(Library)]
    private static extern void Clp_deleteModel(nint model);

    [DllImport(Library)]
    private static extern void Clp_setLogLevel(nint model, int level);

    [DllImport(Library)]
    private static extern void Clp_setMaximumSeconds(nint model, double seconds);

    [DllImport(Library)]
    private static extern void Clp_loadProblem(
        nint model, int columns, int rows, int[] starts, int[] indices, double[] values,
        double[] columnLower, double[] columnUpper, double[] costs, double[] rowLower, double[] rowUpper);

    [DllImport(Library)]
    private static extern void Clp_chgRowLower(nint model, double[] lower);

    [DllImport(Library)]
    private static extern void Clp_chgRowUpper(nint model, double[] upper);

    [DllImport(Library)]
    private static extern void Clp_chgObjCoefficients(nint model, double[] costs);

    [DllImport(Library)]
    private static extern void Clp_modifyCoefficient(nint model, int row, int column, double value, int keepZero);

    [DllImport(Library)]
    private static extern void Clp_copyinStatus(nint model, byte[]? statuses);

    [DllImport(Library)]
    private static extern int Clp_initialSolve(nint model);

    [DllImport(Library)]
    private static extern int Clp_dual(nint model, int valuesPass);

    [DllImport(Library)]
    private static extern int Clp_primal(nint model, int valuesPass);

    [DllImport(Library)]
    private static extern double Clp_objectiveValue(nint model);
}
