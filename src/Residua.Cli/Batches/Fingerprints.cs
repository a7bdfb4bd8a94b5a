using System.IO.Hashing;
using System.Runtime.InteropServices;
using Residua.Algebra;
using Residua.Modeling;
using Residua.Results;

namespace Residua.Cli.Batches;

/// <summary>
/// Short texts that change whenever the records of a batch would. Paths and threads play no part. A new option adds to them only
/// where it is used, so that stored batches still match.
/// </summary>
internal static class Fingerprints
{
    /// <summary>Hashes what was read, so the model's file may be moved, compressed or piped.</summary>
    public static string Of(Model model, Integrality integers)
    {
        ModelData data = model.Data;
        var hash = new XxHash128();
        Array.ForEach([.. data.RowNames, .. data.ColumnNames], name => Add<char>(hash, name));
        Add<int>(hash, data.Matrix.Starts);
        Add<int>(hash, data.Matrix.Indices.AsSpan(0, data.Matrix.EntryCount));
        Add<double>(hash, data.Matrix.Values.AsSpan(0, data.Matrix.EntryCount));
        Array.ForEach(
            [data.RowLower, data.RowUpper, data.ColumnLower, data.ColumnUpper, data.Cost], values => Add<double>(hash, values));
        Add<Side>(hash, data.RhsSides);
        Add<double>(hash, [data.Constant, data.Maximize ? -1 : 1]);
        Add(hash, row: -1, data.Hessian);
        Array.ForEach(data.CurvedRows, row => Add(hash, row.Row, row.Hessian));
        if (integers == Integrality.Keep)
        {
            Add<int>(hash, data.IntegerColumns);
        }
        return ContentDigest.Spell(hash.GetCurrentHashAsUInt128());
    }

    public static string Of(CorrectionOptions options, bool isDetailed)
    {
        var rules = new XxHash128();
        foreach (Rule rule in options.Rules)
        {
            Add<char>(rules, rule.Pattern);
            Add<double>(
                rules, [(int?)rule.Kind ?? -1, (int?)rule.Side ?? -1, rule.Weight ?? -1, rule.Cap ?? -1, rule.Priority ?? 0.5]);
        }
        return string.Join(' ', (string[])
        [
            $"norm={options.Norm.Word()}",
            $"stage={options.Stage.Word()}",
            $"relax={options.Relax.Word()}",
            $"weights={options.Weights.Word()}",
            $"method={options.Method.Word()}",
            FormattableString.Invariant($"tolerance={options.Tolerance}"),
            FormattableString.Invariant($"data-error={options.DataError}"),
            FormattableString.Invariant($"time-limit={options.TimeLimit?.TotalSeconds ?? double.PositiveInfinity}"),
            $"rules={(options.Rules.Count == 0 ? "none" : ContentDigest.Spell(rules.GetCurrentHashAsUInt128()))}",
            $"detail={(isDetailed ? "yes" : "no")}",
            .. options.Integers == Integrality.Keep ? ["integers=keep"] : Array.Empty<string>(),
        ]);
    }

    public static bool IsDetailed(string options) => options.Split(' ').Contains("detail=yes");

    private static void Add(XxHash128 hash, int row, Hessian? hessian)
    {
        foreach ((int first, int second, double value) in hessian is null ? [] : hessian.Entries)
        {
            Add<double>(hash, [row, first, second, value]);
        }
    }

    private static void Add<T>(XxHash128 hash, ReadOnlySpan<T> items)
        where T : unmanaged
    {
        hash.Append(MemoryMarshal.AsBytes<int>([items.Length]));
        hash.Append(MemoryMarshal.AsBytes(items));
    }
}
