using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;
using Residua.Formats;

namespace Residua.Cli.Tables;

/// <summary>What the files inside an .xlsx show, and the library that reads its cells does not: sizes, errors and formulas.</summary>
internal sealed class WorkbookParts : IDisposable
{
    private const string Book = "xl/workbook.xml";
    private const int MostErrors = 1 << 22;

    private readonly ZipArchive zip;
    private readonly string name;

    /// <exception cref="InputException">The archive is no workbook, or is past a limit.</exception>
    public WorkbookParts(Stream file, string name)
    {
        (zip, this.name) = (new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true), name);
        double unpacked = zip.Entries.Sum(part => (double)part.Length);

        // Sheets are streamed, and the other parts are held in memory.
        double held = zip.Entries.Where(IsHeld).Sum(part => (double)part.Length);
        string? fault = Part(Book) is null
                ? "this is a zip archive, or a spreadsheet that is not .xlsx; unpack it, or save the sheet as .xlsx or CSV"
            : unpacked > Limits.UnpackedBytes ? Limits.Exceeded(Limits.UnpackedBytes, "bytes when unpacked")
            : unpacked > Math.Max(Limits.LineBytes, Limits.PackingRatio * file.Length)
                ? Limits.Exceeded(Limits.PackingRatio, "unpacked bytes for each packed one")
            : held > Limits.LineBytes ? Limits.Exceeded(Limits.LineBytes, "bytes of shared text and styles")
            : null;
        if (fault is not null)
        {
            throw new InputException(fault, name);
        }
    }

    /// <summary>
    /// Finds the cells of a sheet that hold an error such as #N/A, by row and column from 0. They would pass for empty, and so would a
    /// formula that a script wrote and could not work out. Some scripts store 0 for it, and ask the spreadsheet to calculate.
    /// </summary>
    /// <exception cref="InputException">A formula has no result.</exception>
    public Dictionary<(int Row, int Column), string> Inspect(string sheetName, List<string> warnings)
    {
        const string Advice = "open the workbook in a spreadsheet and save it";
        XElement[] book = Elements(Book);
        string? id = Attribute(Array.Find(book, sheet => sheet.Name.LocalName == "sheet" && Attribute(sheet, "name") == sheetName), "id");
        string path = Attribute(Array.Find(Elements("xl/_rels/workbook.xml.rels"), link => Attribute(link, "Id") == id), "Target") ?? "";
        bool awaitsCalculation = Array.Exists(book, element => Attribute(element, "fullCalcOnLoad") is "1" or "true");
        var errors = new Dictionary<(int, int), string>();
        foreach (Cell cell in UnusualCells(Part(path.StartsWith('/') ? path[1..] : $"xl/{path}") ?? throw new InvalidDataException(path)))
        {
            if (cell.Type == "e")
            {
                errors[(cell.Row - 1, cell.Column - 1)] = errors.Count < MostErrors
                    ? cell.Result ?? "#N/A"
                    : throw new InputException(Limits.Exceeded(MostErrors, "cells with an error"), name, cell.Row);
            }
            else if (cell is { Result: null, Type: not ("str" or "inlineStr") })
            {
                throw new InputException($"column {cell.Column}: the formula has no stored result; {Advice}", name, cell.Row);
            }
            else if (awaitsCalculation && cell.Result == "0")
            {
                awaitsCalculation = false;
                warnings.Add($"{name}:{cell.Row}: column {cell.Column}: the formula is read as 0, but may not be calculated; {Advice}");
            }
        }
        return errors;
    }

    public void Dispose() => zip.Dispose();

    private static bool IsHeld(ZipArchiveEntry part) =>
        part.FullName.Count('/') < 2 || part.FullName.EndsWith(".rels", StringComparison.Ordinal);

    private static string? Attribute(XElement? element, string name) =>
        element?.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == name)?.Value;

    /// <summary>Each cell with a formula or an error. A row or a cell that does not say where it is follows the one before.</summary>
    private static IEnumerable<Cell> UnusualCells(ZipArchiveEntry sheet)
    {
        using var xml = XmlReader.Create(sheet.Open(), new XmlReaderSettings { CloseInput = true });
        Cell cell = default;
        (bool isUnusual, bool isResult) = (false, false);
        while (xml.Read())
        {
            switch (xml.NodeType, xml.LocalName)
            {
                case (XmlNodeType.Element, "row"):
                    cell = new Cell(int.TryParse(xml.GetAttribute("r"), out int row) ? row : cell.Row + 1, 0, null, null);
                    break;
                case (XmlNodeType.Element, "c"):
                    int? column = xml.GetAttribute("r")?.TakeWhile(char.IsAsciiLetterUpper).Aggregate(0, (sum, c) => (26 * sum) + c - '@');
                    cell = new Cell(cell.Row, column ?? cell.Column + 1, xml.GetAttribute("t"), null);
                    isUnusual = cell.Type == "e";
                    break;
                case (XmlNodeType.Element, var element):
                    (isUnusual, isResult) = (isUnusual || element == "f", element == "v" && !xml.IsEmptyElement);
                    break;
                case (XmlNodeType.Text, _) when isResult && isUnusual:
                    cell = cell with { Result = xml.Value };
                    break;
                case (XmlNodeType.EndElement, "c") when isUnusual:
                    yield return cell;
                    break;
            }
        }
    }

    private ZipArchiveEntry? Part(string path) =>
        zip.Entries.FirstOrDefault(part => part.FullName.Replace('\\', '/').Equals(path, StringComparison.OrdinalIgnoreCase));

    private XElement[] Elements(string path)
    {
        using var xml = XmlReader.Create((Part(path) ?? throw new InvalidDataException(path)).Open(), new() { CloseInput = true });
        return [.. XDocument.Load(xml).Descendants()];
    }

    /// <summary>Rows and columns count from 1, and the type is as the file spells it.</summary>
    private readonly record struct Cell(int Row, int Column, string? Type, string? Result);
}
