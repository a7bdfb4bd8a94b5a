using Residua.Answers;
using Residua.Certificates;
using Residua.Discrete;

namespace Residua.Diagnosis;

/// <summary>Decides whether sides of any kind have a common point, by correcting them.</summary>
internal sealed class Feasibility(Inequalities system, SearchClock clock)
{
    private string? trouble;

    /// <summary>Why the last question was left open.</summary>
    public string Doubt => clock.Reason ?? trouble ?? "the arithmetic is not accurate enough";

    /// <summary>Proves that sides, none of them crossed, are feasible or that they are not; or proves neither.</summary>
    /// <returns>For an infeasible set, all of its sides; those that the proof does not use have the multiplier 0.</returns>
    public (bool IsFeasible, Conflict? Conflict) Test(List<int> sides)
    {
        if (sides.Count == 0 || !system.IsRow(sides[0]))
        {
            return (true, null);
        }
        if (clock.HasPassed)
        {
            return (false, null);
        }

        // The 1-norm gives the sparser proof, and the Euclidean norm is smooth where rows are curved.
        var part = new Submodel(system, sides);
        var options = new CorrectionOptions
        {
            Norm = part.Model.Data.CurvedRows.Length == 0 ? Norm.L1 : Norm.L2,
            Stage = Stage.Violation,
            TimeLimit = clock.Deadline.TimeLeft,
        };
        Answer answer = new Corrector(part.Model, options).Correct(cancellation: clock.Deadline.Cancellation).Answer;
        Outcome outcome = answer.Outcome;

        // A search that was cut short may still have proved that the violation is not zero.
        if (outcome.Status == Status.Corrected || outcome.ViolationBound > 0)
        {
            return (false, Read(answer, part, sides));
        }
        trouble = answer.Reason ?? trouble;
        return (outcome.Status == Status.Feasible, null);
    }

    /// <summary>An irreducible part of a conflict, as far as time allows. The sides with the least multipliers are dropped first.</summary>
    public Conflict Filter(Conflict conflict)
    {
        bool isIrreducible = DeletionFilter.Run(Take(conflict), Try, clock);
        return conflict with { IsIrreducible = isIrreducible };

        (bool, List<int>?) Try(List<int> sides)
        {
            (bool isFeasible, Conflict? smaller) = Test(sides);
            return (isFeasible, smaller is null ? null : Take(smaller));
        }

        // The sides that have a multiplier take the place of the conflict, if they prove to be infeasible alone.
        List<int> Take(Conflict found)
        {
            List<int> support = found.Support();
            conflict = support.Count == found.Sides.Length ? found : Test(support).Conflict ?? found;
            return [.. conflict.Sides.Zip(conflict.Multipliers).OrderBy(member => Math.Abs(member.Second)).Select(member => member.First)];
        }
    }

    private Conflict Read(Answer answer, Submodel part, List<int> sides)
    {
        double[] y = answer.Candidate.Stages[0].Rows, z = Certifier.BoundMultipliers(answer);
        double[] multipliers = new double[sides.Count];
        double dualNorm = 0;
        for (int k = 0; k < multipliers.Length; k++)
        {
            int side = sides[k], index = system.IndexOf(side);
            double value = system.IsRow(side)
                ? y[Array.BinarySearch(part.Rows, index)]
                : z[Array.BinarySearch(part.Columns, index)];
            multipliers[k] = Inequalities.Sign(side) * value > 0 ? value : 0;
            dualNorm = !system.IsRow(side) ? dualNorm
                : answer.Instance.Problem.Options.Norm == Norm.L1 ? Math.Max(dualNorm, Math.Abs(multipliers[k]))
                : double.Hypot(dualNorm, multipliers[k]);
        }
        return new Conflict([.. sides], multipliers, answer.Outcome.ViolationBound * dualNorm, IsIrreducible: false);
    }
}
