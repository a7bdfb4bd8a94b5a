using System.Text;

namespace Residua.Formats.Text;

/// <summary>
/// Compares names with and without combining accents. Unicode normalisation would need ICU, which may be absent.
/// </summary>
internal static class Accents
{
    private const char FirstMark = '\u0300', LastMark = '\u036F';

    /// <summary>Two names that may look the same, of which only the second has a combining accent; or null.</summary>
    public static (string Joined, string Apart)? FindTwins(string[] names)
    {
        var marked = new Dictionary<string, string>();
        foreach (string name in names.Where(HasMark))
        {
            marked.TryAdd(Outline(name), name);
        }
        foreach (string name in marked.Count > 0 ? names : [])
        {
            if (!HasMark(name) && marked.TryGetValue(Outline(name), out string? twin))
            {
                return (name, twin);
            }
        }
        return null;
    }

    private static bool HasMark(string name) => name.AsSpan().ContainsAnyInRange(FirstMark, LastMark);

    /// <summary>The name with one placeholder for each accented Latin letter, however it is stored.</summary>
    private static string Outline(string name)
    {
        var outline = new StringBuilder(name.Length);
        foreach (char c in name)
        {
            bool isMark = c is >= FirstMark and <= LastMark;
            outline.Length -= isMark && outline.Length > 0 ? 1 : 0;
            outline.Append(isMark || c is (>= '\u00C0' and <= '\u024F') or (>= '\u1E00' and <= '\u1EFF') ? FirstMark : c);
        }
        return outline.ToString();
    }
}
