namespace Residua.Modeling;

/// <summary>One number of the model that scenarios change; an index that does not apply is −1.</summary>
internal readonly record struct Target(ParameterKind Kind, int Row, int Column)
{
    /// <summary>A bound of this size or more is infinite, as in model files.</summary>
    public const double InfiniteBound = 1e20;

    public double ValueIn(ModelData data) => Kind switch
    {
        ParameterKind.Rhs => (data.RhsSides[Row] == Side.Lower ? data.RowLower : data.RowUpper)[Row],
        ParameterKind.RowLower => data.RowLower[Row],
        ParameterKind.RowUpper => data.RowUpper[Row],
        ParameterKind.Drop => 0,
        ParameterKind.Lower => data.ColumnLower[Column],
        ParameterKind.Upper => data.ColumnUpper[Column],
        ParameterKind.Cost => data.Cost[Column],
        _ => data.Matrix.Find(Row, Column) is >= 0 and int place ? data.Matrix.Values[place] : 0,
    };

    /// <summary>Only a bound may be infinite, and only on the side that frees it.</summary>
    public bool AdmitsInfinity(ModelData data, Side side) => Kind switch
    {
        ParameterKind.Rhs => data.RhsSides[Row] == side && double.IsInfinity((side == Side.Upper ? data.RowLower : data.RowUpper)[Row]),
        ParameterKind.Lower or ParameterKind.RowLower => side == Side.Lower,
        ParameterKind.Upper or ParameterKind.RowUpper => side == Side.Upper,
        _ => false,
    };

    /// <summary>The parameter that sets this number alone.</summary>
    public Parameter ToParameter(ModelData data) =>
        new(Kind, Row < 0 ? null : data.RowNames[Row], Column < 0 ? null : data.ColumnNames[Column]);
}
