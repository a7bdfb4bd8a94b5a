using Residua.Cli.Batches;
using Residua.Formats;

namespace Residua.Cli.Shell;

/// <summary>Refuses, before any work is done, an output that would replace an input or that cannot be written.</summary>
internal static class FileGuard
{
    // The kernel's own limit on a chain of symbolic links.
    private const int MostLinks = 40;

    /// <summary>Checks the paths of one run. Null stands for an option that was not given, and - for a standard stream.</summary>
    public static void Check(string?[] inputs, string?[] outputs)
    {
        Flags.Require(inputs.Count(input => input == "-") < 2, "only one input can come from standard input");
        List<string> read = [.. inputs.OfType<string>().Select(input => input == "-" ? "/dev/stdin" : Named(input))];
        var written = new List<string>();
        foreach (string? output in outputs)
        {
            if (output is not (null or "-"))
            {
                CheckOutput(Named(output), read, written);
                written.Add(output);
            }
        }
    }

    private static string Named(string path) => path.Length > 0 ? path : throw new InputException("a file name is empty");

    private static void CheckOutput(string output, List<string> inputs, List<string> otherOutputs)
    {
        string place = Resolve(output);
        string? cause = AtomicFile.IsStream(place) && !Directory.Exists(place) ? null
            : inputs.Exists(input => IsSameFile(Resolve(input), place)) ? "this is an input of the run, and is never overwritten"
            : otherOutputs.Exists(other => IsSameFile(Resolve(other), place)) ? "two outputs have this name"
            : Directory.Exists(place) ? "this is a folder, not a file"
            : !Directory.Exists(Path.GetDirectoryName(place)) ? "its folder does not exist"
            : null;
        if (cause is not null)
        {
            throw new InputException(cause, output);
        }
    }

    private static bool IsSameFile(string a, string b) =>
        string.Equals(a, b, OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase)
        || LookLinked(a, b);

    // .NET shows no inode. Two names of one file agree in length and in both times, to the tick, and in content.
    private static bool LookLinked(string a, string b)
    {
        FileInfo first = new(a), second = new(b);
        return first.Exists && second.Exists && first.Length > 0 && first.Length == second.Length
            && first.LastWriteTimeUtc == second.LastWriteTimeUtc && first.CreationTimeUtc == second.CreationTimeUtc
            && ContentDigest.Of(a) == ContentDigest.Of(b);
    }

    /// <summary>The absolute path with every symbolic link followed, in folders too.</summary>
    private static string Resolve(string path, int links = 0)
    {
        string full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Path.GetDirectoryName(full) is not { } parent || links > MostLinks)
        {
            return full;
        }

        string folder = Resolve(parent, links), own = Path.Combine(folder, Path.GetFileName(full));
        return new FileInfo(own).LinkTarget is { } target ? Resolve(Path.Combine(folder, target), links + 1) : own;
    }
}
