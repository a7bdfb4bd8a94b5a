using System.IO.Compression;
using Residua.Formats;
using Residua.Formats.Models;
using Residua.Formats.Text;
using Residua.Modeling;

namespace Residua;

/// <summary>Reads and writes models as MPS, QPS and CPLEX LP files.</summary>
public static class ModelFile
{
    /// <summary>Reads a model. Its format, compression (gzip or bzip2) and encoding are told from the content.</summary>
    /// <param name="path">The file, or <c>-</c> for standard input.</param>
    /// <exception cref="InputException">The file cannot be read, or does not hold a convex model.</exception>
    public static Model Read(string path) => Read(path, ModelUse.Any);

    /// <summary>Reads as much of a model as one use needs. A job that needs more of it throws what was spared here.</summary>
    /// <param name="path">The file, or <c>-</c> for standard input.</param>
    /// <param name="use">What the model is for.</param>
    /// <exception cref="InputException">The file cannot be read, or a part that the use needs is not convex.</exception>
    public static Model Read(string path, ModelUse use)
    {
        ArgumentNullException.ThrowIfNull(path);
        using TextInput input = TextInput.Open(path);
        return ModelReader.Read(input, use);
    }

    /// <summary>Reads a model from a stream, which is left open.</summary>
    /// <param name="stream">The bytes of a model file.</param>
    /// <param name="name">What errors call the stream.</param>
    /// <exception cref="InputException">The stream cannot be read, or does not hold a convex model.</exception>
    public static Model Read(Stream stream, string name) => Read(stream, name, ModelUse.Any);

    /// <summary>Reads as much of a model as one use needs from a stream, which is left open.</summary>
    /// <param name="stream">The bytes of a model file.</param>
    /// <param name="name">What errors call the stream.</param>
    /// <param name="use">What the model is for.</param>
    /// <exception cref="InputException">The stream cannot be read, or a part that the use needs is not convex.</exception>
    public static Model Read(Stream stream, string name, ModelUse use)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(name);
        using TextInput input = TextInput.Open(stream, name);
        return ModelReader.Read(input, use);
    }

    /// <summary>Writes a model at full precision. The file appears whole or not at all.</summary>
    /// <param name="model">A model with no callback in it.</param>
    /// <param name="path">Ends in <c>.mps</c>, <c>.qps</c> or <c>.lp</c>, and then <c>.gz</c> to compress it.</param>
    /// <exception cref="InputException">The path has another ending, or the model has a callback.</exception>
    /// <exception cref="IOException">The file cannot be written.</exception>
    public static void Write(Model model, string path)
    {
        ArgumentNullException.ThrowIfNull(model);
        (bool isLp, bool isCompressed) = FormatOf(path);
        ModelData data = model.Data;
        if (data.ObjectiveFunction is not null || Array.Exists(data.CurvedRows, row => row.Function is not null))
        {
            throw new InputException("a model with a callback cannot be written to a file", path);
        }

        AtomicFile.Write(path, file =>
        {
            using Stream? packer = isCompressed ? new GZipStream(file, CompressionLevel.Optimal, leaveOpen: true) : null;
            using var text = new StreamWriter(packer ?? file, bufferSize: 1 << 16, leaveOpen: true) { NewLine = "\n" };
            Action<ModelData, TextWriter> write = isLp ? LpWriter.Write : MpsWriter.Write;
            write(data, text);
        });
    }

    /// <summary>Reads as much of a model as a correction up to a stage needs.</summary>
    internal static Model Read(string path, Stage last) => Read(path, Omission.UseOf(last));

    /// <summary>Refuses a path that <see cref="Write"/> would, so that a caller can find out before a long solve.</summary>
    internal static void RequireWritable(string path) => FormatOf(path);

    /// <summary>Warnings that name the common solvers that will misread or refuse what <see cref="Write"/> writes.</summary>
    internal static IEnumerable<string> WarningsOnWriting(Model model, string path) =>
        Misreadings.Of(model.Data, FormatOf(path).IsLp).Select(fault => $"{path}: {fault}");

    private static (bool IsLp, bool IsCompressed) FormatOf(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        bool isCompressed = path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase);
        return Path.GetExtension(isCompressed ? path[..^3] : path).ToLowerInvariant() switch
        {
            ".mps" or ".qps" => (false, isCompressed),
            ".lp" => (true, isCompressed),
            _ => throw new InputException("the name of a model file must end in .mps, .qps or .lp, with or without .gz", path),
        };
    }
}
