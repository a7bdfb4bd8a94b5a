using Residua.Batching;
using Residua.Cli.Shell;

namespace Residua.Cli.Reports;

/// <summary>The histogram of one number of a batch's records.</summary>
internal static class SpreadSection
{
    /// <summary>The characters of all labels that fit under a histogram in a narrow window.</summary>
    private const int LabelRoom = 36;

    /// <summary>Draws a distribution that is not empty, under a caption that starts with <paramref name="scope"/>.</summary>
    public static Section Of(string id, string title, string scope, Distribution values, double tolerance, string tone)
    {
        // Each number is proved only to the tolerance.
        double size = Math.Max(-values.Minimum, values.Maximum);
        var bins = Bins.Of(values, noise: 2 * Math.Min(tolerance, 1e-6) * Math.Max(1, size));
        bool isOneBar = bins.Counts.Length == 1;
        int edgeDigits = isOneBar ? 6 : bins.IsLogarithmic ? 3 : 3 + (int)Math.Log10(Math.Max(1, size / (bins.Edges[1] - bins.Edges[0])));
        int digits = Math.Max(6, edgeDigits);

        string Edge(double value) => Display.Grouped(value, edgeDigits);
        static string Range(string from, string to) => from == to ? from : $"{from} to {to}";
        string Scenarios(double count) => (values.IsExact || isOneBar ? "" : "about ") + Display.Count((long)Math.Round(count), "scenario");

        double tallest = bins.Counts.Max();
        Bar Bar(double count, int k) =>
            Html.Bar(Range(Edge(bins.Edges[k]), Edge(bins.Edges[k + 1])), Scenarios(count), count, tallest, tone);
        string whole = Range(Display.Grouped(values.Minimum, digits), Display.Grouped(values.Maximum, digits));
        string caption = isOneBar ? $"{scope}: {whole}."
            : $"{scope}: from {whole}, with a mean of {Display.Grouped(values.Mean, digits)}."
                + (bins.IsLogarithmic ? " The scale is logarithmic." : "")
                + (values.IsExact ? "" : $" The bars come from a sample of {Distribution.SampleSize:N0}.");
        string[] ticks = isOneBar ? [whole] : Thinned([.. bins.Edges.Where((_, k) => k % bins.BarsPerTick == 0).Select(Edge)]);
        return new(id, title, caption) { Narrow = true, Histogram = new([.. bins.Counts.Select(Bar)], Scenarios(tallest), ticks) };
    }

    /// <summary>Labels stand at equal distances, so long ones leave the ends, and the middle if there is one.</summary>
    private static string[] Thinned(string[] labels) => labels.Sum(label => label.Length) <= LabelRoom ? labels
        : labels.Length % 2 == 1 ? [labels[0], labels[labels.Length / 2], labels[^1]]
        : [labels[0], labels[^1]];
}
