using System.Globalization;
using Residua.Cli.Reports;
using Residua.Cli.Shell;
using Residua.Results;

namespace Residua.Cli.Families;

/// <summary>Families as a table, on the terminal or in a report.</summary>
/// <param name="families">The most important first.</param>
/// <param name="amounts">The heading and the value of each column that says how far.</param>
internal sealed class FamilyTable(Family[] families, params (string Heading, Func<Family, double> Value)[] amounts)
{
    /// <summary>A list longer than this is summarised. The rest keep a summary within 80 lines.</summary>
    public const int LongestList = 40, MostFamilies = 20, MostMembers = 20;

    public const string FullFlag = "--full";

    private const int FirstNumber = 3, NamedOnTerminal = 2, NamedInReport = 5;

    private string[] Headings => ["family", "kind", "side", "count", "of", .. amounts.Select(amount => amount.Heading), "indices"];

    public static FamilyTable OfShifts(Family[] families) =>
        new(families, ("total", family => family.Total), ("largest", family => family.Largest));

    public static FamilyTable OfConflicts(Family[] families) =>
        families[0].Importance > 0 ? new(families, ("adds", family => family.Total)) : new(families);

    /// <summary>"1 family" or "3 families".</summary>
    public static string Count(int count) => count == 1 ? "1 family" : $"{Whole(count)} families";

    public void Write(TextWriter writer)
    {
        List<string[]> rows = [Headings, .. families.Take(MostFamilies).Select(Texts)];
        Display.Table(writer, rows, FirstNumber, lastNumber: Headings.Length - 2);
        if (families.Length > MostFamilies)
        {
            int rest = families.Skip(MostFamilies).Sum(family => family.Members.Length);
            writer.WriteLine($"  and {Display.Count(rest, "constraint")} in {Count(families.Length - MostFamilies)} of less weight");
        }
    }

    public Section ToSection(string remark = "") =>
        new("families", "Families", $"Constraints whose names differ only in the indices shown.{remark}{Html.Cut(families.Length)}")
        {
            Table = Html.Table(Headings[..^1], FirstNumber, families.Select(Cells)),
        };

    private static string Whole(int count) => count.ToString("N0", CultureInfo.InvariantCulture);

    private string[] Texts(Family family) =>
    [
        family.Stem.Label, family.Kind.Word(), family.Side.Word(), Whole(family.Members.Length), Whole(family.Stem.Size),
        .. amounts.Select(amount => Wording.Signed(amount.Value(family))), family.Indices(NamedOnTerminal),
    ];

    private Cell[] Cells(Family family) =>
    [
        Html.Text(family.Stem.Label, family.Indices(NamedInReport)), new(family.Kind.Word()), new(family.Side.Word()),
        Html.Number(family.Members.Length), Html.Number(family.Stem.Size), .. amounts.Select(amount => Html.Signed(amount.Value(family))),
    ];
}
