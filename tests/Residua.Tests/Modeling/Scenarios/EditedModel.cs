using System.Text.RegularExpressions;
using Residua.Algebra;
using Residua.Modeling;

namespace Residua.Tests.Modeling.Scenarios;

/// <summary>
/// Edits a model as docs/scenarios.md words it, number by number and with none of the library's lookups. A dropped row is deleted.
/// </summary>
internal sealed class EditedModel(ModelData data, IReadOnlyList<Parameter> parameters, double[] scenario)
{
    public Model Build()
    {
        int[] kept = [.. Enumerable.Range(0, data.RowNames.Length).Where(i => !IsDropped(data.RowNames[i]))];
        (double Lower, double Upper)[] sides = Array.ConvertAll(kept, Sides);
        var entries = new Triplets();
        for (int j = 0; j < data.ColumnNames.Length; j++)
        {
            foreach ((int place, int i) in kept.Index())
            {
                double own = data.Matrix.Find(i, j) is >= 0 and int p ? data.Matrix.Values[p] : 0;
                if (Number(ParameterKind.Coefficient, data.RowNames[i], data.ColumnNames[j], own) is not 0 and double value)
                {
                    entries.Add(place, j, value);
                }
            }
        }
        return new Model(data with
        {
            RowNames = Array.ConvertAll(kept, i => data.RowNames[i]),
            RowLower = Array.ConvertAll(sides, side => side.Lower),
            RowUpper = Array.ConvertAll(sides, side => side.Upper),
            RhsSides = Array.ConvertAll(kept, i => data.RhsSides[i]),
            Matrix = entries.ToMatrix(kept.Length, data.ColumnNames.Length),
            ColumnLower = Columns(ParameterKind.Lower, data.ColumnLower),
            ColumnUpper = Columns(ParameterKind.Upper, data.ColumnUpper),
            Cost = Columns(ParameterKind.Cost, data.Cost),
            CurvedRows = [.. data.CurvedRows.Select(row => row with { Row = Array.IndexOf(kept, row.Row) }).Where(row => row.Row >= 0)],
        });
    }

    private static bool Matches(string? pattern, string? name) => pattern is null
        || (pattern.AsSpan().ContainsAny('*', '?')
            ? Regex.IsMatch(name!, $"^{Regex.Escape(pattern).Replace("\\*", ".*").Replace("\\?", ".")}$")
            : pattern == name);

    private double[] Columns(ParameterKind kind, double[] own) =>
        [.. data.ColumnNames.Select((name, j) => Number(kind, null, name, own[j]))];

    private (double, double) Sides(int i)
    {
        string name = data.RowNames[i];
        double[] sides = [data.RowLower[i], data.RowUpper[i]];
        int rhs = (int)data.RhsSides[i];
        Move(Value(ParameterKind.Rhs, name, null) ?? sides[rhs]);
        foreach ((int side, ParameterKind kind) in new[] { ParameterKind.RowLower, ParameterKind.RowUpper }.Index())
        {
            bool isNamedRhs = Named(ParameterKind.Rhs, false, name, null) is not null
                && (side == rhs || data.RowLower[i] == data.RowUpper[i]);
            sides[side] = (isNamedRhs ? Named(kind, false, name, null) : Value(kind, name, null)) ?? sides[side];
        }
        Move(Scaled(ParameterKind.Rhs, name, null, sides[rhs]));
        return (Scaled(ParameterKind.RowLower, name, null, sides[0]), Scaled(ParameterKind.RowUpper, name, null, sides[1]));

        void Move(double to)
        {
            double width = sides[1 - rhs] - sides[rhs];
            (sides[1 - rhs], sides[rhs]) = (double.IsFinite(width) && to != sides[rhs] ? to + width : sides[1 - rhs], to);
        }
    }

    private bool IsDropped(string row) =>
        Named(ParameterKind.Drop, false, row, null) is { } named ? named == 1
        : Given(ParameterKind.Drop, false, row, null).Any(k => scenario[k] == 1);

    private double Number(ParameterKind kind, string? row, string? column, double own) =>
        Scaled(kind, row, column, (row is null || HasEntry(row, column!) ? Value(kind, row, column) : Named(kind, false, row, column))
            ?? own);

    private double Scaled(ParameterKind kind, string? row, string? column, double value) => double.IsInfinity(value) ? value
        : value * (Named(kind, true, row, column) ?? Given(kind, true, row, column).Aggregate(1.0, (factor, k) => factor * scenario[k]));

    private double? Value(ParameterKind kind, string? row, string? column) => Named(kind, false, row, column)
        ?? Given(kind, false, row, column).OrderBy(k => (MatchCount(parameters[k]), -k)).Select(k => (double?)scenario[k]).FirstOrDefault();

    private double? Named(ParameterKind kind, bool isFactor, string? row, string? column) => Given(kind, isFactor, row, column)
        .Where(k => parameters[k].Row == row && parameters[k].Column == column).Select(k => (double?)scenario[k]).FirstOrDefault();

    private IEnumerable<int> Given(ParameterKind kind, bool isFactor, string? row, string? column) =>
        Enumerable.Range(0, scenario.Length).Where(k => !double.IsNaN(scenario[k]) && parameters[k].Kind == kind
            && parameters[k].IsFactor == isFactor && Matches(parameters[k].Row, row) && Matches(parameters[k].Column, column));

    private int MatchCount(Parameter glob) =>
        (from row in glob.Row is null ? new string?[1] : data.RowNames
         from column in glob.Column is null ? new string?[1] : data.ColumnNames
         where Matches(glob.Row, row) && Matches(glob.Column, column) && (row is null || column is null || HasEntry(row, column))
         select row).Count();

    private bool HasEntry(string row, string column) =>
        data.Matrix.Find(Array.IndexOf(data.RowNames, row), Array.IndexOf(data.ColumnNames, column)) >= 0;
}
