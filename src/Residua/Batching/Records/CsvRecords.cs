using System.Globalization;
using System.Text;
using Residua.Formats;
using Residua.Formats.Tables;
using Residua.Results;

namespace Residua.Batching.Records;

/// <summary>Records as CSV. A value that does not exist is an empty cell.</summary>
internal sealed class CsvRecords : RecordFormat
{
    public override ReadOnlySpan<byte> Header => "scenario,status,violation,objective,violationBound\n"u8;

    public override void Write(Arena<byte> text, ReadOnlySpan<char> name, in Outcome outcome)
    {
        CsvText.AddName(text, name);
        text.Add((byte)',');
        Encoding.UTF8.GetBytes(outcome.Status.Word(), text);
        foreach (double value in (ReadOnlySpan<double>)[outcome.Violation, outcome.Objective, outcome.ViolationBound])
        {
            text.Add((byte)',');
            CsvText.AddNumber(text, value);
        }
        text.Add((byte)'\n');
    }

    // Only the name can hold a comma, so the cells are cut from the right.
    public override bool TryRead(ReadOnlySpan<byte> line, out string name, out Outcome outcome)
    {
        (name, outcome) = ("", default);
        if (TryCutNumber(ref line, out double bound) && TryCutNumber(ref line, out double objective)
            && TryCutNumber(ref line, out double violation) && TryCut(ref line, out ReadOnlySpan<byte> word)
            && StatusOf(word) is { } status)
        {
            (name, outcome) = (CsvText.ReadName(line), new Outcome(status, violation, bound, objective));
            return true;
        }
        return false;
    }

    private static bool TryCut(scoped ref ReadOnlySpan<byte> line, out ReadOnlySpan<byte> cell)
    {
        int comma = line.LastIndexOf((byte)',');
        cell = line[(comma + 1)..];
        line = line[..Math.Max(comma, 0)];
        return comma >= 0;
    }

    private static bool TryCutNumber(ref ReadOnlySpan<byte> line, out double value)
    {
        value = double.NaN;
        return TryCut(ref line, out ReadOnlySpan<byte> cell)
            && (cell.IsEmpty || double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out value));
    }
}
