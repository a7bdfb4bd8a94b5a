using System.Numerics.Tensors;
using Residua.Answers;
using Residua.Certificates;
using Residua.Elastic;

namespace Residua.Methods.Residual;

/// <summary>
/// Holds a later stage to a face that a callback bounds. Such a face has no interior, and the later stage may have no multipliers
/// on it. So, as in the paper, the earlier stage stays in the function, with a weight M that climbs tenfold: its multipliers
/// times M are the start. A polyhedral face is exact at some finite M; a curved one leaves an error of order 1/M.
/// </summary>
internal sealed class CallbackLadder(MultiplierMethod method, Candidate candidate)
{
    /// <summary>Rounds on one rung, if no proof comes sooner.</summary>
    public const int MostRounds = 16;

    private const int MostRungs = 12;
    private const double Ratio = 10;

    private readonly Problem problem = method.Program.Instance.Problem;
    private readonly double[] carried = new double[method.Multipliers.Length];
    private readonly double[] earlierMultipliers = new double[method.Multipliers.Length];
    private readonly bool[] isOpen = new bool[method.Program.Instance.Problem.RowCount];
    private double weight, lastValue;
    private int rung, provedRung;

    /// <summary>Whether the current stage needs the ladder.</summary>
    public bool IsUp { get; private set; }

    /// <summary>Follows the start of a stage, and puts it on the first rung if an earlier stage leans on a callback.</summary>
    public void Start(int stage, Face face)
    {
        IsUp = false;
        if (!problem.HasCallbacks)
        {
            return;
        }

        Array.Clear(carried);
        for (int earlier = 0; earlier < stage; earlier++)
        {
            Carry(earlier, Force(stage));
        }
        for (int i = 0; i < isOpen.Length; i++)
        {
            isOpen[i] = IsOpen(i, stage, face);
        }
        (weight, lastValue, rung, provedRung) = (0, double.NaN, 0, MostRungs);
        if (IsUp)
        {
            Raise(1);
        }
    }

    /// <summary>
    /// Ends a rung, and returns whether another follows: not once the stage is proved and its value has settled.
    /// </summary>
    public bool Climb(bool proved, double value)
    {
        bool settled = proved && Math.Abs(value - lastValue) <= problem.Options.Tolerance * Math.Max(1, Math.Abs(value));
        (lastValue, provedRung) = (value, proved ? rung : provedRung);
        if (settled || ++rung > Math.Min(MostRungs, provedRung + 2))
        {
            return false;
        }
        Raise(weight + ((Ratio - 1) * Math.Max(weight, Size(method.Multipliers) / Size(carried))));
        return true;
    }

    // The rounds of a rung may themselves have driven the multipliers up the ladder.
    private double Size(ReadOnlySpan<double> multipliers)
    {
        double squares = 0;
        for (int i = 0; i <= problem.RowCount; i++)
        {
            squares += multipliers[i] * multipliers[i] * method.Values.SquaredNorms[i];
        }
        return Math.Sqrt(squares);
    }

    // In the 1-norm a row that may move any distance is held only by the sum of the shifts.
    private bool IsOpen(int row, int stage, Face face) =>
        problem.Options.Norm == Norm.L1 && problem.RowLevels[row] >= 0 && problem.RowLevels[row] < stage
        && ((face.RowUpper[row] > method.Program.Instance.RowUpper[row])
            || (face.RowLower[row] < method.Program.Instance.RowLower[row]));

    private double Force(int stage)
    {
        double squares = problem.StageKind(stage) == Stage.Objective ? method.Values.SquaredNorms[problem.RowCount] : 1;
        for (int j = 0; j < problem.ColumnCount && problem.StageKind(stage) == Stage.Normal; j++)
        {
            squares += Math.Pow(method.X[j] * problem.Scaling.Columns[j], 2);
        }
        return Math.Sqrt(squares);
    }

    private void Carry(int earlier, double force)
    {
        StageProof proof = candidate.Stages[earlier];
        double objective = problem.StageKind(earlier) == Stage.Objective ? 1 : 0;
        bool leans = objective > 0 && problem.ObjectiveFunction is not null;
        foreach (Cut cut in proof.Cuts)
        {
            leans |= cut.Row >= 0;
        }
        if (!leans)
        {
            return;
        }

        IsUp = true;
        proof.Rows.AsSpan(0, problem.RowCount).CopyTo(earlierMultipliers);
        earlierMultipliers[problem.RowCount] = objective;
        TensorPrimitives.MultiplyAdd<double>(earlierMultipliers, force / Size(earlierMultipliers), carried, carried);
    }

    private void Raise(double newWeight)
    {
        for (int i = 0; i < problem.RowCount; i++)
        {
            method.Multipliers[i] += (newWeight - weight) * carried[i];
        }
        weight = newWeight;
        for (int level = 0; level < problem.LevelCount; level++)
        {
            ChargeOpenRows(level);
        }
        if (carried[problem.RowCount] > 0)
        {
            method.Program.ChargeObjective(weight * carried[problem.RowCount]);
        }
        method.Resume();
    }

    private void ChargeOpenRows(int level)
    {
        double factor = 0;
        for (int i = 0; i < isOpen.Length; i++)
        {
            bool member = isOpen[i] && problem.RowLevels[i] == level;
            factor = member ? Math.Max(factor, weight * Math.Abs(carried[i]) / method.Program.Instance.Weights[i]) : factor;
        }
        for (int i = 0; i < isOpen.Length && factor > 0; i++)
        {
            if (isOpen[i] && problem.RowLevels[i] == level)
            {
                method.Program.ChargeRow(i, factor);
            }
        }
    }
}
