using System.Text.RegularExpressions;
using Residua.Correction.Routes;
using Residua.Kernels;

namespace Residua.Tests.Docs;

/// <summary>The library's folders and routes are those of docs/architecture.md, and a folder uses only those above it there.</summary>
public sealed partial class ArchitectureTests
{
    private static readonly string Library = Paths.InRepository("src/Residua");

    private static readonly string[] Layers = FirstColumn("Folder");

    private static readonly Source[] Sources =
    [
        .. from layer in Layers
           from file in Directory.GetFiles(Path.Combine(Library, layer), "*.cs", SearchOption.AllDirectories)
           select new Source(
               Path.GetRelativePath(Library, file).Split(Path.DirectorySeparatorChar),
               CommentOrString().Replace(File.ReadAllText(file), "")),
    ];

    [Fact]
    public void The_page_lists_every_folder() => Assert.Equal(
        Layers.Order(),
        Directory.GetDirectories(Library).Select(Path.GetFileName).Except(["bin", "obj"]).Order());

    [Fact]
    public void The_page_lists_the_routes_in_their_order() =>
        Assert.Equal(RouteTable.Create<Lane2>().Select(route => route.Name), FirstColumn("Route"));

    [Fact]
    public void A_file_names_no_namespace_below_it_and_no_other_method() => Assert.Empty(
        from source in Sources
        from Match use in NamespaceUse().Matches(source.Code)
        let method = use.Groups["method"].Value
        where Array.IndexOf(Layers, use.Groups["layer"].Value) > source.Layer
            || (use.Groups["layer"].Value == "Methods" && method != "" && source.Parts is ["Methods", ..] && method != source.Parts[1])
        select $"{source}: {use.Value}");

    // Public types share one namespace, so no directive gives their use away.
    [Fact]
    public void A_file_names_no_public_type_below_it() => Assert.Empty(
        from home in Sources
        from Match type in PublicType().Matches(home.Code)
        let use = new Regex($@"\bnew {type.Groups[1]}\b|(?<![.\w]){type.Groups[1]}(\.[A-Z]|\?? [a-zA-Z]\w* ?[,;)=({{])")
        from source in Sources
        where source.Layer < home.Layer && use.IsMatch(source.Code)
        select $"{source}: {type.Groups[1]}");

    [Fact]
    public void Unsafe_code_stays_in_the_kernels_and_the_algebra() => Assert.DoesNotContain(
        Sources, source => source.Parts[0] is not ("Kernels" or "Algebra") && source.Code.Contains("unsafe "));

    private static string[] FirstColumn(string heading) =>
    [
        .. File.ReadLines(Paths.InRepository("docs/architecture.md"))
            .SkipWhile(line => !line.StartsWith($"| {heading} |", StringComparison.Ordinal)).Skip(2)
            .TakeWhile(line => line != "").Select(line => line.Split('|')[1].Trim(' ', '`')),
    ];

    [GeneratedRegex("""//.*|"(\\.|[^"\\\n])*" """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex CommentOrString();

    [GeneratedRegex(
        @"(?<=\bResidua\.|[^.\w])(?<layer>[A-Z]\w+)"
        + @"(\.(?<method>ActiveSet|InteriorPoint|Precise|Residual)\b|\.[A-Z]\w*|(?<=Residua\.\w+);)")]
    private static partial Regex NamespaceUse();

    [GeneratedRegex(@"^public (?:\w+ )*?(?:class|struct|enum|record(?! struct)) (\w+)", RegexOptions.Multiline)]
    private static partial Regex PublicType();

    private sealed record Source(string[] Parts, string Code)
    {
        public int Layer => Array.IndexOf(Layers, Parts[0]);

        public override string ToString() => string.Join('/', Parts);
    }
}
