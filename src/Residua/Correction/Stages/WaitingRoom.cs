using System.Diagnostics;
using Residua.Answers;
using Residua.Elastic;
using Residua.Kernels;
using Residua.Methods;
using Residua.Methods.InteriorPoint;

namespace Residua.Correction.Stages;

/// <summary>A scenario that waits for a bundle, with all that it needs to go on afterwards.</summary>
internal sealed class Seat(Problem problem, int stage, StageProgram shape, bool matrixVaries, BundleSolver solver)
{
    /// <summary>The problem of the job that waits, which may be the presolved one.</summary>
    public Problem Problem => problem;

    public int Stage => stage;

    public BundleSolver Solver => solver;

    /// <summary>The proofs of the earlier stages, and their point.</summary>
    public Candidate Candidate { get; } = new(problem);

    public StageProgram Program { get; } = shape.Twin(matrixVaries);

    public StagePoint Point { get; } = new(shape);

    public double[] Scenario { get; } = new double[problem.Parameters.Count];

    public int Ticket { get; set; }

    /// <summary>What the scenario spent before it came here.</summary>
    public (long Work, string? Trace) Earlier { get; set; }

    /// <summary>What is left of the scenario's time limit.</summary>
    public TimeSpan? TimeLeft { get; set; }

    /// <summary>Its part of its bundle's time, until that is logged.</summary>
    public TimeSpan Spent { get; set; }

    public bool IsTaken { get; set; }

    /// <summary>How its lane ended; null while it waits.</summary>
    public StageEnd? End { get; set; }
}

/// <summary>Where one thread's scenarios wait until there is one for each lane of the interior-point method.</summary>
internal sealed class WaitingRoom
{
    private readonly List<Seat> seats = [];
    private readonly StageProgram[] programs = new StageProgram[Lanes.MaxWidth];
    private readonly StagePoint[] points = new StagePoint[Lanes.MaxWidth];
    private readonly StageEnd[] ends = new StageEnd[Lanes.MaxWidth];

    /// <summary>The seat of the scenario at work: the one that it has just taken, or has come back from.</summary>
    public Seat? Current { get; set; }

    /// <summary>Seats the scenario at work.</summary>
    public void Admit(Answer answer, int stage, StageProgram program, bool matrixVaries, BundleSolver solver)
    {
        Seat? free = null;
        foreach (Seat seat in seats)
        {
            free ??= !seat.IsTaken && seat.Solver == solver ? seat : null;
        }
        if (free is null)
        {
            seats.Add(free = new Seat(answer.Instance.Problem, stage, program, matrixVaries, solver));
        }
        free.Candidate.CopyFrom(answer.Candidate);
        free.Program.CopyFrom(program);
        (free.IsTaken, free.End, Current) = (true, null, free);
    }

    /// <summary>
    /// A scenario whose lane has ended. If there is none, a bundle is solved first: a full one, or with <paramref name="drains"/> any.
    /// </summary>
    public Seat? Next(bool drains, CancellationToken cancellation)
    {
        Seat? first = null;
        foreach (Seat seat in seats)
        {
            if (seat is { IsTaken: true, End: not null })
            {
                return seat;
            }
            first = seat.IsTaken && !(first?.Stage <= seat.Stage) && (drains || Count(seat.Solver) >= seat.Solver.Width) ? seat : first;
        }
        if (first is not null)
        {
            Solve(first.Solver, cancellation);
        }
        return first;
    }

    private int Count(BundleSolver solver)
    {
        int count = 0;
        foreach (Seat seat in seats)
        {
            count += seat.IsTaken && seat.Solver == solver ? 1 : 0;
        }
        return count;
    }

    private void Solve(BundleSolver solver, CancellationToken cancellation)
    {
        int count = 0;
        TimeSpan? limit = null;
        foreach (Seat seat in seats)
        {
            if (seat.IsTaken && seat.Solver == solver && count < solver.Width)
            {
                (programs[count], points[count++], limit) = (seat.Program, seat.Point, limit > seat.TimeLeft ? limit : seat.TimeLeft);
            }
        }

        var deadline = new Deadline(limit, cancellation);
        long started = Stopwatch.GetTimestamp();
        solver.Solve(programs.AsSpan(0, count), points, ends, deadline);
        TimeSpan spent = Stopwatch.GetElapsedTime(started) / count;
        foreach (Seat seat in seats)
        {
            if (points.AsSpan(0, count).IndexOf(seat.Point, ReferenceEqualityComparer.Instance) is >= 0 and int lane)
            {
                (seat.End, seat.Spent, seat.TimeLeft) = (ends[lane], spent, seat.TimeLeft - (limit - deadline.TimeLeft));
            }
        }
    }
}
