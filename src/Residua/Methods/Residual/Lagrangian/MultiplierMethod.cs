using System.Numerics.Tensors;
using Residua.Elastic;
using Residua.Kernels;
using Residua.Methods.Residual.InnerSolvers;

namespace Residua.Methods.Residual.Lagrangian;

/// <summary>
/// Minimises a <see cref="PenaltyProgram"/> by the proximal method of multipliers, one round at a time: <see cref="BeginRound"/>
/// writes a smooth subproblem, an inner solver minimises it, and <see cref="EndRound"/> takes the result. The multipliers remove
/// the error of smoothing a kink or a hard row, so no penalty has to grow without limit.
/// </summary>
internal sealed class MultiplierMethod
{
    // A round that uses up its iterations doubles both of these for the next.
    private const int FirstAllowance = 500, FirstPairs = 4;

    private const double Growth = 3, MostGrowth = 1e10;

    /// <summary>An <see cref="Error"/> that no round can be expected to lower.</summary>
    private const double RoundOff = 1e-15;

    private readonly SubproblemWriter writer;
    private readonly int rows, columns;
    private readonly double[] scales, offset;
    private double penalty, firstPenalty, proximity, hessianPenalty, range, squaredSize, lastResidual;
    private readonly int mostPairs;
    private readonly double pairCost;
    private int allowance, pairs;

    public MultiplierMethod(Instance instance)
    {
        (rows, columns, scales) = (instance.Problem.RowCount, instance.Problem.ColumnCount, instance.Problem.Scaling.Columns);
        mostPairs = Budget.MostPairs(instance.Problem);
        pairCost = 2.0 * columns / Budget.IterationCost(instance.Problem);
        Program = new PenaltyProgram(instance);
        Subproblem = new Subproblem(instance);
        Values = new RowValues(Program);
        writer = new SubproblemWriter(Program, Values, Subproblem);
        X = Lanes.Padded(columns + 1);
        Multipliers = Lanes.Padded(rows + 1);
        HessianMultipliers = new double[columns];
        offset = new double[columns];
    }

    public PenaltyProgram Program { get; }

    public Subproblem Subproblem { get; }

    /// <summary>The rows at <see cref="X"/>.</summary>
    public RowValues Values { get; }

    /// <summary>The point, and after it the radius.</summary>
    public double[] X { get; }

    /// <summary>The point alone.</summary>
    public ReadOnlySpan<double> Point => X.AsSpan(0, columns);

    public double SquaredLength => TensorPrimitives.SumOfSquares(Point);

    /// <summary>What the next round starts from. Those that balance at the point are the subproblem's.</summary>
    public double[] Multipliers { get; }

    /// <summary>The multipliers of H(x − Anchor) = 0.</summary>
    public double[] HessianMultipliers { get; }

    /// <summary>What is left of the optimality conditions, as a share of the forces that they balance.</summary>
    public double Error { get; private set; }

    /// <summary>Whether the last round halved the error, or raised the penalty so that the next may.</summary>
    public bool IsGaining { get; private set; }

    public double Penalty => penalty;

    /// <summary>Since <see cref="Start"/>.</summary>
    public int Rounds { get; private set; }

    /// <summary>How many rounds in a row the inner solver has found no step.</summary>
    public int Stalls { get; private set; }

    /// <summary>Inner iterations since <see cref="Reset"/>.</summary>
    public long Iterations { get; private set; }

    /// <summary>Forgets the last scenario, and moves to the point of the box that is nearest the origin.</summary>
    public void Reset()
    {
        Values.Reset();
        Array.Clear(X);
        (Iterations, pairs) = (0, FirstPairs);
        for (int j = 0; j < columns; j++)
        {
            X[j] = Math.Min(Math.Max(0, Program.Instance.ColumnLower[j]), Program.Instance.ColumnUpper[j]);
        }
    }

    /// <summary>Counts work that was done outside the rounds.</summary>
    public void Spend(int iterations) => Iterations += iterations;

    public bool IsSpent(long lastIteration) =>
        Iterations >= lastIteration || Rounds >= Budget.MostRounds || Stalls >= Budget.MostStalls;

    public void MoveTo(ReadOnlySpan<double> x)
    {
        x[..columns].CopyTo(X);
        Values.Measure(X, afresh: true);
    }

    /// <summary>Begins on the program as it now stands, from the current point, with no multipliers.</summary>
    public void Start()
    {
        Array.Clear(Multipliers);
        Array.Clear(HessianMultipliers);
        Resume();
    }

