using System.Runtime.CompilerServices;
using Residua.Kernels;
using static Residua.Kernels.LaneArithmetic;

namespace Residua.Methods.InteriorPoint;

/// <summary>Follows the central path by Mehrotra's predictor and corrector, with Gondzio's centrality correctors.</summary>
internal sealed class PathFollower<T> where T : unmanaged, ILane<T>
{
    private const int BendCorrectors = 3;

    private readonly ScaledProgram<T> program;
    private readonly BarrierForm<T> form;
    private readonly BarrierPoint<T> point;
    private readonly StartingPoint<T> start;
    private readonly StepEquations<T> equations;
    private readonly NewtonSystem<T> system;
    private readonly NewtonStep<T> step, trial;
    private readonly int correctors;

    // For each term, the lanes whose last step took its distance, and not just its multiplier, towards zero.
    private readonly byte[] closing;

    public PathFollower(ScaledProgram<T> program, NewtonSystem<T> system, int correctors)
    {
        (this.program, this.system, this.correctors) = (program, system, correctors);
        form = new(program);
        point = new(program, form);
        (step, trial) = (new(form, program.NewVector(form.MaxRowVariables)), new(form, program.Scratch));
        Residuals = new(program, form);
        start = new(program, form, system, point, Residuals);
        equations = new(program, form, system, point, Residuals);
        closing = new byte[form.MaxTerms];
    }

    public Residuals<T> Residuals { get; }

    /// <summary>Starts with (x, y).</summary>
    public LaneVector<T> Point => point.Values;

    /// <param name="margin">How many times further inside the bounds to start than usual.</param>
    /// <param name="known">A point on the path of a similar program to start from instead.</param>
    public void Start(double margin, PathPoint? known = null)
    {
        form.Build();
        if (known is null)
        {
            start.Find(step.Values, margin);
        }
        else
        {
            known.Restore(program, form, point);
        }
        point.PlaceVariables();
        Residuals.Update(point);
        Array.Clear(closing);
        equations.Start();
    }

    /// <summary>The point of the first lane.</summary>
    public PathPoint Save() => PathPoint.Of(program, form, point, Residuals);

    /// <summary>Takes one step in some lanes, and leaves the others as they are.</summary>
    /// <returns>The lanes that moved: those with a finite step, unless the deadline has passed.</returns>
    public T Advance(T lanes)
    {
        equations.Factor(lanes);
        equations.Solve(step, isAffine: true);
        equations.Rebalance(lanes, step);
        Correct();
        T improving = lanes;
        for (int round = 0; round < correctors && Any(improving); round++)
        {
            improving = Recentre(improving);
        }
        lanes &= Everywhere<T>(!system.Deadline.HasPassed) & (step.PrimalReach > 0);
        Move(lanes);
        Residuals.Update(point);
        return lanes;
    }

