namespace Residua.Cli.Shell;

/// <summary>Expands <c>*</c> and <c>?</c> in paths, for the shells of Windows and for a list too long for a command line.</summary>
internal static class Wildcards
{
    private static readonly EnumerationOptions Plain = new() { MatchType = MatchType.Simple, AttributesToSkip = FileAttributes.None };

    /// <summary>The files that match, in order; or the path itself, if it names a file or has no wildcard.</summary>
    /// <exception cref="InputException">Nothing matches.</exception>
    public static string[] Expand(string path) => !HasWildcard(path) || File.Exists(path) ? [path]
        : Matches(path).Where(File.Exists).Order(StringComparer.Ordinal).ToArray() is { Length: > 0 } files ? files
        : throw new InputException("no file matches", path);

    // A root such as \\?\C:\ holds a question mark that is no wildcard.
    private static bool HasWildcard(string path) => path.AsSpan(Path.GetPathRoot(path.AsSpan()).Length).ContainsAny('*', '?');

    private static IEnumerable<string> Matches(string path)
    {
        if (!HasWildcard(path) || Path.Exists(path))
        {
            return [path];
        }

        // As in a shell, a name that starts with a dot is matched only by a pattern that does.
        string pattern = Path.GetFileName(path);
        return from folder in Matches(Path.GetDirectoryName(path) ?? "")
               let place = folder.Length == 0 ? "." : folder
               where Directory.Exists(place)
               from name in Directory.EnumerateFileSystemEntries(place, pattern, Plain).Select(entry => Path.GetFileName(entry))
               where !name.StartsWith('.') || pattern.StartsWith('.')
               select Path.Combine(folder, name);
    }
}
