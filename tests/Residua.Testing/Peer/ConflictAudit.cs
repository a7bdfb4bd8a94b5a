using Residua.Modeling;

namespace Residua.Testing;

/// <summary>Has HiGHS judge sets of the constraints of a model with linear rows.</summary>
internal static class ConflictAudit
{
    private static readonly (string Option, string Other, string Usual)[] SecondLooks =
        [("presolve", "on", "off"), ("solver", "ipm", "simplex"), ("simplex_strategy", "4", "1")];

    /// <summary>Null if HiGHS finds the set infeasible, and feasible without any one member; otherwise what it finds.</summary>
    public static string? Objection(Model model, IReadOnlyList<ConstraintSide> conflict)
    {
        (QuadraticProgram program, int[] places) = Restrict(model, conflict);
        using Highs highs = Start(program);
        if (Decide(highs, HighsStatus.Infeasible) is not HighsStatus.Infeasible and var status)
        {
            return $"the set is {status}";
        }

        for (int k = 0; k < conflict.Count; k++)
        {
            bool isRow = conflict[k].Kind == ConstraintKind.Row, isUpper = conflict[k].Side == Side.Upper;
            double lower = (isRow ? program.RowLower : program.ColumnLower)[places[k]];
            double upper = (isRow ? program.RowUpper : program.ColumnUpper)[places[k]];
            Action<int[], double[], double[]> change = isRow ? highs.ChangeRowBounds : highs.ChangeColumnBounds;
            change([places[k]], [isUpper ? lower : double.NegativeInfinity], [isUpper ? double.PositiveInfinity : upper]);
            if (Decide(highs, HighsStatus.Optimal) is not HighsStatus.Optimal and var without)
            {
                return $"the set is {without} without {conflict[k]}";
            }
            change([places[k]], [lower], [upper]);
        }
        return null;
    }

    public static bool IsFeasible(Model model, IEnumerable<ConstraintSide> sides)
    {
        using Highs highs = Start(Restrict(model, [.. sides]).Program);
        return Decide(highs, HighsStatus.Optimal) == HighsStatus.Optimal;
    }

    /// <summary>Every finite side of every row and column.</summary>
    public static IEnumerable<ConstraintSide> SidesOf(Model model) =>
        from kind in Enum.GetValues<ConstraintKind>()
        from name in kind == ConstraintKind.Row ? model.RowNames : model.ColumnNames
        from side in Enum.GetValues<Side>()
        let member = new ConstraintSide(kind, name, side)
        where double.IsFinite(BoundOf(model, member))
        select member;

    public static int IndexOf(Model model, ConstraintSide member) =>
        (member.Kind == ConstraintKind.Row ? model.Rows : model.Columns).TryFind(member.Name, out int index)
            ? index
            : throw new ArgumentException($"The model has no {member}.", nameof(member));

    public static double BoundOf(Model model, ConstraintSide member)
    {
        ModelData data = model.Data;
        return (member.Kind == ConstraintKind.Row
            ? (member.Side == Side.Upper ? data.RowUpper : data.RowLower)
            : (member.Side == Side.Upper ? data.ColumnUpper : data.ColumnLower))[IndexOf(model, member)];
    }

    private static Highs Start(QuadraticProgram program) => new Highs().Set("presolve", "off").Pass(program);

    // The dual simplex method can end in numerical trouble on free variables, so an unexpected answer gets cold second looks.
    private static HighsStatus Decide(Highs highs, HighsStatus expected)
    {
        HighsStatus status = highs.Run();
        foreach ((string option, string other, string usual) in SecondLooks.TakeWhile(_ => status != expected))
        {
            highs.Forget();
            status = highs.Set(option, other).Run();
            highs.Set(option, usual);
        }
        return status;
    }

    /// <summary>The program of some sides alone, and the place of each side's row or column in it.</summary>
    private static (QuadraticProgram Program, int[] Places) Restrict(Model model, IReadOnlyList<ConstraintSide> sides)
    {
        var program = new QuadraticProgram();
        Dictionary<int, int> rows = [], columns = [];

        // HiGHS does not solve a program that has no column.
        program.AddColumn(0, 0);
        ILookup<int, (int Row, int Column, double Value)> entries = model.Entries().ToLookup(entry => entry.Row);
        int[] places = new int[sides.Count];
        for (int k = 0; k < sides.Count; k++)
        {
            bool isRow = sides[k].Kind == ConstraintKind.Row;
            places[k] = isRow ? Row(IndexOf(model, sides[k])) : Column(IndexOf(model, sides[k]));
            List<double> bounds = sides[k].Side == Side.Upper
                ? (isRow ? program.RowUpper : program.ColumnUpper)
                : (isRow ? program.RowLower : program.ColumnLower);
            bounds[places[k]] = BoundOf(model, sides[k]);
        }
        return (program, places);

        int Column(int j) => columns.TryGetValue(j, out int place) ? place
            : columns[j] = program.AddColumn(double.NegativeInfinity, double.PositiveInfinity);

        int Row(int i) => rows.TryGetValue(i, out int place) ? place
            : rows[i] = program.AddRow(
                double.NegativeInfinity, double.PositiveInfinity,
                entries[i].Select(entry => (Column(entry.Column), entry.Value)));
    }
}
