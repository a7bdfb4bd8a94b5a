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

    private const int NamedOnTerminal = 2, NamedInReport = 5;

    public static FamilyTable OfShifts(Family[] families) =>
        new(families, ("total", family => family.Total), ("largest", family => family.Largest));

    public static FamilyTable OfConflicts(Family[] families) =>
        families[0].Importance > 0 ? new(families, ("adds", family => family.Total)) : new(families);

    /// <summary>Writes the first families, under a line that gives their number between two texts, and then an empty line.</summary>
    public void Write(TextWriter writer, string before, string after = "")
    {
        writer.WriteLine($"{before}{Count(families.Length)}{after}:");
        TableOf(families.Take(MostFamilies), "indices", NamedOnTerminal).Write(writer);
        if (families.Length > MostFamilies)
        {
            int rest = families.Skip(MostFamilies).Sum(family => family.Members.Length);
            writer.WriteLine($"  and {Display.Count(rest, "constraint")} in {Count(families.Length - MostFamilies)} of less weight");
        }
        writer.WriteLine();
    }

    public Section ToSection(string remark = "") => Html.Section(
        "families", "Families", $"Constraints whose names differ only in the indices shown.{remark}",
        TableOf(families, indicesHeading: null, NamedInReport));

    private static string Count(int count) => count == 1 ? "1 family" : $"{count:N0} families";

    private Table TableOf(IEnumerable<Family> shown, string? indicesHeading, int mostNamed) => new(
        ["family", "kind", "side", "count", "of", .. amounts.Select(amount => amount.Heading), indicesHeading],
        shown.Select(family => Cells(family, family.Indices(mostNamed))));

    private Cell[] Cells(Family family, string indices) =>
    [
        new(family.Stem.Label) { Detail = indices }, family.Kind.Word(), family.Side.Word(), family.Members.Length, family.Stem.Size,
        .. amounts.Select(amount => Cell.Signed(amount.Value(family))), indices,
    ];
}
