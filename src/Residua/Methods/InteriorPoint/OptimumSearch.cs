namespace Residua.Methods.InteriorPoint;

/// <summary>
/// Follows the central path of a program, and tries to jump from it to an exact optimum as soon as the end is in sight.
/// </summary>
internal sealed class OptimumSearch
{
    private const int MaxIterations = 300;
    private const int Patience = 15;
    private const int RoundsOnPath = 3, LastRounds = 12, RestartRounds = 6;
    private const double FirstPolish = 1e-8;

    // In the polisher's units: good enough to stop for, and good enough to prefer to an interior point.
    private const double Exact = 10, Usable = 1e3;

    // Polishing down to round-off takes a step or two more, which is nothing beside a path and much beside a restart.
    private const double Goal = 1e-3, RestartGoal = 0.5;

    private readonly ScaledProgram program;
    private readonly PathFollower path;
    private readonly Polisher polisher;
    private readonly double[] bestInterior, bestPolished;
    private readonly Standing[] bestGuess;
    private double polishedError;

    public OptimumSearch(StageProgram source, KktPattern pattern, int threads, bool inPlainUnits = false)
    {
        program = new ScaledProgram(source, pattern.Edges) { InPlainUnits = inPlainUnits };
        var system = new NewtonSystem(program, pattern, threads);
        path = new PathFollower(program, system);
        polisher = new Polisher(program, system);
        bestInterior = new double[program.Size];
        bestPolished = new double[program.Size];
        bestGuess = new Standing[program.Size];
    }

    /// <summary>The standings of the last polish.</summary>
    public ReadOnlySpan<Standing> Standings => polisher.Standings;

    /// <returns>Whether the point is an optimum; if not, it is the nearest to one that was seen.</returns>
    public bool Run(StagePoint point, Deadline deadline, double margin = 1, Func<bool>? suffices = null)
    {
        program.Load();
        Array.Clear(bestInterior);
        polishedError = double.PositiveInfinity;
        double error = deadline.HasPassed ? double.PositiveInfinity : Follow(margin, point, suffices, deadline);
        Write(point);
        return polishedError <= Usable || error <= FirstPolish;
    }

    /// <summary>Polishes from a point and the standings of a nearby optimum, with no path.</summary>
    /// <returns>Whether that ended on an optimum. If not, the point is unchanged.</returns>
    public bool Restart(StagePoint point, ReadOnlySpan<Standing> standings, bool pointIsFeasible, Deadline deadline)
    {
        program.Load();
        program.Scale(point, bestInterior);
        program.Clamp(bestInterior);
        polisher.Adopt(standings, pointIsFeasible ? bestInterior : null);
        polishedError = double.PositiveInfinity;
        if (!Polish(bestInterior, RestartRounds, RestartGoal, deadline))
        {
            return false;
        }
        program.Unscale(bestPolished, point);
        return true;
    }

    /// <summary>Whether the point of the last run lies outside a row by clearly more than round-off.</summary>
    public bool LeavesRowsUnmet() => polisher.Outside(polishedError <= Usable ? bestPolished : bestInterior) > Usable;

    private void Write(StagePoint point)
    {
        program.Clamp(bestInterior);
        program.Unscale(polishedError <= Usable ? bestPolished : bestInterior, point);
    }

    private double Follow(double margin, StagePoint point, Func<bool>? suffices, Deadline deadline)
    {
        path.Start(margin);
        Residuals residuals = path.Residuals;
        double best = double.PositiveInfinity, nextPolish = FirstPolish;
        (double Primal, double Dual, double Gap) record = (best, best, best);
        for (int iteration = 0, idle = 0; iteration < MaxIterations && idle < Patience && !deadline.HasPassed; iteration++)
        {
            path.Advance();
            double gap = residuals.RelativeGap, error = Math.Max(gap, residuals.Infeasibility);
            if (!double.IsFinite(error) || residuals.PrimalSize > 1e30 || residuals.DualSize > 1e30)
            {
                break;
            }
            if (error < best)
            {
                best = error;
                path.Point.AsSpan(0, program.Size).CopyTo(bestInterior);
                path.Guess(bestGuess);
            }
            if (gap <= nextPolish && residuals.Infeasibility <= 1e-6)
            {
                path.Guess(polisher.Standings);
                if (Polish(path.Point, RoundsOnPath, Goal, deadline))
                {
                    return error;
                }
                if (suffices is not null && nextPolish < FirstPolish)
                {
                    Write(point);
                    if (suffices())
                    {
                        return 0;
                    }
                }
                nextPolish = 1e-2 * gap;
            }
            if (gap < 1e-18 && !(error == best && residuals.Infeasibility > 1e-14))
            {
                break;
            }

            idle++;
            Note(residuals.Primal, ref record.Primal, ref idle);
            Note(residuals.Dual, ref record.Dual, ref idle);
            Note(residuals.Gap, ref record.Gap, ref idle);
        }
        if (best < 1e-4 && !deadline.HasPassed)
        {
            bestGuess.CopyTo(polisher.Standings, 0);
            Polish(bestInterior, LastRounds, Goal, deadline);
        }
        return best;
    }

    private static void Note(double value, ref double record, ref int idle)
    {
        if (value < 0.8 * record)
        {
            (record, idle) = (value, 0);
        }
    }

    private bool Polish(double[] start, int rounds, double goal, Deadline deadline)
    {
        double error = polisher.Run(start, rounds, goal, deadline);
        if (error < polishedError)
        {
            polishedError = error;
            polisher.Point.CopyTo(bestPolished, 0);
        }
        return error <= Exact;
    }
}
