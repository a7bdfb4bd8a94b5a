namespace Residua.Modeling;

/// <summary>Finds rows or columns by name.</summary>
internal sealed class NameIndex
{
    /// <summary>The cells of the edit-distance table that one search may fill, so that an error is never slow.</summary>
    private const long SearchBudget = 200_000_000;

    private readonly string[] names;
    private readonly Dictionary<string, int> places;
    private readonly string noun;

    public NameIndex(string[] names, string noun)
    {
        this.names = names;
        this.noun = noun;
        places = new Dictionary<string, int>(names.Length, StringComparer.Ordinal);
        for (int i = 0; i < names.Length; i++)
        {
            places[names[i]] = i;
        }
    }

    public bool TryFind(string name, out int index) => places.TryGetValue(name, out index);

    /// <summary>The one name that is equal to a text; or else, in rising order, those that the text matches as a glob.</summary>
    public int[] Match(string text) => TryFind(text, out int index) ? [index] : Glob.HasWildcards(text) ? Match(new Glob(text)) : [];

    public int[] Match(Glob glob) => [.. Search(glob)];

    /// <summary>The matches of a glob, each found as it is asked for.</summary>
    public IEnumerable<int> Search(Glob glob)
    {
        for (int i = 0; i < names.Length; i++)
        {
            if (glob.Matches(names[i]))
            {
                yield return i;
            }
        }
    }

    /// <summary>The cause to report for a name that is not there, or a glob that matches nothing.</summary>
    public string Unknown(string name) =>
        $"the model has no {noun} {(Glob.HasWildcards(name) ? "that matches" : "named")} {Printable.Quote(name)}{Suggestion(name, names)}";

    /// <summary>
    /// <c>; did you mean 'x'?</c> for the candidate nearest to a name or glob, or nothing if more than half of that would change.
    /// </summary>
    public static string Suggestion(string name, IEnumerable<string> candidates)
    {
        string? nearest = null;
        int length = name.Length - name.AsSpan().Count('*'), least = ((length + 1) / 2) + 1;
        long budget = SearchBudget;
        foreach (string candidate in candidates)
        {
            if (length - candidate.Length >= least || (length == name.Length && candidate.Length - length >= least))
            {
                continue;
            }
            budget -= (long)candidate.Length * name.Length;
            if (budget < 0)
            {
                break;
            }
            int distance = Distance(name, candidate, least);
            if (distance < least)
            {
                (nearest, least) = (candidate, distance);
            }
        }
        return nearest is null ? "" : $"; did you mean {Printable.Quote(nearest)}?";
    }

    /// <summary>
    /// The insertions, deletions, replacements and swaps of neighbours that turn one text into the other, case aside.
    /// The first may be a glob. Gives up with <paramref name="enough"/> once it cannot be less.
    /// </summary>
    private static int Distance(ReadOnlySpan<char> from, ReadOnlySpan<char> to, int enough)
    {
        int width = to.Length + 1;
        Span<int> table = width <= 128 ? stackalloc int[3 * width] : new int[3 * width];
        Span<int> older = table[..width], last = table.Slice(width, width), next = table[(2 * width)..];
        for (int j = 0; j < width; j++)
        {
            last[j] = j;
        }
        for (int i = 1; i <= from.Length; i++)
        {
            bool isStar = from[i - 1] == '*';
            int least = next[0] = last[0] + (isStar ? 0 : 1);
            for (int j = 1; j < width; j++)
            {
                int cost = Math.Min(Math.Min(last[j], next[j - 1]) + 1, last[j - 1] + (Same(from[i - 1], to[j - 1]) ? 0 : 1));
                bool swapped = i > 1 && j > 1 && Same(from[i - 1], to[j - 2]) && Same(from[i - 2], to[j - 1]);
                next[j] = isStar ? Math.Min(last[j], next[j - 1]) : swapped ? Math.Min(cost, older[j - 2] + 1) : cost;
                least = Math.Min(least, next[j]);
            }
            if (least >= enough)
            {
                return enough;
            }
            Span<int> spare = older;
            older = last;
            last = next;
            next = spare;
        }
        return last[to.Length];
    }

    private static bool Same(char a, char b) => a == b || a == '?' || char.ToUpperInvariant(a) == char.ToUpperInvariant(b);
}
