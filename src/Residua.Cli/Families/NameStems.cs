namespace Residua.Cli.Families;

/// <summary>The part that the names of a family share, and how many rows or columns of the model are in it.</summary>
/// <param name="Prefix">All that comes before the indices, with the opening bracket if there is one.</param>
/// <param name="Size">The rows or columns of the family.</param>
/// <param name="IsIndexed">False for a name that is a family by itself.</param>
internal sealed record Stem(string Prefix, int Size, bool IsIndexed)
{
    private const string Opening = "[({", Closing = "])}";

    /// <summary><c>demand[...]</c>, <c>R...</c> or <c>budget</c>.</summary>
    public string Label => IsIndexed ? $"{Prefix}...{Close}" : Prefix;

    private string Close => Prefix.Length > 1 && Opening.IndexOf(Prefix[^1]) is >= 0 and int k ? Closing[k..(k + 1)] : "";

    /// <summary>The stem that a name shows by itself: up to its first bracket, or else its first digit.</summary>
    public static Stem Of(string name)
    {
        int bracket = name.AsSpan().IndexOfAny(Opening), digit = name.AsSpan().IndexOfAnyInRange('0', '9');
        return bracket > 0 ? new(name[..(bracket + 1)], 1, true) : digit >= 0 ? new(name[..digit], 1, true) : new(name, 1, false);
    }

    /// <summary><c>north</c> and <c>3</c> of <c>demand[north,3]</c>, and <c>4</c> and <c>t7</c> of <c>flow_4_t7</c>.</summary>
    public string[] IndicesOf(string name)
    {
        string rest = name[Prefix.Length..];
        return !IsIndexed ? []
            : Close.Length == 0 ? rest.Split('_', StringSplitOptions.RemoveEmptyEntries)
            : rest[..(rest.LastIndexOf(Close, StringComparison.Ordinal) is >= 0 and int end ? end : ^0)]
                .Split([",", "][", ")("], StringSplitOptions.TrimEntries);
    }
}

/// <summary>Sorts the rows or the columns of a model into families by their names.</summary>
internal sealed class NameStems
{
    /// <summary>So many stems with a common first word, and so few names in each, are values of an index that is spelt out.</summary>
    private const int ManyStems = 8, FewNames = 4;

    private readonly Dictionary<(string Prefix, bool IsIndexed), Stem> families = [];

    public NameStems(IReadOnlyList<string> names)
    {
        foreach (var word in names.GroupBy(Key).GroupBy(own => FirstWord(own.Key.Prefix)))
        {
            int stems = word.Count(), size = word.Sum(own => own.Count());
            bool isOne = word.Key.Length > 0 && stems >= ManyStems && size < FewNames * stems;
            Stem? shared = isOne ? new(SharedStart([.. word.Select(own => own.Key.Prefix)], "_."), size, true) : null;
            foreach (var own in word)
            {
                families[own.Key] = shared ?? Family(own.Key.Prefix, [.. own]);
            }
        }
    }

    public Stem Of(string name) => families[Key(name)];

    private static (string Prefix, bool IsIndexed) Key(string name) => Stem.Of(name) is var stem ? (stem.Prefix, stem.IsIndexed) : default;

    private static string FirstWord(string prefix) => prefix[..(prefix.AsSpan().IndexOfAny('_', '.') + 1)];

    /// <summary>A digit that all the names share is no index, as in <c>co2_cap_2030</c>.</summary>
    private static Stem Family(string prefix, string[] names)
    {
        string shared = names.Length == 1 || prefix is [.., '[' or '(' or '{'] ? prefix : SharedStart(names, "_");
        return names.Length == 1 ? new(names[0], 1, false) : new(shared.Length > prefix.Length ? shared : prefix, names.Length, true);
    }

    /// <summary>The longest start that all the texts have and that ends in a separator.</summary>
    private static string SharedStart(string[] texts, string separators)
    {
        int length = texts.Min(text => text.AsSpan().CommonPrefixLength(texts[0]));
        return texts[0][..(texts[0].AsSpan(0, length).LastIndexOfAny(separators) + 1)];
    }
}
