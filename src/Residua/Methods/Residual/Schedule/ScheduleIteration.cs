using System.Globalization;
using Residua.Elastic;
using Residua.Methods.Residual.Lagrangian;

namespace Residua.Methods.Residual.Schedule;

/// <summary>
/// The paper's algorithms (16) and (34), and the same in the ∞-norm: xₖ minimises ‖x‖² + ρₖ·P(x) + ρ⁰ₖ(f₀(x) − δₖ − τₖ)⁺, where P
/// is the violation of the last level (squared in the Euclidean norm), and δₖ₊₁ = δₖ + (f₀(xₖ) − δₖ − τₖ)⁺.
/// </summary>
internal sealed class ScheduleIteration(MultiplierMethod method)
{
    /// <summary>
    /// How many times σ₀ exceeds the squared length that it is scaled to, since that length is only an estimate.
    /// </summary>
    private const double Margin = 16;

    private readonly Instance instance = method.Program.Instance;
    private readonly Problem problem = method.Program.Instance.Problem;
    private double firstDelta;
    private int firstStep;
    private bool isFeasible;

    public ScheduleParameters Parameters { get; private set; }

    /// <summary>k.</summary>
    public int Step { get; private set; }

    /// <summary>δₖ, for the minimised objective.</summary>
    public double Delta { get; private set; }

    public int Restarts { get; private set; }

    private int Level => problem.LevelCount - 1;

    private bool HasObjective => problem.Options.Stage != Stage.Violation;

    /// <summary>A schedule in the units of the model, from the current point, which has the least violation.</summary>
    public ScheduleParameters Scaled()
    {
        double shifts = 0, logNorms = 0, count = 0, squaredWeights = 0;
        for (int i = 0; i < problem.RowCount; i++)
        {
            if (problem.RowLevels[i] == Level)
            {
                double weight = instance.Weights[i];
                shifts += weight * weight * method.Values.Shift(i);
                logNorms += Math.Log(weight * weight * method.Values.SquaredNorms[i]);
                (count, squaredWeights) = (count + 1, squaredWeights + (weight * weight));
            }
        }

        double distance = 1;
        for (int j = 0; j < problem.ColumnCount; j++)
        {
            distance = double.Hypot(distance, method.X[j] / problem.Scaling.Columns[j]);
        }

        // λ guesses the multipliers. A penalty of ρ = ρ⁰λ²/τ, or ρ⁰λ where it is exact, costs the objective about τ at most.
        double slope = Math.Sqrt(method.Values.SquaredNorms[problem.RowCount]), tau = slope * distance / 4;
        double lambda = slope / Math.Exp(logNorms / (2 * Math.Max(count, 1))), budget = Margin * (method.SquaredLength + 1);
        double objectiveRho = 4 * budget / tau;
        double rho = 10 * objectiveRho * (problem.Options.Norm == Norm.L2 ? lambda * lambda / tau : lambda);

        // ε₀ is the error that adds no more to (19) or (36) than the length does.
        double noise = budget / (2 * rho);
        double linear = problem.Options.Norm == Norm.L2 ? 4 * shifts : 2 * Math.Sqrt(count * squaredWeights);
        double quadratic = problem.Options.Norm == Norm.L2 ? squaredWeights : 0;
        double epsilon = Math.Min(tau / 4, 2 * noise / (linear + Math.Sqrt((linear * linear) + (4 * quadratic * noise))));
        return new ScheduleParameters(tau, rho, objectiveRho, epsilon) { SeeksNormal = problem.Options.Stage == Stage.Normal };
    }

    /// <summary>
    /// A lower bound on the objective (Remark 3): the least of its linear part over the box. Where there is none the result is
    /// minus infinity, and the first step then minimises f₀ under a shift that exceeds the least one, as the remark also allows.
    /// </summary>
    public double ObjectiveFloor()
    {
        double floor = problem.ObjectiveFunction is null ? problem.Sense * problem.Model.Data.Constant : double.NegativeInfinity;
        for (int j = 0; j < problem.ColumnCount; j++)
        {
            double cost = instance.Cost[j];
            floor += cost == 0 ? 0 : cost * (cost > 0 ? method.Program.ColumnLower : method.Program.ColumnUpper)[j];
        }
        return floor;
    }

    /// <param name="parameters">The parameters.</param>
    /// <param name="delta">δ₀, at least τ₀ below the optimum.</param>
    /// <param name="feasible">Whether the model needs no shift, so that δ may rise by the whole inner optimum (Remark 2).</param>
    /// <param name="step">The first k.</param>
    /// <exception cref="ArgumentException">The schedule breaks a condition of (17).</exception>
    public void Start(ScheduleParameters parameters, double delta, bool feasible, int step = 0)
    {
        if (parameters.BrokenCondition() is { } condition)
        {
            throw new ArgumentException(condition, nameof(parameters));
        }
        (Parameters, firstDelta, isFeasible, firstStep, Restarts) = (parameters, delta, feasible, step, 0);
        (Step, Delta) = (step, delta);
        Penalise();
        method.Start();
    }

    /// <summary>Takes the current point as xₖ, and raises δ.</summary>
    /// <returns>False if the point is too long for σₖ, so that δ might have overshot.</returns>
    public bool UpdateDelta()
    {
        double squaredLength = method.SquaredLength, violation = method.Values.Violation(Level);
        double penalty = Parameters.Rho(Step) * (problem.Options.Norm == Norm.L2 ? violation * violation : violation);
        Delta = Math.Max(Delta, method.Values.Objective - Parameters.Tau(Step))
            + (isFeasible && Step >= 0 ? (squaredLength + penalty) / Parameters.ObjectiveRho(Step) : 0);
        return !HasObjective || Parameters.Sigma(Math.Max(Step, 0)) >= squaredLength + 1;
    }

    public void Advance()
    {
        Step++;
        Penalise();
        method.Resume();
    }

    /// <summary>Goes back to δ₀, which never comes down by itself, with σ₀ scaled to the current point.</summary>
    public void Restart()
    {
        Parameters = Parameters.Strengthened(Math.Max(Margin, Margin * (method.SquaredLength + 1) / Parameters.Sigma(0)));
        double dataError = problem.Options.DataError;
        (Step, Delta) = (dataError > 0 ? Math.Min(firstStep, Parameters.LastStep(dataError)) : firstStep, firstDelta);
        Restarts++;
        Penalise();
        method.Start();
    }

    public string Describe() => string.Create(
        CultureInfo.InvariantCulture,
        $"step {Step}: delta {(HasObjective ? problem.Sense * Delta : double.NaN):G9}, rho {Parameters.Rho(Step):G3}, "
        + $"rho0 {Parameters.ObjectiveRho(Step):G3}, {method.Values.Describe(Level)}");

    // The function is divided by ρ⁰, so that the multipliers of one step suit the next.
    private void Penalise()
    {
        double objectiveRho = Parameters.ObjectiveRho(Step);
        method.Program.Ridge = 2 / objectiveRho;
        method.Program.PenaliseLevel(Level, Parameters.Rho(Step) / objectiveRho);
        if (HasObjective)
        {
            method.Program.PenaliseObjective(1, Delta + Parameters.Tau(Step));
        }
    }
}
