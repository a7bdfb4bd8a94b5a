namespace Residua.Modeling.Scenarios;

/// <summary>The numbers of a model that one parameter reaches.</summary>
/// <param name="Parameter">The parameter.</param>
/// <param name="Targets">Its matches in the model's order; never none.</param>
/// <param name="IsGlob">Whether a name was taken as a glob.</param>
internal readonly record struct Scope(Parameter Parameter, Target[] Targets, bool IsGlob)
{
    /// <summary>The most that the globs of a batch may match together, each match counted as often as it is made.</summary>
    public const int MostMatches = 10_000_000;

    public static string TooManyMatches =>
        FormattableString.Invariant($"more than {MostMatches:N0} matches of all globs together, which is the limit");

    /// <exception cref="InputException">The parameter matches nothing, or would make a row non-convex.</exception>
    public static Scope Of(Model model, Parameter parameter)
    {
        ParameterKind kind = parameter.Kind;
        (int[] rows, bool rowIsGlob) = kind.HasRow() ? Find(model, parameter, isRow: true) : ([-1], false);
        (int[] columns, bool columnIsGlob) = kind.HasColumn() ? Find(model, parameter, isRow: false) : ([-1], false);
        bool isGlob = rowIsGlob || columnIsGlob;
        Target[] targets = !isGlob ? [new Target(kind, rows[0], columns[0])]
            : kind == ParameterKind.Coefficient ? Entries(model, rows, columns)
            : [.. rows.SelectMany(_ => columns, (row, column) => new Target(kind, row, column))];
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

    private static Target[] Entries(Model model, int[] rows, int[] columns)
    {
        var entries = new List<Target>();
        foreach (int column in columns)
        {
            foreach (int row in model.Matrix.IndicesOf(column))
            {
                if (Array.BinarySearch(rows, row) >= 0)
                {
                    entries.Add(new Target(ParameterKind.Coefficient, row, column));
                }
            }
        }
        return [.. entries];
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
