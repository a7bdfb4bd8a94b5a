using Residua.Formats.Tables;
using Residua.Formats.Text;

namespace Residua.Formats.Scenarios;

/// <summary>Opens a scenario file in either form, and writes the wide one.</summary>
internal static class ScenarioFile
{
    public const string NameHeading = "scenario";

    public const string LooseMatch = "differs from a name of the model in letter case or in how accents are stored, and is read as it";

    public static readonly TableSchema Schema = new(
        Example: "scenario,rhs:ROW,upper:COLUMN' or 'scenario,kind,row,column,value",
        IsHeading: cell => WideHeader.MaySetValue(cell) || LongScenarios.Headings.Contains(cell, StringComparer.OrdinalIgnoreCase),
        HoldsNumbers: heading => WideHeader.MaySetValue(heading) || heading.Equals("value", StringComparison.OrdinalIgnoreCase));

    /// <summary>
    /// Reads as much as it takes to know the parameters: the header of the wide form, or all of the long one. The input must
    /// stay open while scenarios are read. A live input is one that may make its reader wait, such as a pipe.
    /// </summary>
    /// <exception cref="InputException">The header is malformed, or names something that the model lacks.</exception>
    public static ScenarioSource Open(TextInput input, Model model, bool isLive = false)
    {
        var table = new TableReader(input, Schema, isLive);
        if (!Array.Exists(table.Headings, WideHeader.HasKind) && (table.Find("kind") >= 0 || table.Find("value") >= 0))
        {
            using (table)
            {
                return new LongScenarios(table, model);
            }
        }

        var wide = new WideScenarios(table, model);
        return isLive ? new LiveScenarios(wide) : wide;
    }

    /// <summary>Writes numbers that round-trip, so that the file gives the same results as its source.</summary>
    public static void Write(ScenarioSource source, Stream stream, CancellationToken cancellation)
    {
        Arena<byte> text = new(), raw = new();
        Arena<char> name = new();
        double[] values = new double[source.Parameters.Count];
        CsvText.AddName(text, NameHeading);
        foreach (Parameter parameter in source.Parameters)
        {
            text.Add((byte)',');
            CsvText.AddQuoted(text, parameter.ToString());
        }
        text.Add((byte)'\n');

        while (source.MoveNext())
        {
            cancellation.ThrowIfCancellationRequested();
            raw.Clear();
            name.Clear();
            source.Save(raw);
            source.Decode(source.Index, raw.Written, values, name);
            CsvText.AddName(text, name.Written);
            foreach (double value in values)
            {
                text.Add((byte)',');
                CsvText.AddNumber(text, value);
            }
            text.Add((byte)'\n');
            if (text.Count > 1 << 16)
            {
                stream.Write(text.Written);
                text.Clear();
            }
        }
        stream.Write(text.Written);
    }
}