    /// <summary>Begins on a changed program with the multipliers that there are.</summary>
    public void Resume()
    {
        for (int j = 0; j <= columns; j++)
        {
            X[j] = Program.Project(j, X[j]);
        }
        Values.Measure(X, afresh: true);
        for (double share = 1e-6; !Values.IsDefined && share < 2; share *= 10)
        {
            MoveInside(share);
        }
        (double firstGuess, double distance) = FirstPenalty();
        (firstPenalty, penalty, range) = (firstGuess, firstGuess, 100 * distance);
        proximity = Program.MayBeUnbounded ? 1e-3 * penalty : 0;
        (Error, lastResidual, squaredSize) = (double.PositiveInfinity, double.PositiveInfinity, 0);
        (Rounds, Stalls, allowance) = (0, 0, FirstAllowance);
    }

    /// <param name="precision">The <see cref="Error"/> that is likely to do.</param>
    /// <param name="mostIterations">For this round.</param>
    public void BeginRound(double precision, long mostIterations)
    {
        hessianPenalty = HessianPenalty();
        writer.Write(X, Multipliers, HessianMultipliers, new RoundParameters(penalty, proximity, hessianPenalty, range));
        double aim = Math.Max(Math.Min(precision, 1e-2 * Error), RoundOff / 10);
        Subproblem.Floor = Math.Max(aim * aim * squaredSize, 1e-200);
        Subproblem.Reduction = 1e-12;

        // A large penalty lets the multipliers swing while the point stands still, so their movement then excuses less.
        Subproblem.ChangeShare = 1e-2 * Square(firstPenalty / penalty);
        Subproblem.Allowance = (int)Math.Clamp(mostIterations / (1 + (pairs * pairCost)), 1, allowance);
        Subproblem.Pairs = pairs;
    }

    public void EndRound()
    {
        (double lastError, double lastPenalty) = (Error, penalty);
        (Rounds, IsGaining) = (Rounds + 1, false);
        Iterations += (long)(Subproblem.Iterations * (1 + (pairs * pairCost)));
        if (!double.IsFinite(Subproblem.SquaredGradient))
        {
            (Error, Stalls) = (double.PositiveInfinity, int.MaxValue / 2);
            Array.Clear(Subproblem.Multipliers);
            return;
        }

        double stepError = Move();
        (double rowError, double residual) = MultiplierChange();
        Values.Measure(X);
        double squaredError = Subproblem.SquaredGradient + stepError + rowError;
        Error = squaredError > 0 ? Math.Sqrt(squaredError / squaredSize) : 0;
        Stalls = Subproblem.End == InnerEnd.Stalled || Error < RoundOff ? Stalls + 1 : 0;
        Adapt(rowError, residual);
        IsGaining = Error < lastError / 2 || penalty > lastPenalty;
    }

    // The penalty rises while the constraints lag behind, and falls again where it has made the subproblem too hard.
    private void Adapt(double rowError, double residual)
    {
        bool finished = Subproblem.End != InnerEnd.Interrupted, rowsLag = rowError > Subproblem.SquaredGradient;
        if (!finished && Error >= RoundOff)
        {
            allowance = Math.Min(2 * allowance, 1 << 20);
            pairs = Math.Min(2 * pairs, mostPairs);
            penalty = rowsLag ? penalty : Math.Max(penalty / Growth, firstPenalty);
        }
        if (finished || rowsLag)
        {
            Subproblem.Multipliers.CopyTo(Multipliers, 0);
            bool stands = residual > 0.9 * lastResidual && residual < 1.1 * lastResidual;
            double growth = stands ? Growth * Growth : residual > 0.1 * lastResidual ? Growth : 1;
            penalty = Math.Min(finished && rowsLag && Error >= RoundOff ? growth * penalty : penalty, MostGrowth * firstPenalty);
            proximity = Math.Max(proximity / Growth, Math.Min(proximity, firstPenalty / MostGrowth));
            lastResidual = residual;
        }
    }

    // A column that has reached its bound gets the bound itself, which centre + step may miss by round-off.
    private double Move()
    {
        double[] step = Subproblem.Step, metric = Subproblem.Metric, cost = Program.Instance.Cost;
        double error = 0, weight = Subproblem.Multipliers[rows];
        bool outOfRange = false;
        squaredSize = 0;
        for (int j = 0; j <= columns; j++)
        {
            double lower = Program.ColumnLower[j], upper = Program.ColumnUpper[j];
            bool atLower = step[j] <= lower - X[j], atUpper = step[j] >= upper - X[j];
            outOfRange |= j < columns && Math.Abs(step[j]) >= 0.99 * range * scales[j];
            X[j] = atLower ? lower : atUpper ? upper : Program.Project(j, X[j] + step[j]);
            if (j < columns && !atLower && !atUpper)
            {
                double force = Math.Abs(Program.Ridge * X[j]) + Math.Abs(weight * cost[j]);
                double drag = (Subproblem.Ridge[j] - Program.Ridge) * step[j];
                double unit = Math.Min(metric[j], scales[j] * scales[j] / firstPenalty);
                squaredSize += unit * force * force;
                error += unit * drag * drag;
            }
        }
        range *= outOfRange ? 10 : 1;
        return outOfRange ? double.PositiveInfinity : error;
    }

