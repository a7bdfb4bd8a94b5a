using Residua.Algebra;
using Residua.Kernels;
using static Residua.Kernels.LaneArithmetic;

namespace Residua.Methods.InteriorPoint;

/// <summary>
/// Follows the central path of one program in each lane, and tries to jump from it to an exact optimum as soon as the end is in
/// sight. A lane that has arrived waits, untouched, so that all of them jump together and none depends on another.
/// </summary>
internal sealed class OptimumSearch<T> where T : unmanaged, ILane<T>
{
    private const int Patience = 15;
    private const int RoundsOnPath = 3, RestartRounds = 6;

    // Errors: where the first polish is tried, where a point will do without one, and where a last polish has a chance.
    private const double FirstPolish = 1e-10, Optimal = 1e-8, Near = 1e-4;

    // The last steps of a linear program gain three digits each, which is cheaper than a round of polishing a wrong guess.
    private const double FirstLinearPolish = 1e-12;

    private readonly ScaledProgram<T> program;
    private readonly NewtonSystem<T> system;
    private readonly PathFollower<T> path;
    private readonly WorkingSet<T> set;
    private readonly Polisher<T> polisher;
    private readonly ActiveSetGuess<T> guess;
    private readonly LaneVector<T> result;
    private T iterations, idle, leastError, leastPrimal, leastDual, leastGap;

    public OptimumSearch(StageProgram shape, KktPattern pattern, IQuasiDefiniteFactor<T> factor, bool inPlainUnits = false)
    {
        program = new(shape, pattern.Edges, inPlainUnits);
        system = new(program, pattern.Edges, factor);
        path = new(program, system, pattern.Correctors);
        set = new(program);
        polisher = new(program, system, set);
        guess = new(program);
        result = program.Scratch;
    }

    // In a bundle, the lanes that are finished pay for those that linger.
    private static int MostIterations => T.Width == 1 ? 300 : 100;

    private static int LastRounds => T.Width == 1 ? 12 : RoundsOnPath;

    /// <summary>Where each run starts; null for a start from nothing.</summary>
    public PathPoint? Origin { get; set; }

    /// <summary>A bit for each point of the last run that is optimal to the round-off of each row's and column's own terms.</summary>
    public uint Exact => T.Bits(polisher.IsExact);

    /// <summary>The standings of the last polish.</summary>
    public ReadOnlySpan<double> Standings => set.Standings.Doubles;

    /// <returns>A bit for each program whose point is an optimum. The other points are the nearest to one that were seen.</returns>
    public uint Run(ReadOnlySpan<StageProgram> programs, ReadOnlySpan<StagePoint> points, Deadline deadline, double margin = 1)
    {
        Load(programs, deadline);
        path.Start(margin, Origin);
        T lanes = program.Mask((1 << programs.Length) - 1);
        T nextPolish = T.Select(program.IsLinear, T.Broadcast(FirstLinearPolish), T.Broadcast(FirstPolish));
        for (T ready, following = lanes; Any(ready = Follow(ref following, nextPolish));)
        {
            polisher.Run(guess, ready, RoundsOnPath);
            following &= ~polisher.IsExact;
            nextPolish = 1e-2 * path.Residuals.RelativeGap;
        }
        T open = lanes & (leastError < Near) & ~polisher.HasBest;
        if (Any(open))
        {
            polisher.Run(guess, open, LastRounds);
        }
        Write(points);
        return T.Bits(lanes & (polisher.HasBest | (leastError <= Optimal)));
    }

    /// <summary>Follows the path of one program without polishing.</summary>
    /// <returns>The number of steps to an optimal point, or zero if none is reached, and whether the optimum is zero.</returns>
    public (int Steps, bool IsZero) Survey(StageProgram source, Deadline deadline)
    {
        Load([source], deadline);
        path.Start(margin: 1);
        T following = program.Mask(1);
        bool arrives = Any(Follow(ref following, T.Broadcast(Optimal)));
        return (arrives ? (int)iterations.Lane(0) : 0, Any(T.Abs(path.Residuals.Objective) < 10 * path.Residuals.Gap));
    }

