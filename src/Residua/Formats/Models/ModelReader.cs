using Residua.Formats.Text;

namespace Residua.Formats.Models;

/// <summary>Tells the format of a model file from its first line that is not blank, and reads it.</summary>
internal static class ModelReader
{
    public static Model Read(TextInput input, ModelUse use)
    {
        var lines = new LineReader(input);
        try
        {
            while (lines.MoveNext())
            {
                if (LineReader.Trim(lines.Current) is { IsEmpty: false } first)
                {
                    return IsMps(first, lines) ? MpsReader.Read(lines, use) : LpReader.Read(lines, use);
                }
            }
            throw new InputException("the file is empty", input.Name);
        }
        catch (OutOfMemoryException error)
        {
            throw new InputException("the model does not fit in memory", input.Name, lines.Number, error);
        }
    }

    private static bool IsMps(ReadOnlySpan<byte> line, LineReader lines)
    {
        int blank = line.IndexOfAny(" \t"u8);
        MpsSection section = MpsSections.Of(blank < 0 ? line : line[..blank]).Section;
        if (line[0] == '*' || section is > MpsSection.None and <= MpsSection.Rows)
        {
            return true;
        }

        (LpSection opened, int length, _) = LpSections.At(line);
        bool isSense = opened is LpSection.Minimize or LpSection.Maximize;
        if (line.StartsWith("/*"u8) || line.StartsWith("//"u8) || (isSense && line[length..] is [(byte)':', ..]))
        {
            throw lines.Error("this looks like lp_solve's own LP format, which is not read; save the model as MPS or CPLEX LP");
        }
        if (line[0] != '\\' && !isSense && opened != LpSection.Rows)
        {
            throw lines.Error("this is neither MPS, which starts with NAME or ROWS, nor LP, which starts with Minimize or "
                + $"Maximize: {LineReader.Quote(line)}");
        }
        return false;
    }
}
