using System.Runtime.CompilerServices;
using Residua.Kernels;
using static Residua.Kernels.LaneArithmetic;

namespace Residua.Methods.InteriorPoint;

/// <summary>
/// A standing for each node, and a point that should meet the equations which follow: a column between its bounds has no reduced
/// cost, and a row at a bound lies on it. Every other x or y is known. A node whose standing the point contradicts is in conflict.
/// </summary>
internal sealed class WorkingSet<T>(ScaledProgram<T> program) where T : unmanaged, ILane<T>
{
    private readonly LaneVector<T> image = program.NewVector(), errors = program.NewVector(), times = program.Scratch;
    private readonly LaneVector<T> origin = program.NewVector(), originImage = program.NewVector();
    private readonly byte[] unknownIn = new byte[program.Size];

    /// <summary>The share of its own absolute terms below which a sum counts as zero. A proof allows five times as much.</summary>
    public double Share => program.QuadraticRows.IsEmpty ? 2e-14 : 2e-12;

    public LaneVector<T> Standings { get; } = program.NewVector();

    public LaneVector<T> Point { get; } = program.NewVector();

    /// <summary>The sum of the absolute terms of each node's equation.</summary>
    public LaneVector<T> Sizes { get; } = program.NewVector();

    /// <summary>The largest x, at least 1.</summary>
    public T PrimalSize { get; private set; }

    /// <summary>The largest y, or size of a reduced cost.</summary>
    public T DualSize { get; private set; }

    /// <summary>The same as <see cref="Allowance"/>, for any multiplier or reduced cost.</summary>
    public T MultiplierAllowance => 1e-13 * DualSize;

    /// <summary>Where a node has an equation, and its x or y is free to meet it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T IsUnknown(int node) => program.Mask(unknownIn[node]);

    /// <summary>What the equation of a node lacks, or zero where it has none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Residual(int node) => (node < program.ColumnCount ? -image[node] : Bound(node) - image[node] - errors[node]) & IsUnknown(node);

    /// <summary>How far a row or column may be off before that is more than round-off in the program as a whole.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Allowance(int node, T size) => (1e-13 * size) + (1e-11 * Min(program.Unit(node), 1));

    /// <summary>The range of the multiplier of a node that stands at a bound.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (T Least, T Most) MultiplierRange(int node)
    {
        T isEquality = T.Equal(program.Lower[node], program.Upper[node]), price = program.Price[node];
        return (-price & (isEquality | (Standings[node] < 0)), price & (isEquality | (Standings[node] > 0)));
    }

    /// <summary>Takes a guess in some lanes. Its point becomes the origin, from which each round starts.</summary>
    public void Begin(ActiveSetGuess<T> guess, T lanes)
    {
        foreach (int node in program.Nodes)
        {
            origin[node] = guess.Point[node];
            Set(lanes, ref Standings[node], guess.Standings[node]);
        }
        program.Measure(origin, originImage, errors, Sizes);
    }

    /// <summary>Makes the point the origin in some lanes.</summary>
    public void Accept(T lanes)
    {
        foreach (int node in Any(lanes) ? program.Nodes : [])
        {
            Set(lanes, ref origin[node], Point[node]);
            Set(lanes, ref originImage[node], image[node]);
        }
    }

    /// <summary>Moves to the origin, and then sets what the standings make known. Only some lanes get equations.</summary>
    public void Restart(T lanes)
    {
        foreach (int node in program.Nodes)
        {
            bool isColumn = node < program.ColumnCount;
            T standing = Standings[node], level = T.Abs(standing);
            T unknown = program.IsUnknown(node) & Equal(level, isColumn ? Standing.Between : Standing.AtUpper);
            T known = isColumn ? Bound(node) : (standing / level * program.Price[node]) & (level > Standing.AtUpper);
            Point[node] = T.Select(unknown, origin[node], known);
            unknownIn[node] = (byte)T.Bits(unknown & lanes);
        }
        Measure();

        T primal = T.Broadcast(1), dual = 1e-9 * Min(program.ObjectiveUnit, 1);
        foreach (int node in program.Nodes)
        {
            bool isColumn = node < program.ColumnCount;
            primal = isColumn ? T.Max(primal, T.Abs(Point[node])) : primal;
            dual = T.Max(dual, (isColumn ? Sizes[node] : T.Abs(Point[node])) & program.IsUnknown(node));
        }
        (PrimalSize, DualSize) = (primal, dual);
    }

