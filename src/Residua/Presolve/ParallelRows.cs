using Residua.Elastic;

namespace Residua.Presolve;

/// <summary>
/// Finds rows that are multiples of one another, sides included. They always move together, like springs side by side, so one row
/// with their joint weight can stand for them. Rows that differ in a side stay apart, since each may move by its own amount.
/// </summary>
internal sealed class ParallelRows(Remainder rest, Norm norm)
{
    /// <summary>Joins each row to the first of which it is a multiple.</summary>
    /// <param name="mayTake">Whether a row may take another step.</param>
    /// <param name="onJoined">Is told of each row that has taken one in.</param>
    public void Join(Func<int, bool> mayTake, Action<int> onJoined)
    {
        var firsts = new Dictionary<long, int>();
        for (int row = 0; row < rest.Rows.Length; row++)
        {
            if (!rest.HasRow[row] || rest.HasVaryingEntry[row] || Hash(rest.Rows[row]) is not { } hash)
            {
                continue;
            }
            if (firsts.TryGetValue(hash, out int first) && mayTake(first) && Ratio(rest.Rows[first], rest.Rows[row]) is { } ratio)
            {
                Join(rest.Rows[first], rest.Rows[row], ratio);
                onJoined(first);
            }
            else
            {
                firsts[hash] = row;
            }
        }
    }

    private static bool IsSame(double a, double b) => a == b || Sides.Sum(a, -b) == 0;

    // Single precision lets numbers that differ by round-off meet, nearly always.
    private static long Mix(long hash, double value) =>
        (hash * 1_000_003) + BitConverter.SingleToInt32Bits((float)value + 0f);

    // The one multiplier is y + ratio·y', and each row takes the part of it that the norm asks for.
    private void Join(Row kept, Row other, double ratio)
    {
        double own = kept.Weight, added = Math.Abs(ratio) * other.Weight;
        double weight = norm switch { Norm.L1 => own + added, Norm.L2 => double.Hypot(own, added), _ => Math.Max(own, added) };
        (double ownPart, double addedPart) = kept.Level == Problem.HardLevel || norm == Norm.LInfinity ? (own >= added ? (1, 0) : (0, 1))
            : norm == Norm.L1 ? (own / weight, added / weight)
            : (own / weight * (own / weight), added / weight * (added / weight));
        rest.History.Record(StepKind.Join, -1, default, new Link(kept, ownPart), new Link(other, addedPart / ratio));
        rest.HasRow[other.Index] = false;
        rest.Rows[kept.Index] = kept with { Weight = weight };
    }

    /// <summary>The same for rows that can be joined; null for one that is empty or varies.</summary>
    private long? Hash(in Row row)
    {
        long hash = row.Level;
        double first = 0;
        foreach ((int column, double value) in rest.History.EntriesOf(row))
        {
            if (rest.HasColumn[column])
            {
                first = first == 0 ? value : first;
                hash = Mix((hash * 1_000_003) + column, value / first);
            }
        }
        return first == 0 || row.Sides.Varies || double.IsNaN(row.Weight)
            ? null
            : Mix(Mix(hash, row.Sides.End(-first) / first), row.Sides.End(first) / first);
    }

    /// <summary>The factor that turns one row into another of its level, if there is one.</summary>
    private double? Ratio(in Row row, in Row other)
    {
        ReadOnlySpan<(int Column, double Value)> entries = rest.History.EntriesOf(row), others = rest.History.EntriesOf(other);
        double ratio = 0;
        for (int p = Next(entries, 0), q = Next(others, 0); p < entries.Length || q < others.Length;)
        {
            if (p == entries.Length || q == others.Length || entries[p].Column != others[q].Column)
            {
                return null;
            }
            ratio = ratio == 0 ? others[q].Value / entries[p].Value : ratio;
            if (!IsSame(others[q].Value, ratio * entries[p].Value))
            {
                return null;
            }
            (p, q) = (Next(entries, p + 1), Next(others, q + 1));
        }
        return row.Level == other.Level && IsSame(other.Sides.Lower, ratio * row.Sides.End(-ratio))
            && IsSame(other.Sides.Upper, ratio * row.Sides.End(ratio)) ? ratio : null;
    }

    private int Next(ReadOnlySpan<(int Column, double Value)> entries, int place)
    {
        while (place < entries.Length && !rest.HasColumn[entries[place].Column])
        {
            place++;
        }
        return place;
    }
}
