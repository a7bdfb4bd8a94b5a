using System.Text;
using Residua.Modeling;

namespace Residua.Formats.Models;

/// <summary>What HiGHS, CBC, GLPK and lp_solve make of a written model, where no form exists that all of them read right.</summary>
internal static class Misreadings
{
    private const int LongestCbcName = 158;

    /// <summary>A sentence for each fault. lp_solve has an LP format of its own, so it is named only for MPS.</summary>
    public static IEnumerable<string> Of(ModelData data, bool isLp)
    {
        if (data.CurvedRows.Length > 0)
        {
            yield return "HiGHS, CBC, GLPK and lp_solve do not read quadratic rows";
        }
        else if (data.Hessian is not null)
        {
            yield return isLp
                ? "CBC and GLPK do not read a quadratic objective in LP; HiGHS does, and CBC reads it from MPS"
                : "GLPK and lp_solve do not read a quadratic objective; HiGHS and CBC do";
        }
        if (data.Maximize && !isLp)
        {
            yield return "CBC minimises it unless given -max, and GLPK refuses its OBJSENSE line; both read a maximised model from .lp";
        }
        if (Array.Exists(data.IntegerColumns, j => IsFraction(data.ColumnLower[j]) || IsFraction(data.ColumnUpper[j])))
        {
            yield return "GLPK refuses an integer column with a bound that is not whole, and HiGHS may leave the column at that bound";
        }
        IEnumerable<string> names = data.RowNames.Concat(data.ColumnNames).Append(data.ObjectiveName);
        if (!isLp && names.Any(name => Encoding.UTF8.GetByteCount(name) > LongestCbcName))
        {
            yield return $"CBC misreads names of more than {LongestCbcName} bytes in MPS, but reads the model from .lp";
        }
        if (isLp && !names.All(name => Ascii.IsValid(LegalNames.ForLp(name))))
        {
            yield return "GLPK refuses names that are not ASCII in LP, but reads them from .mps";
        }
        if (isLp && (data.RowNames.Length == 0 || data.ColumnNames.Length == 0))
        {
            yield return "GLPK refuses an LP file with no row or no column, but reads such a model from .mps";
        }
    }

    private static bool IsFraction(double bound) => Math.Floor(bound) != bound;
}
