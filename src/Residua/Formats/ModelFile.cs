using Residua.Formats.Models;
using Residua.Formats.Text;

namespace Residua;

/// <summary>Reads and writes models as MPS, QPS and CPLEX LP files.</summary>
public static class ModelFile
{
    /// <summary>Reads a model. Its format, compression (gzip or bzip2) and encoding are told from the content.</summary>
    /// <param name="path">The file, or <c>-</c> for standard input.</param>
    /// <exception cref="InputException">The file cannot be read, or does not hold a convex model.</exception>
    public static Model Read(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        using TextInput input = TextInput.Open(path);
        return Read(input);
    }

    /// <summary>Reads a model from a stream, which is left open.</summary>
    /// <param name="stream">The bytes of a model file.</param>
    /// <param name="name">What errors call the stream.</param>
    /// <exception cref="InputException">The stream cannot be read, or does not hold a convex model.</exception>
    public static Model Read(Stream stream, string name)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(name);
        using TextInput input = TextInput.Open(stream, name);
        return Read(input);
    }

    private static Model Read(TextInput input)
    {
        var lines = new LineReader(input);
        return lines.MoveNext() ? MpsReader.Read(lines) : throw new InputException("the file is empty", input.Name);
    }
}