    // Returns the movement of the multipliers as a squared gradient, and as a squared distance from the constraints.
    private (double Error, double Residual) MultiplierChange()
    {
        double[] y = Subproblem.Multipliers;
        double error = 0;
        for (int i = 0; i <= rows; i++)
        {
            double moved = y[i] - Multipliers[i];
            error += Subproblem.InversePenalty[i] * moved * moved;
            squaredSize += y[i] == 0 ? 0
                : y[i] * y[i] * (Program.IsForced(i) ? Values.SquaredNorms[i] / penalty : 1 / Subproblem.Stiffness[i]);
        }
        for (int j = 0; j < columns && hessianPenalty > 0; j++)
        {
            offset[j] = Subproblem.Centre[j] - Program.Anchor[j] + Subproblem.Step[j];
            HessianMultipliers[j] += hessianPenalty * offset[j];
        }
        for (int k = 0; k < Program.NonlinearTerms.Length; k++)
        {
            error += Program.IsFlat[k] ? 2 * hessianPenalty * Math.Abs(Program.NonlinearTerms[k].Hessian!.Value(offset)) : 0;
        }
        return (error, error / penalty);
    }

    // A penalty is a force over a distance: here, the forces that the program exerts over the size of the point and its shifts.
    private (double Penalty, double Distance) FirstPenalty()
    {
        double force = 0, distance = 0, springs = 0, springCount = 0, widening = 0, wideningCount = 0;
        for (int j = 0; j < columns; j++)
        {
            force += Square(Program.Ridge * X[j] * scales[j]);
            distance += Square(X[j] / scales[j]);
        }
        for (int i = 0; i <= rows; i++)
        {
            double norm = Values.SquaredNorms[i], value = Values.Activity[i];
            double excess =
                Program.IsFree(i) ? 0 : Math.Max(0, Math.Max(value - Program.RowUpper[i], Program.RowLower[i] - value));
            double price = excess > 0 && double.IsFinite(Program.Price[i]) ? Program.Price[i] : Multipliers[i];
            force += norm * price * price;
            distance += Program.IsForced(i) || i == rows ? 0 : excess * excess / norm;
            if (Program.Compliance[i] > 0 && !Program.IsFree(i))
            {
                (springs, springCount) = (springs + Math.Log(norm / Program.Compliance[i]), springCount + 1);
            }
            else if (Program.Widening[i] > 0)
            {
                (widening, wideningCount) = (widening + Math.Log(norm / Square(Program.Widening[i])), wideningCount + 1);
            }
        }
        force += wideningCount > 0 ? Square(Program.RadiusPrice) * Math.Exp(widening / wideningCount) : 0;
        double ratio = 3 * Math.Sqrt(force / Math.Max(distance, 1));
        double estimate = Math.Max(ratio, springCount > 0 ? Math.Exp(springs / springCount) : 0);
        return (estimate > 0 && double.IsFinite(estimate) ? estimate : 1,
            1 + (double.IsFinite(distance) ? Math.Sqrt(distance) : 0));
    }

    // Strong enough to outweigh a multiplier on the concave side of a flat row, and to keep pace with the penalty.
    private double HessianPenalty()
    {
        double factor = 0;
        for (int k = 0; k < Program.NonlinearTerms.Length; k++)
        {
            if (Program.IsFlat[k])
            {
                double largest = Program.NonlinearTerms[k].Hessian!.LargestEntry(scales);
                factor = Math.Max(factor, (10 * penalty / largest) + (10 * Math.Abs(Multipliers[Program.NonlinearTerms[k].Row])));
            }
        }
        return factor;
    }

    // A callback such as x·log x may be infinite, or infinitely steep, on a bound.
    private void MoveInside(double share)
    {
        for (int j = 0; j < columns; j++)
        {
            double lower = Program.ColumnLower[j], upper = Program.ColumnUpper[j];
            double margin = share * Math.Min(1, (upper - lower) / 2);
            X[j] = Math.Min(Math.Max(X[j], lower + margin), upper - margin);
        }
        Values.Measure(X, afresh: true);
    }

    private static double Square(double value) => value * value;
}
