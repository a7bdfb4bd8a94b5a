using Residua.Elastic;

namespace Residua.Presolve;

/// <summary>Which numbers of a problem its scenarios may change.</summary>
internal sealed class Variation
{
    public Variation(Problem problem)
    {
        (Rows, Bounds, Costs) = (new bool[problem.RowCount], new bool[problem.ColumnCount], new bool[problem.ColumnCount]);
        Entries = new bool[problem.Base.ByRow.EntryCount];
        if (problem.Targets.Length == 0)
        {
            return;
        }

        bool[] modelRows = new bool[problem.Model.RowCount];
        var entries = new HashSet<(int Row, int Column)>();
        foreach ((ParameterKind kind, int row, int column) in problem.Targets)
        {
            if (kind == ParameterKind.Coefficient)
            {
                entries.Add((row, column));
            }
            else
            {
                (row >= 0 ? modelRows : kind == ParameterKind.Cost ? Costs : Bounds)[Math.Max(row, column)] = true;
            }
        }
        for (int i = 0; i < problem.RowCount; i++)
        {
            (ConstraintKind kind, int index, _, _, _, _) = problem.Sources[i];
            Rows[i] = (kind == ConstraintKind.Row ? modelRows : Bounds)[index];
            for (int p = problem.Base.ByRow.Starts[i]; entries.Count > 0 && p < problem.Base.ByRow.Starts[i + 1]; p++)
            {
                Entries[p] = kind == ConstraintKind.Row && entries.Contains((index, problem.Base.ByRow.Indices[p]));
            }
        }
    }

    /// <summary>The sides of each row, and its weight where that is relative.</summary>
    public bool[] Rows { get; }

    public bool[] Bounds { get; }

    public bool[] Costs { get; }

    /// <summary>Each place of <see cref="Instance.ByRow"/>.</summary>
    public bool[] Entries { get; }
}
