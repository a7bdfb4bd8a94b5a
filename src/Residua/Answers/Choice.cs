namespace Residua.Answers;

/// <summary>The findings of a discrete search that a candidate has no place for. Nothing in it changes, so answers may share one.</summary>
internal sealed record Choice
{
    /// <summary>For a conflict, the constraints that contradict each other.</summary>
    public ConstraintSide[] Conflict { get; init; } = [];

    /// <summary>Whether <see cref="Conflict"/> has points, though no whole one. HiGHS says so, and no multipliers prove it.</summary>
    public bool NeedsIntegers { get; init; }

    /// <summary>Whether such a conflict has a whole point without any one of its constraints.</summary>
    public bool IsIrreducible { get; init; }

    /// <summary>Under <see cref="Norm.Count"/>, the conflicts that bound the count: every correction moves a row of each.</summary>
    public RowConflict[] Obstacles { get; init; } = [];
}

/// <summary>Rows of a problem whose multipliers add them and the hard bounds up to a contradiction.</summary>
/// <param name="Rows">In rising order.</param>
/// <param name="Multipliers">One for each row: positive on its upper side, negative on its lower.</param>
/// <param name="TangentPoint">Where curved rows are replaced by their tangents; null in a linear problem.</param>
internal sealed record RowConflict(int[] Rows, double[] Multipliers, double[]? TangentPoint)
{
    public static RowConflict Of(double[] byRow, double[]? tangentPoint)
    {
        int[] rows = [.. Enumerable.Range(0, byRow.Length).Where(i => byRow[i] != 0)];
        return new RowConflict(rows, Array.ConvertAll(rows, i => byRow[i]), tangentPoint);
    }

    public double[] ByRow(int rowCount)
    {
        double[] byRow = new double[rowCount];
        for (int k = 0; k < Rows.Length; k++)
        {
            byRow[Rows[k]] = Multipliers[k];
        }
        return byRow;
    }
}
