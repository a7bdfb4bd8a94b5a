using System.CommandLine;
using Residua.Benchmarks.Measuring;
using Residua.Results;
using Residua.Testing;
using Residua.Testing.Exact;
using Residua.Verification;

namespace Residua.Benchmarks.Checks;

/// <summary>Runs <c>verify</c> on the results that an earlier release stored for the public models.</summary>
internal static class StoredResults
{
    public static Command Create()
    {
        var folder = new Argument<DirectoryInfo>("FOLDER") { Description = "Holds FILE.NORM.json for the rows of reference.tsv" };
        var writer = new Option<FileInfo>("--write-with") { Description = "First store what is missing, with this release's program" };
        var command = new Command("stored", "Verify the corpus results of an earlier release") { folder, writer };
        command.SetAction(parsed => Run(parsed.GetRequiredValue(folder).FullName, parsed.GetValue(writer)?.FullName));
        return command;
    }

    private static int Run(string folder, string? writer)
    {
        var verdicts = new List<string>();
        foreach (Reference reference in new CorpusRunner(Places.Models).References.Where(reference => !reference.IsLarge))
        {
            string model = Path.Combine(Places.Models, reference.File);
            string path = Path.Combine(folder, $"{reference.File}.{reference.NormName}.json");
            if (writer is not null && !File.Exists(path))
            {
                Directory.CreateDirectory(Path.GetDirectoryName(path)!);
                string[] arguments = ["correct", model, "--norm", reference.NormName, "--stage", reference.Stage.Word(), "--json"];
                File.WriteAllText(path, new Processes(new Settings { Executable = writer }).Residua(arguments).Output);
            }
            verdicts.Add(File.Exists(path) ? Verify(model, path) : "missing");
        }
        Console.WriteLine(string.Join(", ", verdicts.CountBy(verdict => verdict).Select(count => $"{count.Value} {count.Key}")));
        return verdicts.Contains("rejected") || !verdicts.Contains("verified") ? 1 : 0;
    }

    private static string Verify(string model, string path)
    {
        var result = new StatedResult(File.ReadAllText(path));
        if (result.Status == Status.Limit)
        {
            return "stored as limit";
        }
        if (ResultJsonVerifier.Verify(ModelFile.Read(model), result.Json, path, null).Rejection is not { } rejection)
        {
            return "verified";
        }
        Console.WriteLine($"residua verify {model} {path}\n    {rejection}");
        return "rejected";
    }
}
