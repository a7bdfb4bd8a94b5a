using Residua.Testing;

namespace Residua.Tests.Diagnosis;

/// <summary>Adds up a linear conflict as a reader of the output would.</summary>
internal static class Contradiction
{
    /// <summary>Fails unless the signs fit the sides, every variable cancels and the bounds add up to less than zero.</summary>
    public static void Check(Model model, Explanation explanation)
    {
        double[] y = new double[model.RowCount], sums = new double[model.ColumnCount], sizes = new double[model.ColumnCount];
        double total = 0;
        Assert.Equal(explanation.Conflict.Count, explanation.Multipliers.Count);
        foreach ((ConstraintSide member, double multiplier) in explanation.Conflict.Zip(explanation.Multipliers))
        {
            Assert.Equal(member.Side == Side.Upper ? 1 : -1, Math.Sign(multiplier));
            (member.Kind == ConstraintKind.Row ? y : sums)[ConflictAudit.IndexOf(model, member)] += multiplier;
            total += multiplier * ConflictAudit.BoundOf(model, member);
        }
        foreach ((int row, int column, double value) in model.Entries())
        {
            sums[column] += y[row] * value;
            sizes[column] += Math.Abs(y[row] * value);
        }
        Assert.True(total < 0, $"the bounds add up to {total}");
        Assert.DoesNotContain(Enumerable.Range(0, sums.Length), j => !(Math.Abs(sums[j]) <= 2e-10 * sizes[j]));
    }
}
