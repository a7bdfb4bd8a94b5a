using System.Text.Json.Nodes;

namespace Residua.Tests.Cli;

/// <summary>The small models, rules and stored results under Fixtures.</summary>
internal static class Fixture
{
    public static string Plant => PathOf("plant.lp");

    public static string PathOf(string name) => Paths.InRepository($"tests/Residua.Tests/Cli/Fixtures/{name}");

    /// <summary>Splits a command line at spaces, and finds the fixture behind each word that names one.</summary>
    public static string[] Arguments(string line) =>
        [.. line.Split(' ').Select(word => File.Exists(PathOf(word)) ? PathOf(word) : word)];

    public static ToolRun Run(string line) => Tool.Run(Arguments(line));

    public static JsonObject Json(string text) => JsonNode.Parse(text)!.AsObject();
}
