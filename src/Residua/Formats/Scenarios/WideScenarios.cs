using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Residua.Formats.Tables;
using Residua.Modeling;

namespace Residua.Formats.Scenarios;

/// <summary>
/// A scenario file with one scenario a line. A row is saved as text, and its numbers are parsed when it is decoded.
/// </summary>
internal sealed class WideScenarios : ScenarioSource
{
    private readonly TableReader table;
    private readonly WideHeader header;
    private readonly char plainMark;

    // For each parameter, the size below which a number needs no check.
    private readonly double[] plainBelow;
    private readonly int nameColumn;
    private bool seeksTotals = true;
    private bool seeksNumbers;

    public WideScenarios(TableReader table, Model model)
    {
        (this.table, header, plainMark) = (table, new WideHeader(table, model), table.Numbers.PlainMark);
        plainBelow = [.. Parameters.Select(parameter => parameter.Kind == ParameterKind.Drop ? double.Epsilon : Target.InfiniteBound)];
        nameColumn = Array.IndexOf(header.Roles, WideHeader.Names);
        seeksNumbers = nameColumn == 0 && table.IndexColumns == 0 && table.Find(ScenarioFile.NameHeading) < 0;
        table.EmptyRowWarning = nameColumn >= 0 ? null
            : $"an empty row is no scenario, and gets no number; to run it, name the rows under '{ScenarioFile.NameHeading}'";
    }

    public override IReadOnlyList<Parameter> Parameters => header.Parameters.Items;

    public override IEnumerable<string> Warnings => table.Warnings;

    public override void Save(Arena<byte> raw)
    {
        ReadOnlySpan<char> text = table.Text(out char separator);
        var start = new RowStart(table.Line, separator);
        raw.Add(MemoryMarshal.AsBytes(new ReadOnlySpan<RowStart>(in start)));
        raw.Add(MemoryMarshal.AsBytes(text));
    }

    public override void Decode(long index, ReadOnlySpan<byte> raw, Span<double> values, Arena<char> name)
    {
        (long line, char separator) = MemoryMarshal.Read<RowStart>(raw);
        ReadOnlySpan<char> text = MemoryMarshal.Cast<byte, char>(raw[Unsafe.SizeOf<RowStart>()..]);
        char mark = plainMark == separator ? '\0' : plainMark;
        int[] roles = header.Roles;
        int nameStart = name.Count;
        for (int column = 0, place = 0; column < roles.Length; column++)
        {
            int role = roles[column];
            if (place > text.Length)
            {
                RefuseIfNeeded(line, column);
                continue;
            }

            // Nearly every cell is a bare number, which is parsed without first looking for its end.
            ReadOnlySpan<char> rest = text[place..];
            int length = role < 0 ? 0 : NumberStyle.ParsePlain(rest, mark, out values[role]);
            if (length == 0 || (length < rest.Length && rest[length] != separator)
                || Math.Abs(values[role]) >= plainBelow[role])
            {
                length = rest.IndexOf(separator) is >= 0 and int end ? end : rest.Length;
                ReadCell(rest[..length].Trim(), line, column, values, name);
            }
            place += length + 1;
        }
        if (name.Count == nameStart)
        {
            AddNumberedName(index, name);
        }
    }

    protected override void Close() => table.Dispose();

    protected override bool Advance()
    {
        if (!table.MoveNext())
        {
            return false;
        }
        if (seeksTotals && (IsTotal(table[nameColumn]) || IsTotal(table[0])))
        {
            seeksTotals = false;
            table.Warn(table.Line, "this looks like a row of totals, but is run as a scenario");
        }
        if (seeksNumbers && (table.Numbers.TryParse(table[0], out _) || NumberStyle.IsLoneGroup(table[0], out _)))
        {
            seeksNumbers = false;
            table.Warn(column: 0, $"holds numbers, but only names the scenarios; head it '{ScenarioFile.NameHeading}', "
                + "or like rhs:ROW if it is to set a value");
        }
        return true;
    }

    private static bool IsTotal(ReadOnlySpan<char> name) => TableReader.Is(
        name.TrimEnd(':'), "total", "totals", "grand total", "subtotal", "sum", "summe", "gesamt", "somme", "totale", "totaal");

    private void ReadCell(ReadOnlySpan<char> cell, long line, int column, Span<double> values, Arena<char> name)
    {
        int role = header.Roles[column];
        string? fault = role switch
        {
            >= 0 => ValueCell.Read(header.Parameters.Ranges[role], cell, table.Numbers, out values[role]),
            WideHeader.Unheaded when !cell.IsEmpty => "the cell holds a value, but its column has no heading",
            WideHeader.Names when cell.Length > Limits.NameBytes => Limits.Exceeded(Limits.NameBytes, "characters in a name"),
            _ => null,
        };
        if (fault is not null)
        {
            throw table.Error(line, column, fault);
        }
        if (role == WideHeader.Names)
        {
            name.Add(cell);
        }
    }

    // A short row may be a file that was cut off, so it does not count as a row of empty cells.
    private void RefuseIfNeeded(long line, int column)
    {
        if (header.Roles[column] >= 0)
        {
            throw table.Error(line, column, "the row ends before this column; to keep the model's value, leave the cell empty");
        }
    }

    private readonly record struct RowStart(long Line, char Separator);
}
