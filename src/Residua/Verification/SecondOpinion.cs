using System.Numerics.Tensors;
using Residua.Answers;
using Residua.Certificates;
using Residua.Correction;
using Residua.Elastic;
using Residua.Kernels;
using Residua.Results;
using static Residua.Verification.RejectionException;

namespace Residua.Verification;

/// <summary>
/// Holds a stored result's claims against a fresh proof. It serves where the stored evidence cannot settle them: it is doubtful,
/// as evidence padded with huge numbers is, or it comes from a release whose multipliers are too rough for today's rule.
/// </summary>
internal sealed class SecondOpinion(ResultJsonReader stored)
{
    // Each of the two results may be ten tolerances from the truth.
    private const double Tolerances = 20;

    private const string Source = "a fresh proof gives";

    private readonly Problem problem = stored.Answer.Instance.Problem;

    /// <summary>The fresh result, which need not be proved.</summary>
    /// <exception cref="RejectionException">It refutes a claim.</exception>
    public Answer Check()
    {
        var exact = new Problem(problem.Model, problem.Options with { Method = Method.Auto, DataError = 0 }, [.. problem.Parameters]);
        Answer fresh = WorkerFactory.SolveAlone(exact, stored.Scenario);
        (Status status, double violation, double bound, double objective) = fresh.Outcome;
        (double excused, bool meetsHardRows) = Excuses();
        if (status == Status.Limit && bound > stored.Result["violation"].Number())
        {
            CompareViolation(stored.Result, bound, excused);
        }
        if (status == Status.Limit || (status == Status.Conflict && meetsHardRows))
        {
            return fresh;
        }

        // Whether a violation within the tolerance of zero counts is left to the numbers.
        Require(
            stored.Status == status || (stored.Status <= Status.Corrected && status <= Status.Corrected),
            $"'status' is {stored.Status.Word()}, but {Source} {status.Word()}");
        foreach ((int k, ResultJsonField level) in stored.Levels.Index())
        {
            CompareViolation(level, fresh.Levels[k].Violation, excused);
        }
        CompareViolation(stored.Result, violation, excused);
        if (problem.Options.Stage != Stage.Violation)
        {
            stored.Result["objective"].RequireWithin(Room(objective, 1), objective, Source);
        }
        if (problem.Options.Stage == Stage.Normal && status <= Status.Corrected)
        {
            Require(Math.Abs(Length(stored.Answer) - Length(fresh)) <= Room(Length(fresh), 1), "'x' is not the shortest solution");
        }
        return fresh;
    }

    private static double Length(Answer answer) => TensorPrimitives.SumOfSquares<double>(answer.Candidate.X);

    private double Room(double found, double unit) => Tolerances * problem.Options.Tolerance * Math.Max(Math.Abs(found), unit);

    private void CompareViolation(ResultJsonField stated, double found, double excused) =>
        stated["violation"].RequireWithin(Room(found, ResultJsonAudit.SmallViolation) + excused, found, Source);

    /// <summary>
    /// The residual method's rule lets a row miss its bound by up to the tolerance, which the finer rule of the fresh proof does not.
    /// That refutes nothing. Gives the violation that such misses make, and whether the hard rows have no greater one.
    /// </summary>
    private (double Violation, bool MeetsHardRows) Excuses()
    {
        (Answer answer, Instance instance, double tolerance) = (stored.Answer, stored.Answer.Instance, problem.Options.Tolerance);
        if (problem.Options.Method != Method.Residual || !answer.HasPoint)
        {
            return (0, false);
        }

        var point = new Evaluation<Lane2>(problem);
        point.MoveTo(instance, answer.Candidate.X);
        (double violation, bool meetsHardRows) = (0, true);
        for (int i = 0; i < problem.RowCount; i++)
        {
            double miss = Math.Max(instance.RowLower[i] - point.Rows[i], point.Rows[i] - instance.RowUpper[i]) - Math.Abs(answer.Shifts[i]);
            if (problem.RowLevels[i] == Problem.HardLevel)
            {
                meetsHardRows &= miss <= tolerance;
                continue;
            }
            violation = Certifier.Combine(problem.Options.Norm, violation, instance.Weights[i] * Math.Clamp(miss, 0, tolerance));
        }
        return (violation, meetsHardRows);
    }
}
