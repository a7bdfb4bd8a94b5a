using System.Globalization;
using DuckDB.NET.Data;

namespace Residua.Tests.Cli.Batches;

/// <summary>A result file in any format, as DuckDB reads it. A number is a double, and a value that does not exist is null.</summary>
internal sealed record ResultTable(string[] Headings, List<object?[]> Rows)
{
    /// <summary>The headings and each row as text, to compare one table with another.</summary>
    public List<string> Lines => [string.Join('|', Headings), .. Rows.Select(row => string.Join('|', row))];

    public static ResultTable Read(string path)
    {
        using var connection = new DuckDBConnection("DataSource=:memory:;threads=1;autoinstall_known_extensions=false");
        connection.Open();
        using DuckDBCommand query = connection.CreateCommand();
        query.CommandText = $"select * from '{path}'";
        using var reader = query.ExecuteReader();
        var table = new ResultTable([.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetName)], []);
        while (reader.Read())
        {
            table.Rows.Add([.. Enumerable.Range(0, reader.FieldCount).Select(k => Cell(reader.GetValue(k)))]);
        }
        return table;
    }

    public object?[] Column(string heading) => [.. Rows.Select(row => row[Array.IndexOf(Headings, heading)])];

    /// <summary>A column of numbers, to six decimals.</summary>
    public double?[] Rounded(string heading) => [.. Column(heading).Select(cell => cell is double x ? Math.Round(x, 6) : (double?)null)];

    private static object? Cell(object value) =>
        value is DBNull ? null : value as string ?? (object)double.Parse($"{value}", CultureInfo.InvariantCulture);
}
