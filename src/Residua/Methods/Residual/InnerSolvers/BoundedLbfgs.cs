using Residua.Elastic;
using Residua.Kernels;
using static Residua.Kernels.LaneArithmetic;

namespace Residua.Methods.Residual.InnerSolvers;

/// <summary>
/// L-BFGS with bounds, on a <see cref="Subproblem"/> in every slot. No slot's arithmetic reads another's, and a slot that is
/// idle or newly loaded takes steps of zero, so a result depends on its subproblem alone.
/// </summary>
internal class BoundedLbfgs<T, TCell>(Problem problem, PenaltyFunction<T, TCell> function) : InnerSolver
    where T : unmanaged, ILane<T>
    where TCell : unmanaged, ILane<TCell>
{
    private const int MostFailures = 3;

    private readonly CurvaturePairs<T, TCell> pairs = new(Budget.MostPairs(problem), problem.ColumnCount + 1);
    private readonly LaneVector<T> gradient = function.Columns(), nextGradient = function.Columns();
    private readonly LaneVector<T> direction = function.Columns(), freeMetric = function.Columns();
    private readonly bool hasCallbacks = problem.HasCallbacks;
    private T running, fresh, cautious, converged;
    private T squaredGradient, target, reduction, changeShare, iterations, allowance, depth, failures;

    public override int Slots => Layout<T, TCell>.Slots;

    public override void Load(int slot, Subproblem subproblem)
    {
        function.Load(slot, subproblem);
        T mask = Layout<T, TCell>.Mask(slot);
        pairs.Forget(mask);
        running |= mask;
        fresh |= mask;
        cautious &= ~mask;
        iterations &= ~mask;
        failures &= ~mask;
        Set(mask, ref target, T.Broadcast(subproblem.Floor));
        Set(mask, ref reduction, T.Broadcast(subproblem.Reduction));
        Set(mask, ref changeShare, T.Broadcast(subproblem.ChangeShare));
        Set(mask, ref allowance, T.Broadcast(subproblem.Allowance));
        Set(mask, ref depth, T.Broadcast(subproblem.Pairs));
    }

    public override void Store(int slot, Subproblem subproblem, Deadline deadline)
    {
        function.Store(slot, subproblem);
        subproblem.Cuts.Clear();
        subproblem.SquaredGradient = squaredGradient.Lane(slot);
        subproblem.Iterations = (int)iterations.Lane(slot);
        subproblem.End = ((T.Bits(converged) >> slot) & 1) != 0 ? InnerEnd.Converged
            : failures.Lane(slot) >= MostFailures ? InnerEnd.Stalled
            : InnerEnd.Interrupted;
        running &= ~Layout<T, TCell>.Mask(slot);
        pairs.Forget(Layout<T, TCell>.Mask(slot));
    }

    public override uint Iterate()
    {
        T one = T.Broadcast(1), moving = running & ~fresh;
        pairs.Apply(direction, freeMetric);
        (T slope, T longest, T bent) = Project(moving);
        function.SetDirection(direction);
        (T length, T jumped) = LineSearch.Run(function, moving & (slope < 0), slope, longest, hasCallbacks);

        T moved = length > 0;
        (LaneVector<T> step, LaneVector<T> change) = pairs.Push(moved, depth);
        Move(length, step);
        T multiplierChange = function.Advance(length, nextGradient);
        squaredGradient = TakeGradient(change);

        // A direction that the bounds have spoilt is tried again unbent. One that fails unbent starts the memory afresh.
        T failed = moving & ((~moved & ~bent) | jumped);
        cautious = bent & (length < 0.5);
        pairs.Forget(failed);
        failures = hasCallbacks ? failures + (failed & one) : T.Select(failed, failures + one, failures & ~moved);
        iterations += one;
        target = T.Select(fresh, T.Max(target, reduction * squaredGradient), target);
        fresh = default;
        converged = squaredGradient <= T.MultiplyAdd(changeShare, multiplierChange, target);
        T spent = (iterations >= allowance) | (failures >= MostFailures);
        return Layout<T, TCell>.SlotsOf(running & (converged | spent));
    }

    // The direction ends at the projection of the quasi-Newton step, or for a cautious slot runs straight to the first bound.
    // A column that its gradient holds against a near bound goes to that bound.
    private (T Slope, T Longest, T Bent) Project(T moving)
    {
        LaneVector<T> x = function.Step, lower = function.Lower;
        LaneVector<T> upper = function.Upper, p = direction, g = gradient, free = freeMetric;
        T slope = default, steepest = default, bent = default, straight = cautious;
        for (nint j = 0; j < p.Length; j++)
        {
            T held = T.Equal(free[j], default), wish = T.Select(held, -g[j], p[j]);
            T room = T.Select(wish > 0, upper[j], lower[j]) - x[j];
            T beyond = T.Abs(room) < T.Abs(wish), blocked = T.Equal(room, default);
            T move = p[j] = moving & T.Select(held | blocked | (beyond & ~straight), room, wish);
            bent |= beyond & ~(held | blocked);
            slope = T.MultiplyAdd(g[j], move, slope);
            steepest = T.Max(steepest, ~blocked & (move / room));
        }
        bent = Layout<T, TCell>.Largest(bent & T.Broadcast(1)) > 0;
        return (Layout<T, TCell>.Total(slope), 1 / T.Abs(Layout<T, TCell>.Largest(steepest)), moving & bent & ~straight);
    }

    private void Move(T length, LaneVector<T> step)
    {
        LaneVector<T> x = function.Step, lower = function.Lower, upper = function.Upper, p = direction;
        for (nint j = 0; j < p.Length; j++)
        {
            step[j] = length * p[j];
            x[j] = Clamp(x[j] + step[j], lower[j], upper[j]);
        }
    }

    // Takes the new gradient, frees and holds columns, and starts the next direction from steepest descent.
    private T TakeGradient(LaneVector<T> change)
    {
        LaneVector<T> x = function.Step, lower = function.Lower, upper = function.Upper, metric = function.Metric;
        LaneVector<T> g = gradient, next = nextGradient, p = direction, free = freeMetric;
        T squares = default;
        for (nint j = 0; j < g.Length; j++)
        {
            T slope = next[j], room = T.Select(slope < 0, upper[j] - x[j], x[j] - lower[j]);
            T reach = metric[j] * T.Abs(slope), held = room <= reach;
            change[j] = slope - g[j];
            g[j] = slope;
            free[j] = ~held & metric[j];
            p[j] = ~held & -slope;
            squares = T.MultiplyAdd(T.Abs(slope), T.Min(reach, room), squares);
        }
        return Layout<T, TCell>.Total(squares);
    }
}
