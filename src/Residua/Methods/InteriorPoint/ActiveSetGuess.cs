using Residua.Kernels;
using static Residua.Kernels.LaneArithmetic;

namespace Residua.Methods.InteriorPoint;

/// <summary>
/// Where a column or row stands against its bounds, as a number that lanes can hold. Only a priced row can be outside them,
/// and then it pays its price.
/// </summary>
internal static class Standing
{
    public const double Below = -2, AtLower = -1, Between = 0, AtUpper = 1, Above = 2;
}

/// <summary>A nearly optimal point, and the active set that it suggests.</summary>
internal sealed class ActiveSetGuess<T>(ScaledProgram<T> program) where T : unmanaged, ILane<T>
{
    public LaneVector<T> Point { get; } = program.NewVector();

    /// <summary>A <see cref="Standing"/> for each node.</summary>
    public LaneVector<T> Standings { get; } = program.NewVector();

    /// <summary>The barrier's curvature in each x and y, which is large where the value has little room to move.</summary>
    public LaneVector<T> Inertia { get; } = program.NewVector();

    /// <summary>Takes the standings of another program for the first lane, as far as this one's bounds allow.</summary>
    /// <param name="standings">The standing of each node.</param>
    /// <param name="isFeasible">Whether the point is, so that a column stands at a bound only if it lies there.</param>
    public void Adopt(ReadOnlySpan<double> standings, bool isFeasible)
    {
        foreach (int node in program.Nodes)
        {
            T standing = T.Broadcast(standings[node]), lower = program.Lower[node], upper = program.Upper[node];
            T bound = T.Select(standing < 0, lower, upper), outside = T.Abs(standing) > Standing.AtUpper;
            T possible = IsFinite(bound) & (~outside | IsFinite(program.Price[node])) & ~Equal(standing, Standing.Between)
                & (Everywhere<T>(!isFeasible || node >= program.ColumnCount) | T.Equal(Point[node], bound));
            Standings[node] = T.Select(possible, standing, T.Broadcast(Standing.AtUpper) & T.Equal(lower, upper));
            Inertia[node] = default;
        }
    }
}
