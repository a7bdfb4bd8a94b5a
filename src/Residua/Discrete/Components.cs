namespace Residua.Discrete;

/// <summary>Splits items into the groups that share no member, by union and find.</summary>
internal static class Components
{
    /// <param name="items">They keep their order within a group.</param>
    /// <param name="membersOf">The members of an item: numbers from 0 up. Items that have none form one group.</param>
    /// <param name="memberCount">Every member is below this.</param>
    public static IEnumerable<T[]> Of<T>(T[] items, Func<T, int[]> membersOf, int memberCount)
    {
        int[] leaders = [.. Enumerable.Range(0, memberCount)];
        foreach (int[] members in items.Select(membersOf))
        {
            Array.ForEach(members, member => leaders[Leader(member)] = Leader(members[0]));
        }
        return items.GroupBy(item => membersOf(item) is [int first, ..] ? Leader(first) : -1, (_, group) => group.ToArray());

        int Leader(int member)
        {
            while (leaders[member] != member)
            {
                member = leaders[member] = leaders[leaders[member]];
            }
            return member;
        }
    }
}
