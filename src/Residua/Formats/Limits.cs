using System.Globalization;
using Residua.Modeling.Building;

namespace Residua.Formats;

/// <summary>The most that an input may hold. Each is low enough that a file past it is refused within 1 GB of memory.</summary>
internal static class Limits
{
    public const int LineBytes = 64 << 20;

    /// <summary>For a model file.</summary>
    public const int Lines = 100_000_000;

    public const int NameBytes = 4096;

    /// <summary>For the names of all rows together, and again for those of all columns.</summary>
    public const int AllNameBytes = 256 << 20;

    public const int Rows = 5_000_000;

    public const int Columns = 5_000_000;

    public const int Entries = 30_000_000;

    public const int QuadraticTerms = 10_000_000;

    public const int Rules = 1_000_000;

    public const int AllPatternCharacters = 64 << 20;

    /// <summary>For any model file, and for what any compressed file unpacks to.</summary>
    public const long UnpackedBytes = 2L << 30;

    /// <summary>How many times its own size a compressed file may unpack to, once it has given <see cref="LineBytes"/>.</summary>
    public const int PackingRatio = 1000;

    /// <summary>A bound or right-hand side of this size or more is infinite.</summary>
    public const double Infinity = Validation.Infinity;

    public static string LongName => Exceeded(NameBytes, "bytes in a name");

    /// <summary>The cause to report, such as "more than 4,096 bytes in a name, which is the limit".</summary>
    public static string Exceeded(long limit, string what) =>
        string.Create(CultureInfo.InvariantCulture, $"more than {limit:N0} {what}, which is the limit");
}
