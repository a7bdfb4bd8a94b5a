namespace Residua.Tests;

/// <summary>Finds the checkout, and the public data that may lie beside it.</summary>
internal static class Paths
{
    public static string Root { get; } = FindRoot();

    public static string InRepository(string relative) => Path.Combine(Root, relative);

    /// <summary>A path under <c>../shared</c>. Where that is absent the calling test skips, or fails under <c>CI=true</c>.</summary>
    public static string Shared(string relative)
    {
        string shared = Path.GetFullPath(Path.Combine(Root, "..", "shared"));
        Require(Directory.Exists(Path.Combine(shared, "models")), "the public models are not in ../shared");
        return Path.Combine(shared, relative);
    }

    /// <summary>Skips the calling test when something it needs is absent, or fails it under <c>CI=true</c>.</summary>
    public static void Require(bool present, string reason)
    {
        Assert.False(!present && Environment.GetEnvironmentVariable("CI") == "true", reason);
        Assert.SkipUnless(present, reason);
    }

    private static string FindRoot()
    {
        var directory = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(directory.FullName, "Engine.sln")))
        {
            directory = directory.Parent ?? throw new DirectoryNotFoundException("Engine.sln is not above the test binaries.");
        }
        return directory.FullName;
    }
}
