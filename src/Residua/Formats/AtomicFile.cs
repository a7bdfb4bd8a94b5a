namespace Residua.Formats;

/// <summary>Writes a whole file under another name and renames it, so that a failure leaves the old file or none.</summary>
internal static class AtomicFile
{
    /// <summary>Writes a file and returns true; or writes straight to a device or a named pipe, which a rename would replace.</summary>
    /// <exception cref="IOException">The file cannot be written. The message reads <c>path: cause</c>.</exception>
    public static bool Write(string path, Action<Stream> write)
    {
        try
        {
            using FileStream? device = OpenIfDevice(path, bufferSize: 1 << 16);
            if (device is null)
            {
                Replace(TargetOf(path), write);
            }
            else
            {
                write(device);
            }
            return device is null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new IOException($"{path}: cannot be written: {CauseOf(error, path)}", error);
        }
    }

    /// <summary>Why a path cannot be written, without the name of a temporary file that the runtime adds.</summary>
    public static string CauseOf(Exception error, string path) => error switch
    {
        DirectoryNotFoundException => "its folder does not exist",
        UnauthorizedAccessException => "permission denied",
        { InnerException: IOException or UnauthorizedAccessException } => CauseOf(error.InnerException, path),
        _ => Directory.Exists(path) ? "it is a folder" : error.Message.Split(" : '")[0],
    };

    /// <summary>Deletes the content that <see cref="Write"/> would replace. A link, a device and a named pipe stay.</summary>
    public static void Remove(string path)
    {
        if (HasContent(path))
        {
            File.Delete(TargetOf(path));
        }
    }

    /// <summary>Whether this is an ordinary file that is not empty, or a link to one.</summary>
    public static bool HasContent(string path) => !IsStream(path) && new FileInfo(TargetOf(path)) is { Exists: true, Length: > 0 };

    /// <summary>The absolute path at the end of any symbolic links.</summary>
    public static string TargetOf(string path) =>
        new FileInfo(path) is { LinkTarget: not null } link && !IsStream(path)
            ? link.ResolveLinkTarget(returnFinalTarget: true)!.FullName
            : Path.GetFullPath(path);

    /// <summary>Whether the name stands for a device or an open descriptor, beside which nothing can be kept.</summary>
    public static bool IsStream(string path) => Path.GetFullPath(path) is var full
        && (Path.GetDirectoryName(full) is "/dev" or "/dev/fd" or "/dev/pts"
            || full.StartsWith("/proc/", StringComparison.Ordinal) || full.StartsWith(@"\\.\", StringComparison.Ordinal));

    /// <summary>Opens a device or a named pipe for writing; null for an ordinary file, which alone has a length that can be set.</summary>
    public static FileStream? OpenIfDevice(string path, int bufferSize)
    {
        string target = TargetOf(path);
        if (!IsStream(target) && (!File.Exists(target) || HasContent(target)))
        {
            return null;
        }

        var stream = new FileStream(path, FileMode.Append, FileAccess.Write, FileShare.ReadWrite, bufferSize);
        try
        {
            if (stream.CanSeek && !IsStream(target))
            {
                stream.SetLength(stream.Length);
                stream.Dispose();
                return null;
            }
        }
        catch (IOException)
        {
            // A device such as /dev/null can seek, but has no length.
        }
        return stream;
    }

    /// <summary>
    /// A temporary file beside an output, where there is meant to be room. It vanishes when it is closed, or when the process dies.
    /// </summary>
    public static FileStream CreateScratch(string output)
    {
        string target = TargetOf(output);
        if (IsStream(target))
        {
            return Spool.Create();
        }

        FileOptions options = OperatingSystem.IsWindows() ? FileOptions.DeleteOnClose : FileOptions.None;
        var stream = new FileStream(TemporaryBeside(target), FileMode.CreateNew, FileAccess.ReadWrite, FileShare.Delete, 1 << 16, options);
        if (!OperatingSystem.IsWindows())
        {
            File.Delete(stream.Name);
        }
        return stream;
    }

    private static string TemporaryBeside(string target) =>
        Path.Combine(Path.GetDirectoryName(target) ?? "", $".residua-{Path.GetRandomFileName()}.tmp");

    private static void Replace(string target, Action<Stream> write)
    {
        string temporary = TemporaryBeside(target);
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
