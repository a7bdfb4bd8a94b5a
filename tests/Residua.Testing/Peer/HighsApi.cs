using System.Reflection;
using System.Runtime.InteropServices;

// The entry points keep the names of highs_c_api.h, and every string is marshalled as UTF-8.
#pragma warning disable CA2101, IDE1006

namespace Residua.Testing;

/// <summary>The part of the HiGHS C API that tests and benchmarks call. HighsInt has 32 bits.</summary>
internal static class HighsApi
{
    private const string Library = "highs";
    private const UnmanagedType Utf8 = UnmanagedType.LPUTF8Str;

    static HighsApi()
    {
        Assembly assembly = typeof(HighsApi).Assembly;
        Folder = assembly.GetCustomAttributes<AssemblyMetadataAttribute>().FirstOrDefault(a => a.Key == "HighsFolder")?.Value;
        if (Folder is not null && NativeLibrary.TryLoad(Path.Combine(Folder, "libhighs.so.1"), out nint handle))
        {
            NativeLibrary.SetDllImportResolver(assembly, (name, _, _) => name == Library ? handle : 0);
            IsLoaded = true;
        }
    }

    /// <summary>The native libraries of OR-Tools, which include Clp.</summary>
    public static string? Folder { get; }

    public static bool IsLoaded { get; }

    [DllImport(Library)]
    public static extern nint Highs_version();

    [DllImport(Library)]
    public static extern nint Highs_create();

    [DllImport(Library)]
    public static extern void Highs_destroy(nint highs);

    [DllImport(Library)]
    public static extern int Highs_setStringOptionValue(
        nint highs, [MarshalAs(Utf8)] string option, [MarshalAs(Utf8)] string value);

    [DllImport(Library)]
    public static extern int Highs_readModel(nint highs, [MarshalAs(Utf8)] string path);

    [DllImport(Library)]
    public static extern int Highs_writeModel(nint highs, [MarshalAs(Utf8)] string path);

    [DllImport(Library)]
    public static extern int Highs_passLp(
        nint highs, int columns, int rows, int entries, int format, int sense, double offset, double[] cost,
        double[] columnLower, double[] columnUpper, double[] rowLower, double[] rowUpper,
        int[] starts, int[] indices, double[] values);

    [DllImport(Library)]
    public static extern int Highs_passHessian(
        nint highs, int size, int entries, int format, int[] starts, int[] indices, double[] values);

    [DllImport(Library)]
    public static extern int Highs_changeRowBounds(nint highs, int row, double lower, double upper);

    [DllImport(Library)]
    public static extern int Highs_changeRowsBoundsBySet(nint highs, int count, int[] rows, double[] lower, double[] upper);

    [DllImport(Library)]
    public static extern int Highs_changeColsBoundsBySet(nint highs, int count, int[] columns, double[] lower, double[] upper);

    [DllImport(Library)]
    public static extern int Highs_changeColsCostBySet(nint highs, int count, int[] columns, double[] cost);

    [DllImport(Library)]
    public static extern int Highs_changeCoeff(nint highs, int row, int column, double value);

    [DllImport(Library)]
    public static extern int Highs_getBasis(nint highs, [Out] int[] columns, [Out] int[] rows);

    [DllImport(Library)]
    public static extern int Highs_setBasis(nint highs, int[] columns, int[] rows);

    [DllImport(Library)]
    public static extern int Highs_run(nint highs);

    [DllImport(Library)]
    public static extern int Highs_clearSolver(nint highs);

    [DllImport(Library)]
    public static extern int Highs_zeroAllClocks(nint highs);

    [DllImport(Library)]
    public static extern int Highs_getModelStatus(nint highs);

    [DllImport(Library)]
    public static extern double Highs_getObjectiveValue(nint highs);

    [DllImport(Library)]
    public static extern int Highs_getNumCol(nint highs);

    [DllImport(Library)]
    public static extern int Highs_getNumRow(nint highs);

    [DllImport(Library)]
    public static extern int Highs_getNumNz(nint highs);

    [DllImport(Library)]
    public static extern int Highs_getSolution(
        nint highs, [Out] double[]? x, [Out] double[]? columnDuals, [Out] double[]? rows, [Out] double[]? rowDuals);

    [DllImport(Library)]
    public static extern int Highs_getIis(
        nint highs, out int columnCount, out int rowCount, [Out] int[] columns, [Out] int[] rows,
        [Out] int[] columnSides, [Out] int[] rowSides, int[]? columnStatus, int[]? rowStatus);
}
