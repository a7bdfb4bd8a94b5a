using Residua.Algebra;
using Residua.Elastic;
using Residua.Kernels;

namespace Residua.Methods.Residual.InnerSolvers;

/// <summary>
/// A <see cref="Subproblem"/> in every slot, with its current step. It gives derivatives and never values: near a minimum a
/// difference of values is all round-off, long before the gradient is as small as a proof needs.
/// </summary>
internal sealed class PenaltyFunction<T, TCell>
    where T : unmanaged, ILane<T>
    where TCell : unmanaged, ILane<TCell>
{
    private readonly int rowCount, columnCount;
    private readonly bool hasColumnTerms, ownsMatrix;
    private readonly SparseMatrix byRow, byColumn;
    private readonly LaneVector<TCell> rowValues, columnValues;
    private readonly LaneVector<T> linear, ridge, cost;
    private readonly RowPenalties<T, TCell> rows;
    private T lineSlope, lineCurvature, radiusRate;

    public PenaltyFunction(Problem problem, bool levelsOnly)
    {
        (rowCount, columnCount, byRow, byColumn) =
            (problem.RowCount, problem.ColumnCount, problem.Base.ByRow, problem.Base.ByColumn);
        hasColumnTerms = !levelsOnly || problem.Options.Norm == Norm.LInfinity || problem.HasCurvedRows;
        ownsMatrix = problem.Edits.ChangesMatrix;
        rowValues = new LaneVector<TCell>(ownsMatrix ? byRow.EntryCount : 0);
        columnValues = new LaneVector<TCell>(rowValues.Length);
        (Step, Lower, Upper, Metric) = (Columns(), Columns(), Columns(), Columns());
        (linear, ridge, cost) = (Columns(), Columns(), Columns());
        rows = new RowPenalties<T, TCell>(rowCount + 1, problem.Options.Norm == Norm.LInfinity);
        NonlinearTerm[] terms = NonlinearTerm.Of(problem);
        if (problem.HasCurvedRows || (!levelsOnly && terms.Length > 0))
        {
            Nonlinear = new NonlinearRows<TCell>(problem, terms, Step.As<TCell>(), rows.Change.As<TCell>(), rows.Rate.As<TCell>());
        }
    }

    /// <summary>A solver moves it, and then calls <see cref="Advance"/>.</summary>
    public LaneVector<T> Step { get; }

    public LaneVector<T> Lower { get; }

    public LaneVector<T> Upper { get; }

    public LaneVector<T> Metric { get; }

    public LaneVector<TCell> Multipliers => rows.Multipliers.As<TCell>();

    public NonlinearRows<TCell>? Nonlinear { get; }

    private T Radius => Layout<T, TCell>.Spread(Step.As<TCell>()[columnCount]);

    /// <summary>A zero vector with an element for each column.</summary>
    public LaneVector<T> Columns() => Layout<T, TCell>.Vector(columnCount + 1);

    public void Load(int slot, Subproblem subproblem)
    {
        Step.As<TCell>().Clear(slot);
        Lower.As<TCell>().Load(slot, subproblem.StepLower);
        Upper.As<TCell>().Load(slot, subproblem.StepUpper);
        Metric.As<TCell>().Load(slot, subproblem.Metric);
        rows.Load(slot, subproblem);
        Nonlinear?.Load(slot, subproblem);
        if (hasColumnTerms)
        {
            linear.As<TCell>().Load(slot, subproblem.Linear);
            ridge.As<TCell>().Load(slot, subproblem.Ridge);
            cost.As<TCell>().Load(slot, subproblem.Instance.Cost);
        }
        if (ownsMatrix)
        {
            rowValues.Load(slot, subproblem.Instance.ByRow.Values.AsSpan(0, rowValues.Length));
            columnValues.Load(slot, subproblem.Instance.ByColumn.Values.AsSpan(0, rowValues.Length));
        }
    }

    public void Store(int slot, Subproblem subproblem)
    {
        Step.As<TCell>().Store(slot, subproblem.Step);
        Multipliers.Store(slot, subproblem.Multipliers);
    }

    /// <summary>Fixes the direction for <see cref="Derivatives"/> and <see cref="Advance"/>.</summary>
    public void SetDirection(LaneVector<T> direction)
    {
        LaneVector<TCell> rate = rows.Rate.As<TCell>();
        Multiply(byRow, rowValues, direction.As<TCell>(), rate);
        if (!hasColumnTerms)
        {
            return;
        }

        LaneVector<T> step = Step, first = linear, second = ridge, objective = cost;
        T slope = default, curvature = default, costRate = default;
        for (nint j = 0; j < direction.Length; j++)
        {
            T p = direction[j];
            slope = T.MultiplyAdd(T.MultiplyAdd(second[j], step[j], first[j]), p, slope);
            curvature = T.MultiplyAdd(second[j] * p, p, curvature);
            costRate = T.MultiplyAdd(objective[j], p, costRate);
        }
        rate[rowCount] = Layout<T, TCell>.Cell(Layout<T, TCell>.Total(costRate));
        radiusRate = Layout<T, TCell>.Spread(direction.As<TCell>()[columnCount]);
        (TCell penaltySlope, TCell penaltyCurvature) = Nonlinear?.SetDirection(direction.As<TCell>()) ?? default;
        lineSlope = Layout<T, TCell>.Total(slope) + Layout<T, TCell>.Spread(penaltySlope);
        lineCurvature = Layout<T, TCell>.Total(curvature) + Layout<T, TCell>.Spread(penaltyCurvature);
    }

    /// <summary>The first two derivatives along the direction, a given length from the step.</summary>
    public (T Slope, T Curvature) Derivatives(T length)
    {
        Nonlinear?.Linearise(Layout<T, TCell>.Cell(length));
        (T slope, T curvature) = rows.Derivatives(length, T.MultiplyAdd(length, radiusRate, Radius), radiusRate);
        T nonlinearCurvature = Nonlinear is null ? default : Layout<T, TCell>.Spread(Nonlinear.Curvature(Multipliers));
        return (slope + T.MultiplyAdd(length, lineCurvature, lineSlope), curvature + lineCurvature + nonlinearCurvature);
    }

    /// <summary>Follows a move of the step along the direction, and writes the gradient there.</summary>
    /// <returns>How far the multipliers have moved from the prior ones, in the units of a squared gradient.</returns>
    public T Advance(T length, LaneVector<T> gradient)
    {
        rows.Advance(length);
        Nonlinear?.Advance(Layout<T, TCell>.Cell(length));
        (T multiplierChange, T radiusSlope) = rows.SetMultipliers(Radius);
        Multiply(byColumn, columnValues, Multipliers, gradient.As<TCell>());
        gradient.As<TCell>()[columnCount] = Layout<T, TCell>.Cell(radiusSlope);
        Nonlinear?.AddGradient(Multipliers, gradient.As<TCell>());
        if (hasColumnTerms)
        {
            LaneVector<T> step = Step, first = linear, second = ridge, objective = cost;
            T weight = Layout<T, TCell>.Spread(Multipliers[rowCount]);
            for (nint j = 0; j < gradient.Length; j++)
            {
                gradient[j] = T.MultiplyAdd(second[j], step[j], T.MultiplyAdd(weight, objective[j], gradient[j]) + first[j]);
            }
        }
        return multiplierChange;
    }

    private void Multiply(SparseMatrix lines, LaneVector<TCell> ownValues, LaneVector<TCell> x, LaneVector<TCell> result)
    {
        if (ownsMatrix)
        {
            LaneProducts.Multiply(lines.Starts, lines.Indices, ownValues, x, result);
        }
        else
        {
            LaneProducts.Multiply(lines.Starts, lines.Indices, lines.Values, x, result);
        }
    }
}
