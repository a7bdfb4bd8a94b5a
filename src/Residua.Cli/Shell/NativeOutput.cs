using System.Runtime.InteropServices;

namespace Residua.Cli.Shell;

/// <summary>Keeps what native code prints out of the results.</summary>
internal static class NativeOutput
{
    private static bool isDiscarded;

    [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
    private delegate nint OpenFile([MarshalAs(UnmanagedType.LPUTF8Str)] string path, [MarshalAs(UnmanagedType.LPUTF8Str)] string mode);

    /// <summary>
    /// Points the C library's <c>stdout</c> at the null device. HiGHS 1.12 prints a line there whenever it repairs a point, whatever its
    /// options say. The tool writes to the descriptor itself, so its own output stays. Windows has no such variable.
    /// </summary>
    public static void Discard()
    {
        nint process = NativeLibrary.GetMainProgramHandle();
        if (!Interlocked.Exchange(ref isDiscarded, true)
            && NativeLibrary.TryGetExport(process, OperatingSystem.IsMacOS() ? "__stdoutp" : "stdout", out nint variable)
            && NativeLibrary.TryGetExport(process, "fopen", out nint open)
            && IsWritable
            && Marshal.GetDelegateForFunctionPointer<OpenFile>(open)("/dev/null", "w") is not 0 and nint sink)
        {
            Marshal.WriteIntPtr(variable, sink);
        }
    }

    // In musl the variable is a constant. HiGHS does not load there either.
    private static bool IsWritable =>
        OperatingSystem.IsMacOS() || NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "gnu_get_libc_version", out _);
}
