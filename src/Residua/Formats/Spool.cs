namespace Residua.Formats;

/// <summary>Room on disk for what does not fit in bounded memory.</summary>
internal static class Spool
{
    /// <summary>A private temporary file that vanishes when it is closed, or when the process dies.</summary>
    public static FileStream Create()
    {
        string path = Path.GetTempFileName();
        FileOptions options = OperatingSystem.IsWindows() ? FileOptions.DeleteOnClose : FileOptions.None;
        var stream = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete, 4096, options);
        if (!OperatingSystem.IsWindows())
        {
            File.Delete(path);
        }
        return stream;
    }
}
