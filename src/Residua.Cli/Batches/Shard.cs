using System.Globalization;

namespace Residua.Cli.Batches;

/// <summary>
/// The scenarios Index, Index + Count, Index + 2·Count and so on. Dealing them out needs no total, and evens the work.
/// </summary>
internal sealed record Shard(int Index, int Count)
{
    public static Shard Whole { get; } = new(0, 1);

    public bool IsValid => Index >= 0 && Index < Count;

    public static Shard Parse(string text) =>
        text.Split('/') is [string first, string second]
        && int.TryParse(first, NumberStyles.None, CultureInfo.InvariantCulture, out int index)
        && int.TryParse(second, NumberStyles.None, CultureInfo.InvariantCulture, out int count)
        && new Shard(index, count) is { IsValid: true } shard
            ? shard
            : throw new InputException($"--shard takes I/N, where I counts from 0 and is less than N, not '{text}'");

    /// <summary>How many of so many scenarios fall to this shard.</summary>
    public long ShareOf(long total) => (total + Count - 1 - Index) / Count;

    public override string ToString() => FormattableString.Invariant($"{Index}/{Count}");
}
