using Residua.Elastic;
using Residua.Methods;
using Residua.Methods.Residual.Lagrangian;

namespace Residua;

/// <summary>
/// The minimiser of one of Skarin's regularised penalty functions, for parameters of the caller's choice. It exists for every
/// model, feasible or not, and is stable under errors in the data; it is not a proved correction, for which see
/// <see cref="Corrector"/>. Below, ξ is the vector of weighted shifts that x needs, and δ a target for the objective f₀.
/// Hard constraints hold, and priorities are ignored. For a maximised model the last term is (δ − f₀(x))⁺.
/// </summary>
public sealed class PenaltySolution
{
    private PenaltySolution(double[] x, double violation, double objective, bool converged) =>
        (X, Violation, Objective, Converged) = (x, violation, objective, converged);

    /// <summary>The value of each variable, in the model's order.</summary>
    public ReadOnlyMemory<double> X { get; }

    /// <summary>‖ξ‖, in the norm of the penalty.</summary>
    public double Violation { get; }

    /// <summary>The objective, in the model's own sense.</summary>
    public double Objective { get; }

    /// <summary>False if time or iterations ran out, or the hard constraints conflict.</summary>
    public bool Converged { get; }

    /// <summary>
    /// Minimises ‖x‖² + ρ‖ξ‖² + ρ⁰((f₀(x) − δ)⁺)² in the Euclidean norm, the paper's (4). In the other norms it minimises
    /// ‖x‖² + ρ‖ξ‖ + ρ⁰(f₀(x) − δ)⁺, which for the 1-norm is the paper's (28).
    /// </summary>
    /// <param name="model">The model.</param>
    /// <param name="rho">ρ, positive.</param>
    /// <param name="objectiveRho">ρ⁰, positive.</param>
    /// <param name="delta">δ.</param>
    /// <param name="options">The norm, what may move, the tolerance and the time limit; or null for the defaults.</param>
    /// <param name="cancellation">Stops the search.</param>
    /// <exception cref="InputException">
    /// A parameter or an option is out of range, the options ask for a count or for whole numbers, or the model was read without a part.
    /// </exception>
    public static PenaltySolution Of(
        Model model, double rho, double objectiveRho, double delta,
        CorrectionOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        if (!(rho > 0 && objectiveRho > 0 && double.IsFinite(rho + objectiveRho + delta)))
        {
            throw new InputException("both penalties must be positive, and they and delta must be finite");
        }

        options ??= new CorrectionOptions();
        if (options.Norm == Norm.Count || options.KeepsIntegersOf(model))
        {
            throw new InputException("a penalty function is convex, so it can neither count constraints nor keep integers");
        }

        model.RequireWholeFor(Stage.Objective);
        var problem = new Problem(model, options, []);
        var solver = new ProgramSolver(problem);
        Penalise(solver.Method.Program, rho, objectiveRho, problem.Sense * delta);
        solver.Method.Start();
        bool converged = solver.Solve(new Deadline(problem.Options.TimeLimit, cancellation)) && problem.Base.CrossedColumn() < 0;
        RowValues values = solver.Method.Values;
        return new(solver.Method.X[..problem.ColumnCount], values.Violation(0, problem.LevelCount - 1),
            problem.Sense * values.Objective, converged);
    }

    private static void Penalise(PenaltyProgram program, double rho, double objectiveRho, double ceiling)
    {
        Problem problem = program.Instance.Problem;
        program.Ridge = 2;
        for (int level = 0; level < problem.LevelCount; level++)
        {
            program.PenaliseLevel(level, rho);
        }
        if (problem.Options.Norm == Norm.L2)
        {
            program.PenaliseSquaredObjective(objectiveRho, ceiling);
        }
        else
        {
            program.PenaliseObjective(objectiveRho, ceiling);
        }
    }
}
