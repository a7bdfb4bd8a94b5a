using Residua.Tests.Cli;

namespace Residua.Tests.Verification;

/// <summary>
/// Right results that version 0.1.0 stored for the example models, some with rough multipliers. They must never be edited.
/// </summary>
public sealed class StoredResultTests
{
    private static readonly string Folder = Paths.InRepository("tests/Residua.Tests/Verification/Stored");

    public static TheoryData<string> Results { get; } = new(Directory.GetFiles(Folder).Select(path => Path.GetFileName(path)).Order());

    [Theory]
    [MemberData(nameof(Results))]
    public void Verify_still_accepts_it(string name) =>
        Tool.Run("verify", Paths.InRepository($"datasets/{name.Split('.')[0]}.mps"), Path.Combine(Folder, name)).Expect(0);
}