    /// <summary>Notes the point of some lanes, and where each node seems to be heading: to the bounds whose terms are closing.</summary>
    public void Guess(T lanes, ActiveSetGuess<T> guess)
    {
        ReadOnlySpan<RowVariable> owned = form.RowVariables;
        int e = 0, size = program.Size;
        foreach (int node in program.Nodes)
        {
            T standing = T.Broadcast(Standing.AtUpper) & T.Equal(program.Lower[node], program.Upper[node]), inverse = default;
            standing = Heading(node, standing);
            for (; e < owned.Length && owned[e].Node == node; e++)
            {
                T own = program.Mask(owned[e].Lanes), grows = own & ~program.Mask(closing[form.FirstTerms[size + e]]);
                standing = owned[e].IsExcess ? T.Select(grows, T.Broadcast(-owned[e].Coefficient * Standing.Above), standing)
                    : Heading(size + e, standing);
                inverse += (1 / equations.Theta(size + e)) & own;
            }
            Set(lanes, ref guess.Standings[node], standing);
            Set(lanes, ref guess.Point[node], point.Values[node]);
            Set(lanes, ref guess.Inertia[node], node < program.ColumnCount ? equations.Theta(node) : inverse);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T Heading(int variable, T standing)
    {
        T nearest = Infinity<T>();
        for (int k = form.FirstTerms[variable]; k < form.FirstTerms[variable + 1]; k++)
        {
            T arrives = program.Mask(closing[k]) & (point.Distances[k] < nearest);
            Set(arrives, ref nearest, point.Distances[k]);
            Set(arrives, ref standing, T.Broadcast(-form.Terms[k].Sign * Standing.AtUpper));
        }
        return standing;
    }

    // In the affine step Δz/z = −1 − Δt/t, so one ratio gives both reaches, and Σ tΔz = −Σ tz − Σ zΔt.
    private void Correct()
    {
        ReadOnlySpan<BarrierTerm> terms = form.Terms;
        LaneVector<T> t = point.Distances, z = point.Multipliers, dv = step.Values, corrections = step.Corrections;
        T lowest = T.Broadcast(-1), highest = default, firstOrder = default, secondOrder = default;
        for (int k = 0; k < terms.Length; k++)
        {
            T dt = form.Sign(terms[k]) * dv[terms[k].Variable], share = dt / t[k], change = z[k] * dt;
            lowest = T.Min(lowest, share);
            highest = T.Max(highest, share);
            firstOrder += change;
            secondOrder += corrections[k] = change * (-1 - share);
        }
        (T primal, T dual) = Joined(-1 / lowest, 1 / (highest + 1));
        T gap = Residuals.Gap, after = gap + (primal * firstOrder) - (dual * (gap + firstOrder)) + (primal * dual * secondOrder);
        T ratio = (after / gap) & (gap > 0);
        T centring = Clamp(ratio * ratio * ratio, 1e-6, 1);

        // The second-order terms of a predictor that cannot be followed far would swamp the step.
        step.Trust = Min(10 * T.Min(primal, dual), 1);
        step.PrimalReach = primal;

        // A quadratic row with a small multiplier hardly holds x, and each step leaves it anew. So the gap must wait for the rows,
        // and the step is corrected again for its own bend.
        bool bends = !program.QuadraticRows.IsEmpty;
        T waiting = Min(1e-3 * Residuals.Infeasibility / Residuals.RelativeGap, 0.3) & Everywhere<T>(bends) & (gap > 0);
        step.Target = T.Max(centring, waiting) * Residuals.MeanProduct;
        for (int round = 0; round < (bends ? BendCorrectors : 1); round++)
        {
            if (bends)
            {
                MeasureBend(Min(step.PrimalReach, 1));
            }
            equations.Solve(step);
            Reach(step);
        }
    }

    // Aims further than the step can go, and pulls the products that would stray there back towards the target.
    private T Recentre(T lanes)
    {
        T primal = Min(step.PrimalReach, 1), dual = Min(step.DualReach, 1);
        lanes &= T.Min(primal, dual) <= 0.9;
        if (!Any(lanes))
        {
            return lanes;
        }

        ReadOnlySpan<BarrierTerm> terms = form.Terms;
        LaneVector<T> t = point.Distances, z = point.Multipliers;
        T primalAim = Min((1.5 * primal) + 0.1, 1), dualAim = Min((1.5 * dual) + 0.1, 1);
        for (int k = 0; k < terms.Length; k++)
        {
            (T dt, T dz) = step.OfTerm(k, terms[k], t[k], z[k]);
            T product = (t[k] + (primalAim * dt)) * (z[k] + (dualAim * dz)), own = form.Weight(terms[k]) * step.Target;
            trial.Corrections[k] = (step.Trust * step.Corrections[k]) - T.Max(Clamp(product, 0.1 * own, 10 * own) - product, -10 * own);
        }
        (trial.Target, trial.Trust) = (step.Target, T.Broadcast(1));
        equations.Solve(trial);
        Reach(trial);
        lanes &= Min(trial.PrimalReach, 1) * Min(trial.DualReach, 1) > 1.02 * primal * dual;
        if (Any(lanes))
        {
            Adopt(lanes);
        }
        return lanes;
    }

    private void Adopt(T lanes)
    {
        foreach (int node in program.Nodes)
        {
            Set(lanes, ref step.Values[node], trial.Values[node]);
        }
        for (int variable = program.Size, end = variable + form.RowVariables.Length; variable < end; variable++)
        {
            Set(lanes, ref step.Values[variable], trial.Values[variable]);
        }
        for (int k = 0, end = form.Terms.Length; k < end; k++)
        {
            Set(lanes, ref step.Corrections[k], trial.Corrections[k]);
        }
        step.Trust = T.Select(lanes, trial.Trust, step.Trust);
        step.PrimalReach = T.Select(lanes, trial.PrimalReach, step.PrimalReach);
        step.DualReach = T.Select(lanes, trial.DualReach, step.DualReach);
    }

    // A step that is not finite has no reach.
    private void Reach(NewtonStep<T> direction)
    {
        ReadOnlySpan<BarrierTerm> terms = form.Terms;
        LaneVector<T> t = point.Distances, z = point.Multipliers;
        T primal = T.Broadcast(2), dual = primal, sum = default;
        for (int k = 0; k < terms.Length; k++)
        {
            (T dt, T dz) = direction.OfTerm(k, terms[k], t[k], z[k]);
            T stopsPrimal = T.MultiplyAdd(primal, dt, t[k]) < 0, stopsDual = T.MultiplyAdd(dual, dz, z[k]) < 0;
            sum += dz;
            if (Any(stopsPrimal | stopsDual))
            {
                primal = T.Select(stopsPrimal, -t[k] / dt, primal);
                dual = T.Select(stopsDual, -z[k] / dz, dual);
            }
        }
        (direction.PrimalReach, direction.DualReach) = Joined(primal & IsFinite(sum), dual);
    }

    private (T Primal, T Dual) Joined(T primal, T dual) =>
        (T.Select(program.IsLinear, primal, T.Min(primal, dual)), T.Select(program.IsLinear, dual, T.Min(primal, dual)));

    private void Move(T lanes)
    {
        T backoff = Clamp(T.Min(step.PrimalReach, step.DualReach), 0.9, 0.999);
        T primal = Min(backoff * step.PrimalReach, 1), dual = Min(backoff * step.DualReach, 1);
        if (!program.QuadraticRows.IsEmpty)
        {
            primal = dual = LimitByCurvature(primal);
        }

        ReadOnlySpan<BarrierTerm> terms = form.Terms;
        LaneVector<T> v = point.Values, t = point.Distances, z = point.Multipliers, dv = step.Values;
        uint moving = T.Bits(lanes);
        for (int k = 0; k < terms.Length; k++)
        {
            (T dt, T dz) = step.OfTerm(k, terms[k], t[k], z[k]);
            (dt, dz) = ((primal * dt) & lanes, (dual * dz) & lanes);
            closing[k] = (byte)((closing[k] & ~moving) | T.Bits(IsClosing(t[k], dt, z[k], dz) & lanes));
            t[k] += dt;
            z[k] += dz;
        }
        foreach (int node in program.Nodes)
        {
            v[node] += ((node < program.ColumnCount ? primal : dual) * dv[node]) & lanes;
        }
        for (int variable = program.Size, end = variable + form.RowVariables.Length; variable < end; variable++)
        {
            v[variable] += (primal * dv[variable]) & lanes;
        }
    }

    // Where t and z vanish together, each step shrinks both alike. The bound is then taken as active, which makes t exactly zero.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T IsClosing(T t, T dt, T z, T dz)
    {
        T ratio = (t + dt) / t;
        return ratio * ratio * ratio * z < z + dz;
    }

    private void MeasureBend(T length)
    {
        equations.Bend.Doubles.Clear();
        program.AddCurvature(step.Values, equations.Bend);
        foreach (int node in program.Nodes)
        {
            equations.Bend[node] *= length * length;
        }
    }

    // A step α leaves the quadratic rows off their tangents by α²·½Δx'HΔx. Priced by the multipliers, that must not
    // outgrow the error that the step set out to remove.
    private T LimitByCurvature(T length)
    {
        MeasureBend(T.Broadcast(1));
        T added = default, present = Residuals.Gap;
        foreach (QuadraticRow<T> row in program.QuadraticRows)
        {
            T y = point.Values[row.Node], multiplier = T.Max(T.Abs(y), T.Abs(y + (length * step.Values[row.Node])));
            added += multiplier * T.Abs(equations.Bend[row.Node]);
            present += multiplier * T.Abs(Residuals.OfVariables[row.Node]);
        }
        return T.Select(added > 0, T.Min(length, T.Sqrt(present / added)), length);
    }
}
