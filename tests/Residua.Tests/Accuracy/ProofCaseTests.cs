using System.Globalization;
using System.Text.Json.Nodes;
using Residua.Tests.Cli;

namespace Residua.Tests.Accuracy;

/// <summary>Each row of Proofs/expected.tsv: a small model that invites a false proof, or a forged result.</summary>
public sealed class ProofCaseTests
{
    private static readonly string Folder = Paths.InRepository("tests/Residua.Tests/Accuracy/Proofs");

    private static readonly Dictionary<(string File, string Command), string[]> Rows =
        File.ReadLines(Path.Combine(Folder, "expected.tsv")).Skip(1).Select(line => line.Split('\t')).ToDictionary(row => (row[0], row[1]));

    public static TheoryData<string, string> Cases { get; } = new(Rows.Keys);

    [Theory]
    [MemberData(nameof(Cases))]
    public void The_answer_is_right(string file, string command)
    {
        string[] row = Rows[(file, command)];
        (string status, string violation, string objective, bool mayBeLimit) = (row[3], row[4], row[5], row[6] != "");
        string[] words = [.. $"{file} {row[2]}".Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(InFolder)];
        if (command == "verify")
        {
            Assert.Contains("rejected", Tool.Run([command, .. words]).Expect(1).Error, StringComparison.Ordinal);
            return;
        }

        JsonNode result = JsonNode.Parse(Tool.Run([command, .. words, command == "batch" ? "--detail" : "--json"]).Output)!;
        if (!(mayBeLimit && (string?)result["status"] == "limit"))
        {
            Assert.True((string?)result["status"] == status, $"{result["status"]} ({result["reason"]}), expected {status}");
            AssertNear(violation, result["violation"]);
            AssertNear(objective, result["objective"]);
        }
    }

    private static string InFolder(string word) => Path.HasExtension(word) ? Path.Combine(Folder, word) : word;

    private static void AssertNear(string expected, JsonNode? found)
    {
        if (expected != "")
        {
            double value = double.Parse(expected, CultureInfo.InvariantCulture);
            Assert.Equal(value, (double?)found ?? double.NaN, 1e-6 * (1 + Math.Abs(value)));
        }
    }
}
