namespace Residua.Benchmarks;

/// <summary>Where the benchmarks find their inputs and keep their figures.</summary>
internal static class Places
{
    public static string Root { get; } = FindRoot();

    public static string Models { get; } = Path.GetFullPath(Path.Combine(Root, "..", "shared", "models"));

    public static string Applications { get; } = Path.GetFullPath(Path.Combine(Models, "..", "applications"));

    public static string Results { get; } = Path.Combine(Root, "bench", "results");

    public static string Artifacts { get; } = Path.Combine(Root, "artifacts");

    public static string Self { get; } = Path.Combine(AppContext.BaseDirectory, "Residua.Benchmarks");

    /// <summary>The file of a public model, by its name without folder or extension.</summary>
    public static string ModelFile(string name) =>
        new[] { Models, Applications }
            .SelectMany(folder => Directory.EnumerateFiles(folder, $"{name}.*", SearchOption.AllDirectories)).First();

    public static string NameOf(string file) => Path.GetFileName(file).Split('.')[0];

    /// <summary>A program of this checkout, built in the same configuration as the benchmarks.</summary>
    public static string Built(string project, string program)
    {
        string output = Path.GetRelativePath(Path.Combine(Root, "bench", "Residua.Benchmarks"), AppContext.BaseDirectory);
        return Path.Combine(Root, project, output, program);
    }

    private static string FindRoot()
    {
        var directory = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(directory.FullName, "Engine.sln")))
        {
            directory = directory.Parent ?? throw new DirectoryNotFoundException("Engine.sln is not above the benchmarks.");
        }
        return directory.FullName;
    }
}
