using System.IO.Compression;

namespace Residua.Benchmarks.Measuring;

/// <summary>A temporary folder that is deleted with everything in it.</summary>
internal sealed class Scratch : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("residua-bench-");

    public string this[string name] => Path.Combine(folder.FullName, name);

    /// <summary>A plain copy of a gzipped model, since this build of HiGHS reads no other.</summary>
    public string Unpack(string file)
    {
        string plain = this[$"{Places.NameOf(file)}.mps"];
        using var packed = new GZipStream(File.OpenRead(file), CompressionMode.Decompress);
        using FileStream target = File.Create(plain);
        packed.CopyTo(target);
        return plain;
    }

    public void Dispose() => folder.Delete(recursive: true);
}
