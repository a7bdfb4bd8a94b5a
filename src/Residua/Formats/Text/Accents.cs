using Residua.Modeling;

namespace Residua.Formats.Text;

/// <summary>Compares names with and without combining accents.</summary>
internal static class Accents
{
    /// <summary>Two names that look the same, of which the second has a combining accent; or null.</summary>
    public static (string Joined, string Apart)? FindTwins(string[] names)
    {
        var apart = new Dictionary<string, string>();
        foreach (string name in names)
        {
            if (Spellings.JoinAccents(name) is var joined && joined != name)
            {
                apart.TryAdd(joined, name);
            }
        }
        return apart.Count > 0 && Array.Find(names, apart.ContainsKey) is { } twin ? (twin, apart[twin]) : null;
    }
}
