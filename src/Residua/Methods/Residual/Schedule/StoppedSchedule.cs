using Residua.Answers;
using Residua.Elastic;
using Residua.Methods.Residual.Lagrangian;

namespace Residua.Methods.Residual.Schedule;

/// <summary>
/// The answer under a data error ε: the point of the last step with εₖ ≥ ε. The exact solution for the given data may be far from
/// that for the true data, so it serves only to estimate the constants of the paper's bounds.
/// </summary>
internal sealed class StoppedSchedule(Answer answer, MultiplierMethod method, ScheduleIteration schedule)
{
    /// <summary>Beyond this τ is below round-off, whatever the data support.</summary>
    private const int LastUsefulStep = 40;

    private readonly Problem problem = answer.Instance.Problem;
    private readonly double[] point = new double[answer.Instance.Problem.ColumnCount];
    private bool isRecorded;
    private double objective, error;

    public bool SupportsNextStep => schedule.Step < Math.Min(LastUsefulStep, schedule.Parameters.LastStep(DataError));

    /// <summary>Whether δ lies above the objective of the current point, which has the least violation.</summary>
    public bool HasOvershot => isRecorded && schedule.Delta > method.Values.Objective + DataError;

    private double DataError => problem.Options.DataError;

    public void Clear() => isRecorded = false;

    /// <summary>Takes the current point as that of the current step.</summary>
    public void Record()
    {
        method.Point.CopyTo(point);
        (isRecorded, objective, error) = (true, method.Values.Objective, method.Error);
    }

    /// <summary>Replaces the candidate's point, which is the best solution for the given data, by the schedule's.</summary>
    public void Report()
    {
        if (!isRecorded)
        {
            answer.Notes.Add("the least violation was not found, so the schedule did not run and there are no error bounds");
            return;
        }

        Candidate candidate = answer.Candidate;
        bool hasObjective = problem.Options.Stage != Stage.Violation;
        method.MoveTo(candidate.X);
        double[] multipliers = hasObjective ? candidate.Stages[problem.LevelCount].Rows : [];
        var solution = DataErrorBounds.Estimate(answer.Instance, candidate.X, method.Values, multipliers);
        int step = schedule.Step;
        double rho = schedule.Parameters.Rho(step), objectiveRho = hasObjective ? schedule.Parameters.ObjectiveRho(step) : 0;
        ErrorBounds bounds = problem.Options.Norm == Norm.L2
            ? solution.Euclidean(rho, objectiveRho, DataError)
            : solution.Exact(rho, objectiveRho, DataError, solution.Objective - objective);
        answer.ErrorBounds = hasObjective ? bounds : bounds with { Objective = double.NaN };
        point.CopyTo(candidate.X, 0);

        answer.Notes.Add(FormattableString.Invariant($"the schedule stopped at step {step} for a data error of {DataError:G3}; ")
            + "the error bounds take the solution and multipliers of the given data for the true ones");
        if (error > 1e-6)
        {
            answer.Notes.Add(
                "the last step of the schedule was not solved accurately, so its point may lie outside the error bounds");
        }
    }
}
