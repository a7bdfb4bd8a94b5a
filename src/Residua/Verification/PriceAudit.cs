using Residua.Answers;
using Residua.Elastic;
using Residua.Results;

namespace Residua.Verification;

/// <summary>Checks that stated prices are an optimal dual solution of the corrected model. Any such solution passes.</summary>
internal static class PriceAudit
{
    /// <summary>What is wrong with the prices, or null. A result that states none claims nothing.</summary>
    public static string? FindDiscrepancy(ResultJsonField result, Answer answer)
    {
        if (!result.Has("prices") || result["prices"].IsNull)
        {
            return null;
        }
        if (!ShadowPrices.MayExist(answer))
        {
            return "'prices' are given, but no optimum of the objective is proved";
        }

        Problem problem = answer.Instance.Problem;
        Model model = problem.Model;
        double[] multipliers = CorrectedOptimum.Lines(problem);
        foreach ((string name, ResultJsonField price) in result["prices"].Members())
        {
            if (!model.Rows.TryFind(name, out int row))
            {
                return $"'prices' does not fit: {model.Rows.Unknown(name)}";
            }
            if (price.IsNull)
            {
                return $"'{price.Path}' is null";
            }
            multipliers[row] = -problem.Sense * price.Number();
        }

        var optimum = new CorrectedOptimum(problem);
        optimum.MoveTo(answer);
        optimum.Balance(multipliers, withObjective: true);
        int line = optimum.WorstLine(multipliers);
        return line < 0 ? null
            : line < model.RowCount ? $"'prices' are not optimal: row '{model.RowNames[line]}' is not at the side that its price needs"
            : $"'prices' are not optimal: they leave column '{model.ColumnNames[line - model.RowCount]}' a reduced cost that moves it";
    }
}
