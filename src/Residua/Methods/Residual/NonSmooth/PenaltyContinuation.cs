using System.Numerics.Tensors;
using Residua.Answers;
using Residua.Certificates;
using Residua.Elastic;
using Residua.Methods.Residual.Lagrangian;

namespace Residua.Methods.Residual.NonSmooth;

/// <summary>
/// Holds a later stage to a face that a callback bounds. Such a face has no interior, and the later stage may have no multipliers
/// on it. So, as in the paper, the earlier stage stays in the function, with a weight M that rises tenfold: its multipliers
/// times M are the start. A polyhedral face is exact at some finite M; a curved one leaves an error of order 1/M.
/// </summary>
internal sealed class PenaltyContinuation(MultiplierMethod method, Candidate candidate)
{
    /// <summary>Rounds at one weight, if no proof comes sooner.</summary>
    public const int MostRounds = 16;

    private const int MostRaises = 12;
    private const double Ratio = 10;

    private readonly Problem problem = method.Program.Instance.Problem;
    private readonly double[] carried = new double[method.Multipliers.Length];
    private readonly double[] earlierMultipliers = new double[method.Multipliers.Length];
    private readonly bool[] isUnlimited = new bool[method.Program.Instance.Problem.RowCount];
    private double weight, lastValue;
    private int raises, raisesAtProof;

    /// <summary>Whether the current stage needs the continuation.</summary>
    public bool IsActive { get; private set; }

    /// <summary>Follows the start of a stage, and sets the first weight if the proof of an earlier stage uses a callback.</summary>
    public void Start(int stage, Face face)
    {
        IsActive = false;
        if (!problem.HasCallbacks)
        {
            return;
        }

        Array.Clear(carried);
        for (int earlier = 0; earlier < stage; earlier++)
        {
            Carry(earlier, Force(stage));
        }
        for (int i = 0; i < isUnlimited.Length; i++)
        {
            isUnlimited[i] = IsUnlimited(i, stage, face);
        }
        (weight, lastValue, raises, raisesAtProof) = (0, double.NaN, 0, MostRaises);
        if (IsActive)
        {
            Raise(1);
        }
    }

    /// <summary>
    /// Raises the weight, and returns whether it did: not once the stage is proved and its value has settled.
    /// </summary>
    public bool TryRaise(bool proved, double value)
    {
        bool settled = proved && Math.Abs(value - lastValue) <= problem.Options.Tolerance * Math.Max(1, Math.Abs(value));
        (lastValue, raisesAtProof) = (value, proved ? raises : raisesAtProof);
        if (settled || ++raises > Math.Min(MostRaises, raisesAtProof + 2))
        {
            return false;
        }
        Raise(weight + ((Ratio - 1) * Math.Max(weight, Size(method.Multipliers) / Size(carried))));
        return true;
    }

    // The rounds at one weight may themselves have raised the multipliers.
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
    private bool IsUnlimited(int row, int stage, Face face) =>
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
        bool usesCallback = objective > 0 && problem.ObjectiveFunction is not null;
        foreach (Cut cut in proof.Cuts)
        {
            usesCallback |= cut.Row >= 0;
        }
        if (!usesCallback)
        {
            return;
        }

        IsActive = true;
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
            PenaliseUnlimitedRows(level);
        }
        if (carried[problem.RowCount] > 0)
        {
            method.Program.PenaliseObjective(weight * carried[problem.RowCount]);
        }
        method.Resume();
    }

    private void PenaliseUnlimitedRows(int level)
    {
        double factor = 0;
        for (int i = 0; i < isUnlimited.Length; i++)
        {
            bool member = isUnlimited[i] && problem.RowLevels[i] == level;
            factor = member ? Math.Max(factor, weight * Math.Abs(carried[i]) / method.Program.Instance.Weights[i]) : factor;
        }
        for (int i = 0; i < isUnlimited.Length && factor > 0; i++)
        {
            if (isUnlimited[i] && problem.RowLevels[i] == level)
            {
                method.Program.PenaliseRow(i, factor);
            }
        }
    }
}
