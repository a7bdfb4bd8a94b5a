namespace Residua.Modeling.Building;

/// <summary>Checks the arguments of <see cref="Model.FromArrays"/> and hands them to a builder. Its messages use their names.</summary>
internal sealed class ModelArrays(ModelBuilder builder, int columnCount)
{
    public void AddColumns(
        IReadOnlyList<string>? columnNames, ReadOnlySpan<double> columnLower, ReadOnlySpan<double> columnUpper,
        ReadOnlySpan<int> integerColumns)
    {
        RequireLength(columnLower.Length, nameof(columnLower), columnCount, "one for each cost");
        RequireLength(columnUpper.Length, nameof(columnUpper), columnCount, "one for each cost");
        RequireLength(columnNames?.Count ?? columnCount, nameof(columnNames), columnCount, "one for each cost");
        HashSet<int> integers = [.. integerColumns.ToArray().Select(column => Column(column, nameof(integerColumns)))];
        for (int j = 0; j < columnCount; j++)
        {
            string name = columnNames is null ? $"C{j + 1}" : columnNames[j];
            _ = integers.Contains(j)
                ? builder.AddIntegerVariable(name, columnLower[j], columnUpper[j])
                : builder.AddVariable(name, columnLower[j], columnUpper[j]);
        }
    }

    public void AddRows(
        IReadOnlyList<string>? rowNames, ReadOnlySpan<double> rowLower, ReadOnlySpan<double> rowUpper,
        ReadOnlySpan<int> rowStarts, ReadOnlySpan<int> columnIndices, ReadOnlySpan<double> values)
    {
        int count = rowLower.Length;
        RequireLength(rowUpper.Length, nameof(rowUpper), count, "as many as rowLower");
        RequireLength(rowNames?.Count ?? count, nameof(rowNames), count, "as many as rowLower");
        RequireLength(rowStarts.Length, nameof(rowStarts), count + 1, "one more than rowLower");
        RequireLength(columnIndices.Length, nameof(columnIndices), values.Length, "one for each value");
        for (int i = 0; i <= count; i++)
        {
            int start = rowStarts[i];
            if ((i == 0 ? start != 0 : start < rowStarts[i - 1]) || start > values.Length || (i == count && start != values.Length))
            {
                throw new InputException($"rowStarts[{i}] is {start}, but they must rise from 0 to {values.Length}, the number of values");
            }
        }

        for (int i = 0; i < count; i++)
        {
            var body = new Polynomial();
            for (int p = rowStarts[i]; p < rowStarts[i + 1]; p++)
            {
                body.Linear.Add((Column(columnIndices[p], nameof(columnIndices)), values[p]));
            }
            builder.AddRow(rowNames is null ? $"R{i + 1}" : rowNames[i], body, rowLower[i], rowUpper[i], Side.Lower);
        }
    }

    public Polynomial Objective(
        double constant, ReadOnlySpan<double> costs, ReadOnlySpan<(int First, int Second, double Coefficient)> quadraticCosts)
    {
        var objective = new Polynomial(constant);
        objective.Linear.AddRange(costs.ToArray().Index());
        foreach ((int first, int second, double coefficient) in quadraticCosts)
        {
            objective.Quadratic.Add((Column(first, nameof(quadraticCosts)), Column(second, nameof(quadraticCosts)), coefficient));
        }
        return objective;
    }

    private static void RequireLength(int length, string array, int needed, string rule)
    {
        if (length != needed)
        {
            throw new InputException($"{array} has length {length}, but needs {needed}: {rule}");
        }
    }

    private int Column(int column, string array) => (uint)column < (uint)columnCount
        ? column
        : throw new InputException($"{array} holds the column {column}, but the {columnCount} columns are numbered from 0");
}
