using System.Text.RegularExpressions;
using Residua.Modeling;

namespace Residua.Testing;

/// <summary>One finite side of a row or a column, with the terms on which it may move. A hard side has a cap of 0.</summary>
internal sealed record Constraint(ConstraintKind Kind, int Index, Side Side, double Bound, double Weight, double Cap, int Priority)
{
    public bool IsHard => Cap == 0;

    /// <summary>+1 for an upper side, −1 for a lower one.</summary>
    public int Sign => Side == Side.Upper ? 1 : -1;

    /// <summary>Every constraint of a model, rows first.</summary>
    public static Constraint[] All(Model model, CorrectionOptions options)
    {
        ModelData data = model.Data;
        (Rule Rule, Regex Names)[] rules = [.. options.Rules.Select(rule => (rule, Glob(rule.Pattern)))];
        return
        [
            .. Of(ConstraintKind.Row, data.RowNames, data.RowLower, data.RowUpper, options.Relax != Relax.Bounds),
            .. Of(ConstraintKind.Column, data.ColumnNames, data.ColumnLower, data.ColumnUpper, options.Relax != Relax.Rows),
        ];

        IEnumerable<Constraint> Of(ConstraintKind kind, string[] names, double[] lower, double[] upper, bool movable) =>
            from index in Enumerable.Range(0, names.Length)
            from side in Enum.GetValues<Side>()
            let bound = side == Side.Lower ? lower[index] : upper[index]
            where double.IsFinite(bound)
            let matching =
                rules.Where(r => (r.Rule.Kind ?? kind) == kind && (r.Rule.Side ?? side) == side && r.Names.IsMatch(names[index]))
                .Select(r => r.Rule).ToArray()
            let others = kind == ConstraintKind.Row ? data.ColumnNames : data.RowNames
            let weighing = matching.Where(rule =>
                movable || rule.Kind is not null || rule.Weight == Rule.Hard || !others.Any(Glob(rule.Pattern).IsMatch))
            let weight = weighing.LastOrDefault(rule => rule.Weight is not null)?.Weight ?? (movable ? 1 : Rule.Hard)
            let cap = matching.LastOrDefault(rule => rule.Cap is not null)?.Cap ?? double.PositiveInfinity
            let priority = matching.LastOrDefault(rule => rule.Priority is not null)?.Priority ?? 0
            let unit = options.Weights == Weighting.Relative && bound != 0 ? Math.Abs(bound) : 1
            select new Constraint(kind, index, side, bound, weight / unit, weight == Rule.Hard ? 0 : cap, priority);
    }

    private static Regex Glob(string pattern) =>
        new($"^{string.Concat(pattern.Select(c => c switch { '*' => ".*", '?' => ".", _ => Regex.Escape($"{c}") }))}$");
}
