namespace Residua.Testing.Exact;

/// <summary>The formula of docs/cli.md for the bound that a certificate proves, in rational arithmetic.</summary>
internal static class StatedCertificate
{
    /// <summary>A column of y'A counts as zero up to this share of the sum of its absolute terms.</summary>
    public const double RoundOff = 1e-13;

    /// <summary>The formula covers one level of rows without caps, and bounds that stay.</summary>
    public static bool Applies(SmallModel model, StatedResult result) =>
        result.Status == Status.Corrected && model.Priorities.Length == 1
        && !model.Columns.SelectMany(model.MovableSides).Any()
        && model.Rows.SelectMany(model.MovableSides).All(side => double.IsInfinity(side.Rule.Cap));

    /// <summary>(min over the bounds of y'Ax − Σ yᵢ·(uᵢ if yᵢ > 0, else lᵢ)) / ‖y / w‖ in the dual norm.</summary>
    public static double Bound(SmallModel model, StatedResult result, double roundOff)
    {
        (SmallRow Row, double Y)[] multipliers = [.. model.Rows.Select(row => (row, result.Multiplier(row.Name))).Where(m => m.Item2 != 0)];
        List<(Rational Factor, double Bound)> terms = [.. multipliers.Select(m => ((Rational)(-m.Y), m.Y > 0 ? m.Row.Upper : m.Row.Lower))];
        ILookup<string, Rational> products = multipliers
            .SelectMany(m => m.Row.Entries.Select(e => (e.Key, Product: (Rational)m.Y * e.Value))).ToLookup(e => e.Key, e => e.Product);
        foreach (SmallColumn column in model.Columns)
        {
            Rational slope = Rational.Sum(products[column.Name]);
            if (slope.Abs() > roundOff * Rational.Sum(products[column.Name].Select(product => product.Abs())))
            {
                terms.Add((slope, slope.Sign > 0 ? column.Lower : column.Upper));
            }
        }

        Norm dual = model.Norm switch { Norm.L1 => Norm.LInfinity, Norm.LInfinity => Norm.L1, _ => Norm.L2 };
        double length = dual.Of(
            from multiplier in multipliers
            from side in model.MovableSides(multiplier.Row)
            where side.Sign == Math.Sign(multiplier.Y)
            select multiplier.Y / side.Rule.Weight);
        return terms.Exists(term => double.IsInfinity(term.Bound)) ? double.NegativeInfinity
            : length == 0 ? 0
            : Rational.Sum(terms.Select(term => term.Factor * term.Bound)).ToDouble() / length;
    }
}
