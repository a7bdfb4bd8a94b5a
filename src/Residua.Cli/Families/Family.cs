namespace Residua.Cli.Families;

/// <summary>One constraint of a long list.</summary>
/// <param name="Place">Its place in the list.</param>
/// <param name="Constraint">Its name, kind and side.</param>
/// <param name="Amount">How far it moves, or what it adds to a contradiction.</param>
/// <param name="Importance">What ranks it, which is not negative.</param>
internal readonly record struct Member(int Place, ConstraintSide Constraint, double Amount, double Importance);

/// <summary>The constraints of a list that share a name stem, a kind and a side.</summary>
/// <param name="Stem">What their names share.</param>
/// <param name="Members">The most important first.</param>
internal sealed record Family(Stem Stem, Member[] Members)
{
    public ConstraintKind Kind => Members[0].Constraint.Kind;

    public Side Side => Members[0].Constraint.Side;

    public double Total { get; } = Members.Sum(member => member.Amount);

    public double Importance { get; } = Members.Sum(member => member.Importance);

    public double Largest => Members.MaxBy(member => Math.Abs(member.Amount)).Amount;

    /// <summary>The families of a list, the most important first.</summary>
    public static Family[] Of(Model model, IEnumerable<Member> members)
    {
        Lazy<NameStems> rows = new(() => new(model.RowNames)), columns = new(() => new(model.ColumnNames));
        return
        [
            .. members.OrderByDescending(member => member.Importance)
                .GroupBy(member => (Stem: StemOf(member.Constraint), member.Constraint.Kind, member.Constraint.Side))
                .Select(family => new Family(family.Key.Stem, [.. family]))
                .OrderByDescending(family => family.Importance).ThenByDescending(family => family.Members.Length),
        ];

        Stem StemOf(ConstraintSide constraint) => (constraint.Kind == ConstraintKind.Row ? rows : columns).Value.Of(constraint.Name);
    }

    /// <summary>So many members, the most important first. The leading families have one each, so that a large one hides none.</summary>
    public static Member[] Leading(Family[] families, int count) =>
    [
        .. families.Take(count / 2).Select(family => family.Members[0])
            .Union(families.SelectMany(family => family.Members.Take(count)).OrderByDescending(member => member.Importance))
            .Take(count).OrderByDescending(member => member.Importance).ThenBy(member => member.Place),
    ];

    public string Indices(int mostNamed) => IndexSets.Describe(Members.Select(member => Stem.IndicesOf(member.Constraint.Name)), mostNamed);
}
