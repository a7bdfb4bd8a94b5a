using Residua.Answers;
using Residua.Results;

namespace Residua.Cli.Families;

/// <summary>The constraints of an answer or an explanation, as members of families.</summary>
internal static class Listings
{
    /// <summary>The rows that move, ranked by their weighted shifts.</summary>
    public static Family[] FamiliesOf(this Answer answer, int[] moved) => Family.Of(
        answer.Instance.Problem.Model,
        moved.Select((row, k) => new Member(
            k, answer.Instance.Problem.SideOf(row, answer.Shifts[row]), answer.Shifts[row], answer.WeightedShift(row))));

    /// <summary>Constraints of which no more is known than their names.</summary>
    public static Family[] FamiliesOf(this Model model, IEnumerable<ConstraintSide> constraints) =>
        Family.Of(model, constraints.Select((constraint, k) => new Member(k, constraint, 0, 0)));

    /// <summary>The constraints of conflicts, ranked by what each adds to the right side of its contradiction 0 ≤ −excess.</summary>
    public static Family[] FamiliesOf(this IReadOnlyList<Explanation> findings) => Family.Of(
        findings[0].Inequalities.Model,
        findings.SelectMany(finding => finding.Conflict.Select(
            (constraint, k) => new Member(k, constraint, finding.Share(k), Math.Abs(finding.Share(k))))));

    /// <summary>The constraint whose bound does most to make the contradiction.</summary>
    public static ConstraintSide Culprit(this Explanation finding) =>
        finding.Conflict[Enumerable.Range(0, finding.Conflict.Count).MinBy(finding.Share)];

    /// <summary>The multiplier of a conflict's constraint times its bound, or 0 in a conflict that needs the integers.</summary>
    public static double Share(this Explanation finding, int place) =>
        finding.Proof.Multipliers[place] * finding.Inequalities.InModel(finding.Proof.Sides[place]);
}
