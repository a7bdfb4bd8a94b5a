namespace Residua.Formats;

/// <summary>Writes a whole file under another name and renames it, so that a failure leaves the old file or none.</summary>
internal static class AtomicFile
{
    /// <exception cref="IOException">The file cannot be written. The message reads <c>path: cause</c>.</exception>
    public static void Write(string path, Action<Stream> write)
    {
        try
        {
            var file = new FileInfo(path);
            string target = IsDevice(file.FullName) || file.LinkTarget is null
                ? file.FullName
                : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
            if (IsDevice(target))
            {
                using var device = new FileStream(target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
                write(device);
            }
            else
            {
                Replace(target, write);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            string cause = error switch
            {
                DirectoryNotFoundException => "its folder does not exist",
                UnauthorizedAccessException => "permission denied",
                _ => Directory.Exists(path) ? "it is a folder" : error.Message,
            };
            throw new IOException($"{path}: cannot be written: {cause}", error);
        }
    }

    /// <summary>A rename would replace the device itself.</summary>
    private static bool IsDevice(string path) =>
        path.StartsWith("/dev/", StringComparison.Ordinal) && !path.StartsWith("/dev/shm/", StringComparison.Ordinal);

    private static void Replace(string target, Action<Stream> write)
    {
        string temporary = Path.Combine(Path.GetDirectoryName(target) ?? "", $".residua-{Path.GetRandomFileName()}.tmp");
        var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, 1 << 16);
        try
        {
            using (stream)
            {
                write(stream);
                if (stream.CanWrite)
                {
                    stream.Flush(flushToDisk: true);
                }
            }
            if (!OperatingSystem.IsWindows() && File.Exists(target))
            {
                File.SetUnixFileMode(temporary, File.GetUnixFileMode(target));
            }
            File.Move(temporary, target, overwrite: true);
        }
        finally
        {
            File.Delete(temporary);
        }
    }
}
