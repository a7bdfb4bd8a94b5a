namespace Residua.Formats.Models;

/// <summary>Hands out names that differ from each other and from those it starts with.</summary>
internal sealed class UniqueNames(IEnumerable<string?> reserved)
{
    private readonly HashSet<string?> taken = new(reserved, StringComparer.Ordinal);
    private readonly Dictionary<string, int> lastNumbers = new(StringComparer.Ordinal);

    /// <summary>The name itself if it is free, or else <c>name_2</c>, <c>name_3</c> and so on.</summary>
    public string Take(string wanted)
    {
        string name = wanted;
        while (!taken.Add(name))
        {
            name = $"{wanted}_{lastNumbers[wanted] = lastNumbers.GetValueOrDefault(wanted, 1) + 1}";
        }
        return name;
    }
}
