using System.Reflection;
using System.Runtime.InteropServices;

// The entry points keep the names of highs_c_api.h, and every string is marshalled as UTF-8.
#pragma warning disable CA2101, IDE1006

namespace Residua.Discrete.Integers;

/// <summary>
/// The part of the C API of HiGHS that Residua calls. The native library comes in the package Residua.Highs, under a name of its own so
/// that no other build of HiGHS stands in for it. Nothing loads it until integers are kept.
/// </summary>
internal static class HighsLibrary
{
    private const string Name = "residua_highs";
    private const UnmanagedType Utf8 = UnmanagedType.LPUTF8Str;

    // A clause that says why the library is not there, or null if it is.
    private static readonly string? Trouble;

    static HighsLibrary()
    {
        Assembly assembly = typeof(HighsLibrary).Assembly;
        try
        {
            nint handle = File.Exists(BundledPath) ? NativeLibrary.Load(BundledPath) : NativeLibrary.Load(Name, assembly, null);
            NativeLibrary.SetDllImportResolver(assembly, (name, _, _) => name == Name ? handle : 0);
        }
        catch (Exception error) when (error is DllNotFoundException or BadImageFormatException)
        {
            Trouble = File.Exists(BundledPath)
                ? $"which did not load: {error.Message.Trim().Split('\n')[^1].Trim()}"
                : $"which was not found for {Platform}, or did not load. It comes in the package Residua.Highs, for Linux with glibc "
                    + "and for macOS on x64 and Arm64, and for Windows on x64";
        }
    }

    /// <summary>The first field of <paramref name="reply"/> asks HiGHS to stop.</summary>
    [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
    public delegate void Callback(int kind, nint message, nint state, nint reply, nint userData);

    private static string Platform =>
        $"{(OperatingSystem.IsWindows() ? "win" : OperatingSystem.IsMacOS() ? "osx" : "linux")}-"
        + RuntimeInformation.ProcessArchitecture.ToString().ToLowerInvariant();

    // The runtime looks here only for the files of a package. The tool and a project reference bring theirs as plain files.
    private static string BundledPath => Path.Combine(
        AppContext.BaseDirectory, "runtimes", Platform, "native",
        OperatingSystem.IsWindows() ? $"{Name}.dll" : OperatingSystem.IsMacOS() ? $"lib{Name}.dylib" : $"lib{Name}.so");

    /// <exception cref="InputException">The library cannot be loaded.</exception>
    public static void Require()
    {
        if (Trouble is not null)
        {
            throw new InputException($"keeping integers needs the native library of HiGHS, {Trouble}");
        }
    }

    [DllImport(Name)]
    public static extern nint Highs_create();

    [DllImport(Name)]
    public static extern void Highs_destroy(nint highs);

    [DllImport(Name)]
    public static extern int Highs_setStringOptionValue(nint highs, [MarshalAs(Utf8)] string option, [MarshalAs(Utf8)] string value);

    [DllImport(Name)]
    public static extern int Highs_passMip(
        nint highs, int columns, int rows, int entries, int format, int sense, double offset, double[] cost, double[] columnLower,
        double[] columnUpper, double[] rowLower, double[] rowUpper, int[] starts, int[] indices, double[] values, int[] integrality);

    [DllImport(Name)]
    public static extern int Highs_setSolution(nint highs, double[] columns, nint rows, nint columnDuals, nint rowDuals);

    [DllImport(Name)]
    public static extern int Highs_setCallback(nint highs, Callback callback, nint userData);

    [DllImport(Name)]
    public static extern int Highs_startCallback(nint highs, int kind);

    [DllImport(Name)]
    public static extern int Highs_run(nint highs);

    [DllImport(Name)]
    public static extern int Highs_getModelStatus(nint highs);

    [DllImport(Name)]
    public static extern int Highs_getIntInfoValue(nint highs, [MarshalAs(Utf8)] string info, out int value);

    [DllImport(Name)]
    public static extern int Highs_getInt64InfoValue(nint highs, [MarshalAs(Utf8)] string info, out long value);

    [DllImport(Name)]
    public static extern int Highs_getDoubleInfoValue(nint highs, [MarshalAs(Utf8)] string info, out double value);

    [DllImport(Name)]
    public static extern int Highs_getSolution(nint highs, [Out] double[] columns, nint columnDuals, nint rows, nint rowDuals);
}