    /// <summary>The point that the path of one program reaches in some steps.</summary>
    public PathPoint PointAfter(int steps, StageProgram source, Deadline deadline)
    {
        Load([source], deadline);
        path.Start(margin: 1);
        for (int count = 0; count < steps && !deadline.HasPassed; count++)
        {
            path.Advance(program.Mask(1));
        }
        return path.Save();
    }

    /// <summary>Polishes from a point and the standings of a nearby optimum, with no path.</summary>
    /// <returns>Whether that ended on an optimum. If not, the point is unchanged.</returns>
    public bool Restart(StageProgram source, StagePoint point, ReadOnlySpan<double> standings, bool isFeasible, Deadline deadline)
    {
        Load([source], deadline);
        program.Scale(point, guess.Point);
        program.Project(guess.Point);
        guess.Adopt(standings, isFeasible);
        polisher.Run(guess, program.Mask(1), RestartRounds);
        bool isOptimal = Any(polisher.HasBest);
        if (isOptimal)
        {
            Write([point]);
        }
        return isOptimal;
    }

    /// <summary>Whether the point of the last run lies outside a row by clearly more than round-off.</summary>
    public bool LeavesRowsUnmet() => Any(set.IsOutside(result, 1e3));

    private void Load(ReadOnlySpan<StageProgram> programs, Deadline deadline)
    {
        program.Load(programs);
        system.Begin(deadline);
        polisher.Reset();
        iterations = idle = default;
        leastError = leastPrimal = leastDual = leastGap = Infinity<T>();
    }

    private void Write(ReadOnlySpan<StagePoint> points)
    {
        result.Doubles[..(program.Size * T.Width)].Clear();
        T isPolished = polisher.HasBest, isNear = leastError < Near;
        foreach (int node in program.Nodes)
        {
            T value = T.Select(isPolished, polisher.Best[node], T.Select(isNear, guess.Point[node], path.Point[node]));
            result[node] = value & IsFinite(value);
        }
        program.Project(result);
        program.Unscale(result, points);
    }

    /// <summary>Advances some lanes until each has a gap worth polishing, and drops those that can get no further.</summary>
    /// <returns>The lanes to polish.</returns>
    private T Follow(ref T following, T wantedGap)
    {
        Residuals<T> residuals = path.Residuals;
        T ready = default;
        for (T lanes = following; Any(lanes); lanes &= following & ~ready)
        {
            T moved = path.Advance(lanes), gap = residuals.RelativeGap, error = T.Max(gap, residuals.Infeasibility);
            moved &= IsFinite(gap + residuals.Objective) & (residuals.PrimalSize <= 1e30) & (residuals.DualSize <= 1e30);
            T improves = moved & (error < leastError), arrives = moved & (gap <= wantedGap) & (residuals.Infeasibility <= 1e-6);
            Set(improves, ref leastError, error);
            if (Any(arrives | (improves & (error < Near))))
            {
                path.Guess(arrives | improves, guess);
            }

            T progresses = Note(moved, residuals.Primal, ref leastPrimal) | Note(moved, residuals.Dual, ref leastDual)
                | Note(moved, residuals.Gap, ref leastGap);
            Set(moved, ref iterations, iterations + 1);
            Set(moved, ref idle, (idle + 1) & ~progresses);
            T isSpent = (gap < 1e-18) & ~(improves & (residuals.Infeasibility > 1e-14));
            following &= ~lanes | (moved & ~isSpent & (iterations < MostIterations) & (idle < Patience));
            ready |= arrives;
        }
        return ready;
    }

    private static T Note(T lanes, T value, ref T record)
    {
        lanes &= value < 0.8 * record;
        Set(lanes, ref record, value);
        return lanes;
    }
}
