namespace Residua.Modeling;

/// <summary>A parameter with its names resolved; an index that does not apply is −1.</summary>
internal readonly record struct Target(ParameterKind Kind, int Row, int Column)
{
    /// <summary>A bound of this size or more is infinite, as in model files.</summary>
    public const double InfiniteBound = 1e20;

    public double ValueIn(ModelData data) => Kind switch
    {
        ParameterKind.Rhs => (data.RhsSides[Row] == Side.Lower ? data.RowLower : data.RowUpper)[Row],
        ParameterKind.Lower => data.ColumnLower[Column],
        ParameterKind.Upper => data.ColumnUpper[Column],
        ParameterKind.Cost => data.Cost[Column],
        _ => data.Matrix.Find(Row, Column) is >= 0 and int place ? data.Matrix.Values[place] : 0,
    };

    /// <summary>Whether the parameter may take a value: only a bound may be infinite, and only on the side that frees it.</summary>
    public bool Admits(ModelData data, double value) => !(Math.Abs(value) >= InfiniteBound) || Kind switch
    {
        ParameterKind.Rhs => value > 0
            ? data.RhsSides[Row] == Side.Upper && double.IsInfinity(data.RowLower[Row])
            : data.RhsSides[Row] == Side.Lower && double.IsInfinity(data.RowUpper[Row]),
        ParameterKind.Lower => value < 0,
        ParameterKind.Upper => value > 0,
        _ => false,
    };
}
