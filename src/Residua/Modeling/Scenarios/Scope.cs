namespace Residua.Modeling.Scenarios;

/// <summary>The numbers of a model that one parameter reaches.</summary>
/// <param name="Parameter">The parameter.</param>
/// <param name="Targets">Its matches in the model's order; never none.</param>
/// <param name="IsGlob">Whether a name was taken as a glob.</param>
internal readonly record struct Scope(Parameter Parameter, Target[] Targets, bool IsGlob)
{
    /// <summary>The most characters of a name in a file, and so of a glob.</summary>
    public const int LongestName = 4096;

    /// <exception cref="InputException">The parameter matches nothing, or would make a row non-convex.</exception>
    public static Scope Of(Model model, Parameter parameter)
    {
        ParameterKind kind = parameter.Kind;
        (int[] rows, bool rowIsGlob) = kind.HasRow() ? Find(model, parameter, isRow: true) : ([-1], false);
        (int[] columns, bool columnIsGlob) = kind.HasColumn() ? Find(model, parameter, isRow: false) : ([-1], false);
        bool isGlob = rowIsGlob || columnIsGlob;
        Target[] targets = isGlob ? Cross(model, kind, rows, columns) : [new Target(kind, rows[0], columns[0])];
        if (targets.Length == 0)
        {
            throw new InputException($"{Printable.Quote(parameter.ToString())} matches no entry of the matrix; "
                + "to set a coefficient that is zero in the model, name its row and column in full");
        }
        if (kind is ParameterKind.RowLower or ParameterKind.RowUpper && !parameter.IsFactor)
        {
            RequireConvex(model.Data, rows, kind == ParameterKind.RowLower ? Side.Lower : Side.Upper);
        }
        return new Scope(parameter, targets, isGlob);
    }

    /// <summary>Every number of a kind, which may be none.</summary>
    public static Scope OfAll(Model model, ParameterKind kind, bool isFactor)
    {
        int[] rows = kind.HasRow() ? [.. Enumerable.Range(0, model.RowCount)] : [-1];
        int[] columns = kind.HasColumn() ? [.. Enumerable.Range(0, model.ColumnCount)] : [-1];
        return new Scope(new Parameter(kind, "*", "*", isFactor), Cross(model, kind, rows, columns), IsGlob: true);
    }

    /// <summary>The values that suit every match.</summary>
    public ValueRange RangeIn(ModelData data)
    {
        bool below = !Parameter.IsFactor, above = below;
        foreach (Target target in Targets)
        {
            below &= target.AdmitsInfinity(data, Side.Lower);
            above &= target.AdmitsInfinity(data, Side.Upper);
        }
        return new ValueRange(Parameter.Kind == ParameterKind.Drop, Parameter.IsFactor, below, above);
    }

    private static (int[] Matches, bool IsGlob) Find(Model model, Parameter parameter, bool isRow)
    {
        (NameIndex names, string name) = isRow ? (model.Rows, parameter.Row!) : (model.Columns, parameter.Column!);
        return names.TryFind(name, out int index) ? ([index], false)
            : name.Length > LongestName ? throw new InputException(
                FormattableString.Invariant($"more than {LongestName:N0} characters in a name, which is the limit"))
            : names.Match(name) is { Length: > 0 } matches ? (matches, true)
            : throw new InputException(names.Unknown(name) + OtherKindHint(model, parameter.Kind, name));
    }

    private static string OtherKindHint(Model model, ParameterKind kind, string name) => kind switch
    {
        ParameterKind.Lower or ParameterKind.Upper when model.Rows.Match(name).Length > 0 =>
            " (for a side of a row, write rowlower or rowupper)",
        ParameterKind.RowLower or ParameterKind.RowUpper or ParameterKind.Drop when model.Columns.Match(name).Length > 0 =>
            " (for a column, set its bounds with lower and upper)",
        _ => "",
    };

    /// <summary>The numbers in some rows and columns, column by column. Of coefficients, only those that the matrix has.</summary>
    private static Target[] Cross(Model model, ParameterKind kind, int[] rows, int[] columns)
    {
        var targets = new List<Target>();
        foreach (int column in columns)
        {
            foreach (int row in kind == ParameterKind.Coefficient ? model.Matrix.IndicesOf(column) : rows)
            {
                if (kind != ParameterKind.Coefficient || Array.BinarySearch(rows, row) >= 0)
                {
                    targets.Add(new Target(kind, row, column));
                }
            }
        }
        return [.. targets];
    }

    private static void RequireConvex(ModelData data, int[] rows, Side side)
    {
        foreach (CurvedRow curved in data.CurvedRows)
        {
            if (side == (curved.Sign > 0 ? Side.Lower : Side.Upper) && Array.BinarySearch(rows, curved.Row) >= 0)
            {
                throw new InputException($"the row {Printable.Quote(data.RowNames[curved.Row])} is not linear, "
                    + $"and {(side == Side.Lower ? "a lower" : "an upper")} side would make the model non-convex");
            }
        }
    }
}

/// <summary>The values that a parameter may take. NaN, which changes nothing, is always one.</summary>
internal readonly record struct ValueRange(bool IsSwitch, bool IsFactor, bool AdmitsMinusInfinity, bool AdmitsInfinity)
{
    public bool Admits(double value) => IsSwitch ? value is 0 or 1 or double.NaN
        : !(Math.Abs(value) >= Target.InfiniteBound) || (value > 0 ? AdmitsInfinity : AdmitsMinusInfinity);
}
