namespace Residua.Testing;

/// <summary>Minimises one objective after another with HiGHS, and narrows the program to each optimal face.</summary>
internal sealed class StageSolver(QuadraticProgram program)
{
    private const double Tolerance = 1e-9, LinearPin = 1e-11, QuadraticPin = 1e-7, ProximalWeight = 1e-4;
    private const int ProximalSteps = 60, IterationLimit = 2000;

    public QuadraticProgram Program => program;

    /// <summary>The solution of the last stage that was solved.</summary>
    public double[] X { get; private set; } = [];

    /// <summary>Any status but optimal, infeasible or unbounded means that HiGHS failed. The first stage must be linear.</summary>
    public HighsStatus? Minimize() =>
        program.Hessian.Count == 0 ? MinimizeLinear()
        : program.Cost.All(cost => cost == 0) && program.Hessian.All(entry => entry.Row == entry.Column) ? MinimizeLength()
        : MinimizeQuadratic();

    private static (HighsStatus Status, HighsSolution? Solution) Run(QuadraticProgram stage)
    {
        using Highs highs = new Highs().Tolerance(Tolerance).Set("presolve", "off")
            .Set("qp_regularization_value", 0).Set("qp_iteration_limit", IterationLimit).Pass(stage);
        HighsStatus status = highs.Run();
        return (status, status == HighsStatus.Optimal ? highs.Solution() : null);
    }

    private static void Pin(List<double> lower, List<double> upper, double[] duals, double least)
    {
        for (int k = 0; k < duals.Length; k++)
        {
            double bound = duals[k] > 0 ? lower[k] : upper[k];
            if (Math.Abs(duals[k]) > least && double.IsFinite(bound))
            {
                lower[k] = upper[k] = bound;
            }
        }
    }

    /// <summary>Adds the rows Hx = H·point, on which the quadratic part of the objective is constant.</summary>
    private static void Flatten(QuadraticProgram stage, double[] point)
    {
        var symmetric =
            stage.Hessian.Concat(stage.Hessian.Where(e => e.Row != e.Column).Select(e => (Row: e.Column, Column: e.Row, e.Value)));
        foreach (var row in symmetric.GroupBy(e => e.Row))
        {
            double value = row.Sum(e => e.Value * point[e.Column]);
            stage.AddRow(value, value, row.Select(e => (e.Column, e.Value)));
        }
        stage.Hessian.Clear();
    }

    private HighsStatus MinimizeLinear()
    {
        (HighsStatus status, HighsSolution? solution) = Run(program);
        if (solution is not null)
        {
            Keep(solution, LinearPin);
        }
        return status;
    }

    private HighsStatus? MinimizeLength()
    {
        if (NearestPoint.Find(program, X, Tolerance) is not { } nearest)
        {
            return null;
        }
        X = nearest;
        Flatten(program, X);
        return HighsStatus.Optimal;
    }

    // HiGHS's QP solver is unreliable where H is singular, and its own remedy, adding 1e-7 to the diagonal, moves the answer.
    // The proximal steps xₖ₊₁ = argmin f(x) + ½ρ‖x − xₖ‖² are strictly convex, and stop only at a true optimum.
    private HighsStatus? MinimizeQuadratic()
    {
        QuadraticProgram flat = program.Copy();
        Flatten(flat, X);
        if (Run(flat).Status == HighsStatus.Unbounded)
        {
            return HighsStatus.Unbounded;
        }

        double[] center = X;
        for (int step = 0; step < ProximalSteps && Run(Proximal(center)).Solution is { } solution; step++)
        {
            if (ProximalWeight * Norm.LInfinity.Of(center.Zip(solution.X, (a, b) => a - b)) < 1e-3 * Tolerance)
            {
                return Accept(solution) ? HighsStatus.Optimal : null;
            }
            center = solution.X;
        }
        return null;
    }

    private QuadraticProgram Proximal(double[] center)
    {
        QuadraticProgram stage = program.Copy();
        for (int j = 0; j < stage.ColumnCount; j++)
        {
            stage.Hessian.Add((j, j, ProximalWeight));
            stage.Cost[j] -= ProximalWeight * center[j];
        }
        return stage;
    }

    /// <summary>Keeps a solution of the QP solver only if it meets the optimality conditions, which that solver may miss.</summary>
    private bool Accept(HighsSolution solution)
    {
        double[] x = solution.X, rows = new double[program.RowCount];
        double[] residual = [.. program.Cost.Zip(solution.ColumnDuals, (c, z) => c - z)];
        foreach ((int row, int column, double value) in program.Hessian)
        {
            residual[row] += value * x[column];
            residual[column] += row == column ? 0 : value * x[row];
        }
        foreach ((int row, int column, double value) in program.Entries)
        {
            rows[row] += value * x[column];
            residual[column] -= value * solution.RowDuals[row];
        }
        if (Norm.LInfinity.Of(residual) > 10 * Tolerance
            || !Complements(rows, solution.RowDuals, program.RowLower, program.RowUpper)
            || !Complements(x, solution.ColumnDuals, program.ColumnLower, program.ColumnUpper))
        {
            return false;
        }
        Keep(solution, QuadraticPin);
        Flatten(program, x);
        return true;
    }

    private static bool Complements(double[] values, double[] duals, List<double> lower, List<double> upper) =>
        Enumerable.Range(0, values.Length).All(k =>
            values[k] > lower[k] - Tolerance && values[k] < upper[k] + Tolerance
            && (duals[k] < 10 * Tolerance || values[k] < lower[k] + Tolerance)
            && (duals[k] > -10 * Tolerance || values[k] > upper[k] - Tolerance));

    /// <summary>Fixes each bound whose multiplier is above the noise of the solver that gave it.</summary>
    private void Keep(HighsSolution solution, double leastPin)
    {
        X = solution.X;
        Pin(program.ColumnLower, program.ColumnUpper, solution.ColumnDuals, leastPin);
        Pin(program.RowLower, program.RowUpper, solution.RowDuals, leastPin);
    }
}
