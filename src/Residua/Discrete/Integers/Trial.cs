using System.Numerics.Tensors;
using Residua.Answers;
using Residua.Elastic;

namespace Residua.Discrete.Integers;

/// <summary>One choice of the whole numbers, with the rest solved exactly.</summary>
internal sealed class Trial
{
    /// <param name="instance">The scenario.</param>
    /// <param name="point">A point whose integer columns are whole.</param>
    /// <param name="clock">Stops the solve.</param>
    public Trial(Instance instance, double[] point, SearchClock clock)
    {
        Problem problem = instance.Problem;
        Integers = IntegersOf(problem, point);
        Answer = WholePoints.Fixing(instance, point, problem.Options.Stage).Solve(clock);
        Values = new double[problem.StageCount];
        Values.AsSpan().Fill(double.PositiveInfinity);
        if (Answer.Outcome.Status == Status.Conflict)
        {
            return;
        }

        // Without a proof, any point that meets the hard constraints still bounds the violation from above.
        if (!Answer.Outcome.IsProved)
        {
            Restriction fixing = WholePoints.Fixing(instance, point, Stage.Violation);
            Answer?[] measured = [fixing.Measure(X, Answer.Reason!), fixing.Measure(point, Answer.Reason!)];
            if (measured.OfType<Answer>().MinBy(answer => answer.Outcome.Violation) is not { } inside)
            {
                return;
            }
            Answer = inside;
        }
        for (int level = 0; level < problem.LevelCount; level++)
        {
            Values[level] = Answer.Levels[level].Violation;
        }
        for (int stage = problem.LevelCount; stage < Values.Length && Answer.Outcome.IsProved; stage++)
        {
            Values[stage] = Answer.Outcome.Status == Status.Unbounded ? double.NegativeInfinity
                : problem.StageKind(stage) == Stage.Objective ? problem.Sense * Answer.Outcome.Objective
                : TensorPrimitives.SumOfSquares<double>(X);
        }
    }

    public double[] Integers { get; }

    public Answer Answer { get; }

    /// <summary>What each stage minimises; infinite from the first stage that has no value.</summary>
    public double[] Values { get; }

    public double[] X => Answer.Candidate.X;

    /// <summary>Whether the hard constraints admit these numbers, as far as is proved.</summary>
    public bool HasPoint => Values[0] < double.PositiveInfinity;

    public static double[] IntegersOf(Problem problem, double[] point) =>
        Array.ConvertAll(problem.Model.Data.IntegerColumns, j => point[j]);
}