    /// <summary>Must follow each change of the point.</summary>
    public void Measure() => program.Measure(Point, image, errors, Sizes);

    /// <summary>Where a point lies outside a row by more than this many allowances.</summary>
    public T IsOutside(LaneVector<T> point, double allowances)
    {
        program.Measure(point, image, errors, Sizes);
        T outside = default;
        for (int node = program.ColumnCount; node < program.Size; node++)
        {
            T excess = T.Max(program.Lower[node] - image[node], image[node] - program.Upper[node]);
            outside |= excess > allowances * Allowance(node, Sizes[node]);
        }
        return outside;
    }

    /// <summary>Changes the standings of the nodes in conflict.</summary>
    /// <param name="lanes">Where to do so.</param>
    /// <param name="inconsistent">
    /// Where the equations have no solution. They send the point far along a null direction, and only the nodes that it passes first
    /// are to blame.
    /// </param>
    /// <param name="isStrict">Judges each node against its own terms, and not against the program as a whole.</param>
    /// <returns>The lanes that had a conflict.</returns>
    public T Revise(T lanes, T inconsistent, bool isStrict)
    {
        T first = Infinity<T>(), moved = default;
        foreach (int node in program.Nodes)
        {
            (_, T room, T excess) = Conflict(node, isStrict);
            first = T.Min(first, times[node] = T.Select(lanes & (excess > 0), room / (room + excess), Infinity<T>()));
        }

        T limit = T.Select(inconsistent, Clamp(10 * first, 1e-3, 1), T.Broadcast(1));
        foreach (int node in Any(first <= 1) ? program.Nodes : [])
        {
            T moves = times[node] <= limit;
            if (Any(moves))
            {
                Set(moves, ref Standings[node], Conflict(node, isStrict).Next);
                moved |= moves;
            }
        }
        return moved;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T Bound(int node) => T.Select(Standings[node] < 0, program.Lower[node], program.Upper[node]);

    // The standing that a node is pushed to, how far inside its own it started, and how far outside it now is.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (T Next, T Room, T Excess) Conflict(int node, bool isStrict)
    {
        bool isColumn = node < program.ColumnCount;
        T standing = Standings[node], lower = program.Lower[node], upper = program.Upper[node];
        T held = Equal(T.Abs(standing), Standing.AtUpper);
        T now = T.Select(held, isColumn ? -image[node] : Point[node], isColumn ? Point[node] : image[node]);
        T before = T.Select(held, isColumn ? -originImage[node] : origin[node], isColumn ? origin[node] : originImage[node]);
        (T least, T most) = MultiplierRange(node);
        least = T.Select(held, least, T.Select(standing < 0, -Infinity<T>(), T.Select(standing > 0, upper, lower)));
        most = T.Select(held, most, T.Select(standing > 0, Infinity<T>(), T.Select(standing < 0, lower, upper)));
        T allowance = isStrict ? (Share * Sizes[node]) & (isColumn ? held : ~held)
            : T.Select(held, MultiplierAllowance, Allowance(node, isColumn ? T.Abs(now) : Sizes[node]));

        // An equality has nothing between its bounds.
        T over = now > most + allowance, under = now < least - allowance;
        T stride = T.Select(held & T.Equal(lower, upper), T.Broadcast(Standing.Above - Standing.Below), T.Broadcast(1));
        T next = Clamp(standing + T.Select(over, stride, -stride), Standing.Below, Standing.Above);
        return (next, Max(T.Select(over, most - before, before - least), 0), T.Select(over, now - most, (least - now) & under));
    }
}
