using Residua.Modeling;

namespace Residua.Elastic;

/// <summary>On what terms one constraint may move.</summary>
internal readonly record struct Terms(double Weight, double Cap, int Priority)
{
    public static Terms Held => new(Rule.Hard, double.PositiveInfinity, 0);

    public bool IsHard => double.IsPositiveInfinity(Weight) || Cap == 0;

    /// <summary>The terms of every row or every column: the lower side of number k at 2k, the upper at 2k + 1.</summary>
    /// <param name="model">The model whose names the rules match.</param>
    /// <param name="kind">Rows or columns.</param>
    /// <param name="options">The rules, and what moves by default.</param>
    /// <param name="matched">Set for each rule that matches something.</param>
    public static Terms[] Resolve(Model model, ConstraintKind kind, CorrectionOptions options, bool[] matched)
    {
        bool isRow = kind == ConstraintKind.Row;
        bool movable = options.Relax != (isRow ? Relax.Bounds : Relax.Rows);
        var terms = new Terms[2 * (isRow ? model.RowCount : model.ColumnCount)];
        terms.AsSpan().Fill(movable ? Held with { Weight = 1 } : Held);

        for (int r = 0; r < options.Rules.Count; r++)
        {
            Rule rule = options.Rules[r];
            if (rule.Kind is { } only && only != kind)
            {
                continue;
            }

            // A weight for "*" or "x*" is meant for what may move anyway. It frees the rest only if it can mean nothing else.
            ConstraintKind other = isRow ? ConstraintKind.Column : ConstraintKind.Row;
            bool staysHeld = !movable && rule is { Kind: null, Weight: < Rule.Hard } && Matches(rule.Pattern, model, other).Length > 0;
            double? weight = staysHeld ? null : rule.Weight;
            foreach (int index in Matches(rule.Pattern, model, kind))
            {
                matched[r] = true;
                for (int side = 0; side < 2; side++)
                {
                    ref Terms held = ref terms[(2 * index) + side];
                    if (rule.Side is null || (int)rule.Side == side)
                    {
                        held = new Terms(weight ?? held.Weight, rule.Cap ?? held.Cap, rule.Priority ?? held.Priority);
                    }
                }
            }
        }
        return terms;
    }

    /// <summary>In a rule, a wildcard is always one, even where a name holds the same character.</summary>
    private static int[] Matches(string pattern, Model model, ConstraintKind kind)
    {
        NameIndex names = kind == ConstraintKind.Row ? model.Rows : model.Columns;
        return Glob.HasWildcards(pattern) ? names.Match(new Glob(pattern)) : names.Match(pattern);
    }
}
