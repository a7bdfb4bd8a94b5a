using Residua.Answers;
using Residua.Discrete;
using Residua.Discrete.Integers;
using Residua.Elastic;
using Residua.Modeling;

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
    public static void RequireSupport(Model model) => DiscreteWorker.FactoryFor(new Problem(WithoutObjective(model.Data), AllHeld, []));

    /// <summary>Explains the sides in play.</summary>
    public static Explanation Next(Inequalities system, SearchClock clock)
    {
        Model rest = WithoutObjective(system.Model.Data with
        {
            RowLower = Bounds(0, system.RowCount, side: 0),
            RowUpper = Bounds(0, system.RowCount, side: 1),
            ColumnLower = Bounds(system.RowCount, system.Model.ColumnCount, side: 0),
            ColumnUpper = Bounds(system.RowCount, system.Model.ColumnCount, side: 1),
        });
        var answer = new Answer(new Problem(rest, AllHeld, []).Base);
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

        double[] Bounds(int first, int count, int side) => [.. Enumerable.Range(first, count).Select(line => system[(2 * line) + side])];

        int NumberOf(ConstraintSide member)
        {
            bool isRow = member.Kind == ConstraintKind.Row;
            _ = (isRow ? rest.Rows : rest.Columns).TryFind(member.Name, out int index);
            return (2 * (isRow ? index : system.RowCount + index)) + (int)member.Side;
        }
    }

    private static Model WithoutObjective(ModelData data) =>
        new(data with { Cost = new double[data.Cost.Length], Hessian = null, ObjectiveFunction = null });
}
