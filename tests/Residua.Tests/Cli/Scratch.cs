namespace Residua.Tests.Cli;

/// <summary>A temporary folder for the files of one test.</summary>
internal sealed class Scratch : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("residua-").FullName;

    /// <summary>A scratch folder that starts with the files of a folder of the tests.</summary>
    public static Scratch CopyOf(string folder)
    {
        var scratch = new Scratch();
        foreach (string file in Directory.GetFiles(Paths.InRepository($"tests/Residua.Tests/{folder}")))
        {
            File.Copy(file, scratch.PathOf(Path.GetFileName(file)));
        }
        return scratch;
    }

    /// <summary>Splits a command line at spaces. A word that starts with @ names a file in this folder.</summary>
    public string[] Arguments(string line) => [.. line.Split(' ').Select(word => word.StartsWith('@') ? PathOf(word[1..]) : word)];

    public string PathOf(string name) => Path.Combine(Folder, name);

    public string Write(string name, string text)
    {
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
