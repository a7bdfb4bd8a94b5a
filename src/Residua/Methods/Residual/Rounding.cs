using Residua.Answers;
using Residua.Elastic;
using Residua.Kernels;
using Residua.Methods.Residual.Lagrangian;

namespace Residua.Methods.Residual;

/// <summary>
/// Gives an iterate the true zeros that a proof needs. No one threshold tells noise from a small number, so several are offered to
/// the certifier in turn. The coarsest comes first, because a multiplier that is only noise would fix its row for the later stages.
/// </summary>
internal sealed class Rounding(MultiplierMethod method)
{
    /// <summary>A polish may take this many iterations, and half of those of the round.</summary>
    private const int LeastIterations = 100;

    private static readonly double[] Shares = [1e-6, 1e-9, 1e-12, 1e-15, 0];

    private readonly Instance instance = method.Program.Instance;
    private readonly Problem problem = method.Program.Instance.Problem;
    private readonly MultiplierPolish polish = new(method.Program.Instance);

    public static int Attempts => Shares.Length;

    /// <summary>Rounds a copy of the last round's point and multipliers.</summary>
    /// <returns>False if the threshold was too fine to change anything, so that no finer one will.</returns>
    public bool Apply(int attempt, Stage kind, double[] x, StageProof proof, Deadline deadline)
    {
        // Where every multiplier is noise, only the gradient that they balance shows it.
        double[] gradient = kind == Stage.Normal ? x : instance.Cost;
        double force = kind == Stage.Violation ? 0 : DenseKernels.LargestProduct<Lane2>(gradient, problem.Scaling.Columns);
        double share = Shares[attempt], largest = 0;
        for (int i = 0; i < problem.RowCount; i++)
        {
            largest = Math.Max(largest, Math.Abs(proof.Rows[i]) / problem.Scaling.Rows[i]);
        }
        bool changed = NoiseFloor.Drop(instance, x, proof.Rows, share, largest > 0 ? share * Math.Max(1, force / largest) : 0);
        double floor = share * Math.Max(force, largest);
        for (int j = 0; j < proof.Curvature.Length; j++)
        {
            if (proof.Curvature[j] != 0 && Math.Abs(proof.Curvature[j]) <= floor * problem.Scaling.Columns[j])
            {
                (proof.Curvature[j], changed) = (0, true);
            }
        }

        // The bound loses the square of what the polish changes, so a rougher iterate could not be proved anyway.
        if (IsLinear(kind) && method.Error * method.Error <= problem.Options.Tolerance)
        {
            method.Spend(polish.Run(method.Program, x, proof.Rows, LeastIterations + (method.Subproblem.Iterations / 2), deadline));
        }
        return changed;
    }

    private bool IsLinear(Stage kind) =>
        kind == Stage.Violation ? !problem.HasCurvedRows : kind == Stage.Objective && method.Program.NonlinearTerms is [];
}
