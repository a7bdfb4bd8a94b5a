using Residua.Algebra;
using Residua.Answers;
using Residua.Elastic;

namespace Residua.Presolve;

/// <summary>
/// At an optimum, the shift of each row with a multiplier is one factor for its level times |y|/w² in the Euclidean norm, and times
/// 1/w in the ∞-norm. This reads that factor from the row in which the least cancels.
/// </summary>
internal sealed class ShiftFactors(int levelCount)
{
    // A shift below this share of its row's terms has no digit of its own.
    private const double LeastShare = 1e-14;

    private readonly (double Factor, double Share)[] levels = new (double, double)[levelCount];

    public double this[int level] => levels[level].Factor;

    public void Measure(Instance instance, Candidate candidate)
    {
        Problem problem = instance.Problem;
        SparseMatrix rows = instance.ByRow;
        levels.AsSpan().Fill((0, LeastShare));
        for (int i = 0; problem.Options.Norm != Norm.L1 && i < problem.RowCount; i++)
        {
            int level = (int)problem.RowLevels[i];
            double multiplier = level == Problem.HardLevel ? 0 : candidate.Stages[level].Rows[i];
            if (multiplier == 0)
            {
                continue;
            }

            double excess = -(multiplier > 0 ? instance.RowUpper : instance.RowLower)[i], size = Math.Abs(excess);
            for (int p = rows.Starts[i]; p < rows.Starts[i + 1]; p++)
            {
                double term = rows.Values[p] * candidate.X[rows.Indices[p]];
                (excess, size) = (excess + term, size + Math.Abs(term));
            }
            double shift = multiplier > 0 ? excess : -excess, weight = instance.Weights[i];
            if (shift > levels[level].Share * size)
            {
                levels[level] = (weight * shift * (problem.Options.Norm == Norm.L2 ? weight / Math.Abs(multiplier) : 1), shift / size);
            }
        }
    }
}
