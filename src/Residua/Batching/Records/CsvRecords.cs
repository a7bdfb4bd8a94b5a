using System.Globalization;
using System.Text;
using Residua.Formats;
using Residua.Formats.Tables;
using Residua.Results;

namespace Residua.Batching.Records;

/// <summary>Records as CSV. A value that does not exist is an empty cell.</summary>
internal sealed class CsvRecords(string[] keptNames) : RecordFormat(keptNames)
{
    private readonly Arena<byte> header = HeaderOf(keptNames);

    public override ReadOnlySpan<byte> Header => header.Written;

    public override RecordFormat Keeping(string[] names) => new CsvRecords(names);

    public override void Write(Arena<byte> text, ReadOnlySpan<char> name, in Outcome outcome, ReadOnlySpan<double> kept)
    {
        CsvText.AddName(text, name);
        text.Add((byte)',');
        Encoding.UTF8.GetBytes(outcome.Status.Word(), text);
        AddCells(text, [outcome.Violation, outcome.Objective, outcome.ViolationBound]);
        AddCells(text, kept);
        text.Add((byte)'\n');
    }

    // Only the name can hold a comma, so the cells are cut from the right.
    public override bool TryRead(ReadOnlySpan<byte> line, StoredRecord record)
    {
        for (int k = record.Kept.Length - 1; k >= 0; k--)
        {
            if (!TryCutNumber(ref line, out record.Kept[k]))
            {
                return false;
            }
        }
        if (TryCutNumber(ref line, out double bound) && TryCutNumber(ref line, out double objective)
            && TryCutNumber(ref line, out double violation) && TryCut(ref line, out ReadOnlySpan<byte> word)
            && StatusOf(word) is { } status)
        {
            record.Name.Clear();
            CsvText.ReadName(line, record.Name);
            record.Outcome = new Outcome(status, violation, bound, objective);
            return true;
        }
        return false;
    }

    private static Arena<byte> HeaderOf(string[] keptNames)
    {
        var text = new Arena<byte>();
        text.Add("scenario,status,violation,objective,violationBound"u8);
        foreach (string name in keptNames)
        {
            text.Add((byte)',');
            CsvText.AddName(text, name);
        }
        text.Add((byte)'\n');
        return text;
    }

    private static void AddCells(Arena<byte> text, ReadOnlySpan<double> values)
    {
        foreach (double value in values)
        {
            text.Add((byte)',');
            CsvText.AddNumber(text, value);
        }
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
