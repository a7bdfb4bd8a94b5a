using Residua.Answers;
using Residua.Discrete;
using Residua.Discrete.Integers;
using Residua.Elastic;

namespace Residua.Diagnosis;

/// <summary>Finds conflicts that need integrality, among sides whose relaxation has none.</summary>
internal static class WholeConflicts
{
    private static readonly CorrectionOptions AllHeld = new()
    {
        Norm = Norm.L1,
        Stage = Stage.Violation,
        Integers = Integrality.Keep,
        Rules = [new Rule("*") { Weight = Rule.Hard }],
    };

    /// <exception cref="InputException">The model's integers cannot be kept.</exception>
    public static void RequireSupport(Model model) => DiscreteWorker.FactoryFor(ProblemOf(new Inequalities(model)));

    /// <summary>Explains the sides that have not been removed.</summary>
    public static Explanation Next(Inequalities system, SearchClock clock)
    {
        var answer = new Answer(ProblemOf(system).Base);
        new IntegerSearch(answer.Instance, clock).Run(answer);
        if (answer.Outcome.Status != Status.Conflict)
        {
            string? doubt = answer.Outcome.Violation == 0 ? system.Model.Incompleteness : answer.Reason;
            return new Explanation(system, null, doubt, Integrality.Keep);
        }

        int[] sides = [.. answer.Choice!.Conflict.Select(NumberOf).Order()];
        bool isIrreducible = answer.Choice.IsIrreducible;
        var conflict = new Conflict(sides, new double[sides.Length], Excess: 0, isIrreducible) { NeedsIntegers = true };
        string? reason = isIrreducible ? null : clock.Reason ?? "HiGHS could not decide whether some of the constraints are needed";
        return new Explanation(system, conflict, reason, Integrality.Keep);

        int NumberOf(ConstraintSide member)
        {
            bool isRow = member.Kind == ConstraintKind.Row;
            _ = (isRow ? system.Model.Rows : system.Model.Columns).TryFind(member.Name, out int index);
            return (2 * (isRow ? index : system.RowCount + index)) + (int)member.Side;
        }
    }

    private static Problem ProblemOf(Inequalities system) => new(new Model(system.DataOf(system.Sides(linearOnly: false))), AllHeld, []);
}
