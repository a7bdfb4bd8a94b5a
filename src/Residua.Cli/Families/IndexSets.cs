using System.Globalization;

namespace Residua.Cli.Families;

/// <summary>Says in a few words over which indices the members of a family run.</summary>
internal static class IndexSets
{
    private const int LongestNumber = 9;

    /// <summary>
    /// The values in each place, such as <c>bus116, bus59 and 9 more; h8 to h22</c>. Members come in the order of their
    /// importance, which decides the values that are named where not all can be.
    /// </summary>
    public static string Describe(IEnumerable<string[]> members, int mostNamed)
    {
        string[][] all = [.. members];
        if (Array.Exists(all, indices => indices.Length != all[0].Length))
        {
            all = Array.ConvertAll(all, indices => new[] { string.Join('_', indices) });
        }
        return string.Join(
            "; ", Enumerable.Range(0, all[0].Length).Select(k => Values([.. all.Select(indices => indices[k]).Distinct()], mostNamed)));
    }

    private static string Values(string[] values, int mostNamed)
    {
        List<string> runs = Runs(values);
        return runs.Count <= mostNamed + 1
            ? string.Join(", ", runs)
            : $"{string.Join(", ", values.Take(mostNamed))} and {values.Length - mostNamed:N0} more";
    }

    /// <summary>The values in their natural order, with three or more in a row as <c>h8 to h22</c>.</summary>
    private static List<string> Runs(string[] values)
    {
        (string Word, int Number, string Text)[] sorted =
            [.. values.Select(Split).OrderBy(value => value.Word, StringComparer.Ordinal).ThenBy(value => value.Number)];
        var runs = new List<string>();
        for (int first = 0, last; first < sorted.Length; first = last + 1)
        {
            last = first;
            while (last + 1 < sorted.Length && sorted[last].Number >= 0
                && (sorted[last + 1].Word, sorted[last + 1].Number) == (sorted[last].Word, sorted[last].Number + 1))
            {
                last++;
            }
            last = last - first < 2 ? first : last;
            runs.Add(last == first ? sorted[first].Text : $"{sorted[first].Text} to {sorted[last].Text}");
        }
        return runs;
    }

    private static (string Word, int Number, string Text) Split(string value)
    {
        int start = value.AsSpan().LastIndexOfAnyExceptInRange('0', '9') + 1;
        return value.Length - start is > 0 and <= LongestNumber
            ? (value[..start], int.Parse(value.AsSpan(start), CultureInfo.InvariantCulture), value)
            : (value, -1, value);
    }
}
