using Residua.Algebra;

namespace Residua.Modeling.Building;

/// <summary>Checks and copies the arguments of <see cref="Model.FromArrays"/>. Its messages use their names.</summary>
internal static class ModelArrays
{
    public static BoundedNames Columns(
        int count, IReadOnlyList<string>? columnNames, ReadOnlySpan<double> columnLower, ReadOnlySpan<double> columnUpper)
    {
        RequireLength(columnLower.Length, nameof(columnLower), count, "one for each cost");
        RequireLength(columnUpper.Length, nameof(columnUpper), count, "one for each cost");
        RequireLength(columnNames?.Count ?? count, nameof(columnNames), count, "one for each cost");
        return Named(new BoundedNames("variable"), 'C', columnNames, columnLower, columnUpper);
    }

    public static BoundedNames Rows(IReadOnlyList<string>? rowNames, ReadOnlySpan<double> rowLower, ReadOnlySpan<double> rowUpper)
    {
        RequireLength(rowUpper.Length, nameof(rowUpper), rowLower.Length, "as many as rowLower");
        RequireLength(rowNames?.Count ?? rowLower.Length, nameof(rowNames), rowLower.Length, "as many as rowLower");
        return Named(new BoundedNames("constraint"), 'R', rowNames, rowLower, rowUpper);
    }

    public static SparseMatrix Matrix(
        int rowCount, int columnCount, ReadOnlySpan<int> rowStarts, ReadOnlySpan<int> columnIndices, ReadOnlySpan<double> values)
    {
        RequireLength(rowStarts.Length, nameof(rowStarts), rowCount + 1, "one more than rowLower");
        RequireLength(columnIndices.Length, nameof(columnIndices), values.Length, "one for each value");
        var entries = new Triplets(values.Length);
        for (int i = 0; i <= rowCount; i++)
        {
            int from = i == 0 ? 0 : rowStarts[i - 1], to = rowStarts[i];
            if (to < from || to > (i == 0 ? 0 : values.Length) || (i == rowCount && to != values.Length))
            {
                throw new InputException($"rowStarts[{i}] is {to}, but they must rise from 0 to {values.Length}, the number of values");
            }
            for (int p = from; p < to; p++)
            {
                RequireColumn(columnIndices[p], columnCount, nameof(columnIndices));
                if (values[p] != 0)
                {
                    entries.Add(i - 1, columnIndices[p], values[p]);
                }
            }
        }
        return entries.ToMatrix(rowCount, columnCount);
    }

    public static Hessian? QuadraticCosts(int columnCount, ReadOnlySpan<(int First, int Second, double Coefficient)> quadraticCosts)
    {
        foreach ((int first, int second, _) in quadraticCosts)
        {
            RequireColumn(first, columnCount, nameof(quadraticCosts));
            RequireColumn(second, columnCount, nameof(quadraticCosts));
        }
        return Hessian.OfTerms(quadraticCosts.ToArray());
    }

    public static int[] IntegerColumns(int columnCount, ReadOnlySpan<int> integerColumns)
    {
        foreach (int column in integerColumns)
        {
            RequireColumn(column, columnCount, nameof(integerColumns));
        }
        return [.. integerColumns.ToArray().Distinct().Order()];
    }

    private static BoundedNames Named(
        BoundedNames all, char letter, IReadOnlyList<string>? names, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper)
    {
        for (int k = 0; k < lower.Length; k++)
        {
            all.Add(names is null ? $"{letter}{k + 1}" : names[k], lower[k], upper[k]);
        }
        return all;
    }

    private static void RequireLength(int length, string array, int needed, string rule)
    {
        if (length != needed)
        {
            throw new InputException($"{array} has length {length}, but needs {needed}: {rule}");
        }
    }

    private static void RequireColumn(int column, int count, string array)
    {
        if ((uint)column >= (uint)count)
        {
            throw new InputException($"{array} holds the column {column}, but the {count} columns are numbered from 0");
        }
    }
}
