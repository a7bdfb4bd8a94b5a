using System.Runtime.InteropServices;
using Residua.Testing;

namespace Residua.Benchmarks.Peers;

/// <summary>
/// HiGHS's optimal bases of a model's two stages, from which both peers start a batch. Finding them is no part of any figure, and
/// takes minutes in all, so they are kept in artifacts/bases.
/// </summary>
internal sealed record StartingBases(BasisStatus[] First, BasisStatus[] Second)
{
    private static readonly TimeSpan Cap = TimeSpan.FromMinutes(10);

    public static StartingBases Of(string name, StagePrograms programs)
    {
        string path = Path.Combine(Directory.CreateDirectory(Path.Combine(Places.Artifacts, "bases")).FullName, name);
        int size = programs.First.ColumnCount + programs.First.RowCount;
        if (!File.Exists(path) || new FileInfo(path).Length != size + (programs.Second is null ? 0 : size + 1))
        {
            using var highs = new TwoStageLoop<HighsPeer>(programs, program => new(program), Cap);
            highs.Solve();
            File.WriteAllBytes(path, MemoryMarshal.AsBytes<BasisStatus>([.. highs.First.Basis, .. highs.Second?.Basis ?? []]));
        }
        BasisStatus[] both = Array.ConvertAll(File.ReadAllBytes(path), status => (BasisStatus)status);
        return new StartingBases(both[..size], both[size..]);
    }
}
