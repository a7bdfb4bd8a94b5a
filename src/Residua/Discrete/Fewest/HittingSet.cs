using System.Numerics;
using Residua.Answers;
using Residua.Elastic;

namespace Residua.Discrete.Fewest;

/// <summary>
/// The lightest set of rows that has a member of every conflict. No correction moves fewer, so this is the lower bound on a count, and
/// <c>verify</c> computes it again. Conflicts that share no row are solved apart, by a search that tries each member of the shortest
/// conflict still open and prunes by packing disjoint ones.
/// </summary>
internal sealed class HittingSet
{
    private const long MostWork = 200_000_000;

    private readonly Instance instance;
    private readonly int[][] conflicts;

    // By row, a bit for each conflict that it is in.
    private readonly ulong[][] memberships;
    private readonly bool[] isBanned;
    private readonly long[] packedAt;
    private readonly List<int> chosen = [];
    private (int[] Rows, Tally Tally)? best;

    public HittingSet(Instance instance, IEnumerable<RowConflict> obstacles)
    {
        this.instance = instance;
        conflicts = [.. obstacles.Select(obstacle => MovableRows(instance.Problem, obstacle)).OrderBy(rows => rows.Length)];
        (isBanned, packedAt) = (new bool[instance.Problem.RowCount], new long[instance.Problem.RowCount]);
        memberships = new ulong[isBanned.Length][];
        for (int c = 0; c < conflicts.Length; c++)
        {
            foreach (int row in conflicts[c])
            {
                (memberships[row] ??= new ulong[(conflicts.Length + 63) / 64])[c / 64] |= 1UL << c;
            }
        }
    }

    /// <summary>The members of conflicts visited so far.</summary>
    public long Work { get; private set; }

    public static int[] MovableRows(Problem problem, RowConflict obstacle) =>
        Array.FindAll(obstacle.Rows, row => problem.RowLevels[row] != Problem.HardLevel);

    /// <summary>The lightest set, or null if the work runs out or a conflict has no row that may move.</summary>
    public int[]? Lightest()
    {
        var rows = new List<int>();
        foreach (int[] component in Components.Of([.. Enumerable.Range(0, conflicts.Length)], c => conflicts[c], isBanned.Length))
        {
            best = null;
            Search([.. component]);
            if (best is null || Work > MostWork)
            {
                return null;
            }
            rows.AddRange(best.Value.Rows);
        }
        return [.. rows];
    }

    /// <summary>A weaker bound that needs no search.</summary>
    public Tally Packing() => Tally.Of(instance, Pack([.. Enumerable.Range(0, conflicts.Length)], out _));

    private bool Hits(int row, int conflict) => (memberships[row][conflict / 64] & (1UL << conflict)) != 0;

    private void Search(List<int> open)
    {
        List<int> packed = Pack(open, out int shortest);
        Tally bound = Tally.Of(instance, chosen.Concat(packed));
        if (open.Count == 0 && IsPromising(bound))
        {
            best = ([.. chosen], bound);
        }
        if (shortest < 0 || !IsPromising(bound))
        {
            return;
        }

        // Once a row has had its turn, no later branch needs it.
        int[] members = Array.FindAll(conflicts[shortest], row => !isBanned[row]);
        foreach (int row in Undominated(members, open))
        {
            if (Work > MostWork || !IsPromising(bound))
            {
                break;
            }
            chosen.Add(row);
            Search(open.FindAll(conflict => !Hits(row, conflict)));
            chosen.RemoveAt(chosen.Count - 1);
            isBanned[row] = true;
        }
        Array.ForEach(members, row => isBanned[row] = false);
    }

    private bool IsPromising(Tally bound) => best is null || bound.IsBelow(best.Value.Tally);

    /// <summary>The cheapest rows of some disjoint conflicts, and the conflict with the fewest rows left: −1 if one has none.</summary>
    private List<int> Pack(List<int> open, out int shortest)
    {
        var packed = new List<int>();
        long stamp = ++Work;
        int fewest = int.MaxValue;
        shortest = -1;
        foreach (int conflict in open)
        {
            (int count, int cheapest, bool isDisjoint) = (0, -1, true);
            foreach (int row in conflicts[conflict])
            {
                if (!isBanned[row])
                {
                    count++;
                    isDisjoint &= packedAt[row] != stamp;
                    cheapest = isDisjoint && (cheapest < 0 || Tally.IsCheaper(instance, row, cheapest)) ? row : cheapest;
                }
            }
            Work += conflicts[conflict].Length;
            (fewest, shortest) = count < fewest ? (count, count > 0 ? conflict : -1) : (fewest, shortest);
            if (isDisjoint && count > 0)
            {
                packed.Add(cheapest);
                foreach (int row in conflicts[conflict])
                {
                    packedAt[row] = stamp;
                }
            }
        }
        return packed;
    }

    /// <summary>The rows that hit most first, without any whose open conflicts an earlier one hits at no greater cost.</summary>
    private List<int> Undominated(int[] members, List<int> open)
    {
        ulong[] mask = new ulong[(conflicts.Length + 63) / 64];
        open.ForEach(conflict => mask[conflict / 64] |= 1UL << conflict);
        var kept = new List<int>();
        foreach (int row in members.OrderByDescending(row => CountHits(row, mask, except: null)))
        {
            Work += (kept.Count + 16) * mask.Length;
            int other = 0;
            while (other < kept.Count
                && (CountHits(row, mask, memberships[kept[other]]) > 0 || Tally.IsCheaper(instance, row, kept[other])))
            {
                other++;
            }
            if (other == kept.Count)
            {
                kept.Add(row);
            }
        }
        return kept;
    }

    private int CountHits(int row, ulong[] among, ulong[]? except)
    {
        int count = 0;
        for (int word = 0; word < among.Length; word++)
        {
            count += BitOperations.PopCount(memberships[row][word] & among[word] & ~(except?[word] ?? 0));
        }
        return count;
    }
}
