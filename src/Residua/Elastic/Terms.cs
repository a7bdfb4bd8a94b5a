using Residua.Modeling;

namespace Residua.Elastic;

/// <summary>On what terms one constraint may move.</summary>
internal readonly record struct Terms(double Weight, double Cap, int Priority)
{
    public static Terms Held => new(Rule.Hard, double.PositiveInfinity, 0);

    public bool IsHard => double.IsPositiveInfinity(Weight) || Cap == 0;

    /// <summary>The terms of every row or every column: the lower side of number k at 2k, the upper at 2k + 1.</summary>
    public static Terms[] Resolve(Model model, ConstraintKind kind, CorrectionOptions options)
    {
        bool isRow = kind == ConstraintKind.Row;
        bool movable = options.Relax != (isRow ? Relax.Bounds : Relax.Rows);
        var terms = new Terms[2 * (isRow ? model.RowCount : model.ColumnCount)];
        terms.AsSpan().Fill(movable ? Held with { Weight = 1 } : Held);

        ConstraintKind other = isRow ? ConstraintKind.Column : ConstraintKind.Row;
        foreach (Rule rule in options.Rules)
        {
            // A weight for "*" or "x*" is meant for what may move anyway. It frees the rest only if it can mean nothing else.
            bool staysHeld = !movable && rule is { Kind: null, Weight: < Rule.Hard } && SidesOf(rule, model, other).Any();
            double? weight = staysHeld ? null : rule.Weight;
            foreach (int side in SidesOf(rule, model, kind))
            {
                terms[side] = new Terms(weight ?? terms[side].Weight, rule.Cap ?? terms[side].Cap, rule.Priority ?? terms[side].Priority);
            }
        }
        return terms;
    }

    /// <summary>The sides that a rule matches, numbered as in <see cref="Resolve"/>. A wildcard is one even if a name holds it.</summary>
    public static IEnumerable<int> SidesOf(Rule rule, Model model, ConstraintKind kind)
    {
        if ((rule.Kind ?? kind) != kind)
        {
            yield break;
        }
        NameIndex names = kind == ConstraintKind.Row ? model.Rows : model.Columns;
        foreach (int index in Glob.HasWildcards(rule.Pattern) ? names.Search(new Glob(rule.Pattern)) : names.Match(rule.Pattern))
        {
            for (int side = (int)(rule.Side ?? Side.Lower); side <= (int)(rule.Side ?? Side.Upper); side++)
            {
                yield return (2 * index) + side;
            }
        }
    }
}
