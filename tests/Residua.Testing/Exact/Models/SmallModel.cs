namespace Residua.Testing.Exact;

/// <summary>How one side may move. An infinite weight is hard.</summary>
internal sealed record SideRule(double Weight = 1, double Cap = double.PositiveInfinity, int Priority = 0)
{
    public static SideRule Hard { get; } = new(double.PositiveInfinity);

    public bool IsHard => double.IsInfinity(Weight);
}

/// <summary>A row or a column: a sum of terms between two bounds. A side without a rule of its own follows <c>--relax</c>.</summary>
internal abstract record Bounded(string Name)
{
    public double Lower { get; set; }

    public double Upper { get; set; }

    public SideRule? LowerRule { get; set; }

    public SideRule? UpperRule { get; set; }

    public abstract ConstraintKind Kind { get; }

    /// <summary>The coefficient of each column, by name.</summary>
    public abstract IReadOnlyDictionary<string, double> Sum { get; }

    public void MoveOn(SideRule rule) => LowerRule = UpperRule = rule;
}

internal sealed record SmallColumn(string Name) : Bounded(Name)
{
    public double Cost { get; set; }

    /// <summary>The objective holds Square · x².</summary>
    public double Square { get; set; }

    public override ConstraintKind Kind => ConstraintKind.Column;

    public override IReadOnlyDictionary<string, double> Sum => new Dictionary<string, double> { [Name] = 1 };
}

internal sealed record SmallRow(string Name) : Bounded(Name)
{
    public required Dictionary<string, double> Entries { get; set; }

    public override ConstraintKind Kind => ConstraintKind.Row;

    public override IReadOnlyDictionary<string, double> Sum => Entries;

    public bool IsRange => double.IsFinite(Upper - Lower) && Lower != Upper;

    public string Sense => Lower == Upper ? "=" : double.IsFinite(Lower) ? ">=" : "<=";

    /// <summary>The one finite bound of a row that is not a range.</summary>
    public double Rhs
    {
        get => double.IsFinite(Lower) ? Lower : Upper;
        set => (Lower, Upper) = (double.IsFinite(Lower) ? value : Lower, double.IsFinite(Upper) ? value : Upper);
    }
}

/// <summary>A model with its options, in plain lists that the families edit and the exact solver reads.</summary>
internal sealed record SmallModel
{
    public const double Infinity = double.PositiveInfinity;

    public List<SmallColumn> Columns { get; private init; } = [];

    public List<SmallRow> Rows { get; private init; } = [];

    public double Constant { get; set; }

    public bool Maximize { get; set; }

    public Norm Norm { get; set; }

    public Stage Stage { get; set; } = Stage.Objective;

    public Relax Relax { get; set; }

    public Method Method { get; set; }

    public IEnumerable<Bounded> RowsAndColumns => [.. Rows, .. Columns];

    /// <summary>The priorities of the sides that may move, the most protected first.</summary>
    public int[] Priorities => [.. RowsAndColumns.SelectMany(MovableSides).Select(side => side.Rule.Priority).Distinct().OrderDescending()];

    public string AddColumn(string name, double cost, double upper = Infinity, double lower = 0)
    {
        Columns.Add(new SmallColumn(name) { Cost = cost, Lower = lower, Upper = upper });
        return name;
    }

    public SmallRow AddRow(string name, IEnumerable<(string Column, double Value)> entries, string sense, double rhs, SideRule? rule = null)
    {
        Rows.Add(new SmallRow(name)
        {
            Entries = entries.ToDictionary(),
            Lower = sense == "<=" ? -Infinity : rhs,
            Upper = sense == ">=" ? Infinity : rhs,
            LowerRule = rule,
            UpperRule = rule,
        });
        return Rows[^1];
    }

    /// <summary>The finite sides that may move: −1 for the lower, +1 for the upper.</summary>
    public IEnumerable<(int Sign, SideRule Rule)> MovableSides(Bounded owner)
    {
        SideRule usual = Relax == (owner.Kind == ConstraintKind.Row ? Relax.Bounds : Relax.Rows) ? SideRule.Hard : new SideRule();
        (int Sign, double Bound, SideRule Rule)[] sides =
            [(-1, owner.Lower, owner.LowerRule ?? usual), (1, owner.Upper, owner.UpperRule ?? usual)];
        return sides.Where(side => double.IsFinite(side.Bound) && !side.Rule.IsHard).Select(side => (side.Sign, side.Rule));
    }

    public SmallModel Copy() => this with
    {
        Columns = Columns.ConvertAll(column => column with { }),
        Rows = Rows.ConvertAll(row => row with { Entries = new(row.Entries) }),
    };
}
