using Residua.Tests.Accuracy;

namespace Residua.Tests.Discrete;

/// <summary>A model so small that its whole points, or the sets of its rows, can all be tried. Most are infeasible.</summary>
internal sealed class SmallModel
{
    private readonly Random random;
    private readonly Traits traits;
    private readonly Draft draft;
    private readonly List<Rule> rules = [];

    /// <param name="seed">Fixes the model.</param>
    /// <param name="traits">What it and its rules contain.</param>
    /// <param name="integerCount">This many of the first columns are integer.</param>
    /// <param name="bigM">If not 0, each continuous column can leave 0 only where an integer column times this lets it.</param>
    public SmallModel(int seed, Traits traits, int integerCount, double bigM = 0)
    {
        (random, this.traits) = (new Random(seed), traits);
        int continuous = random.Next(bigM == 0 && integerCount > 0 ? 0 : 2, 4), ordinary = random.Next(3, 8);
        draft = new Draft(ordinary + (bigM == 0 ? 0 : continuous), integerCount + continuous);
        for (int j = 0; j < draft.Cost.Length; j++)
        {
            DrawColumn(j, isInteger: j < integerCount, isSwitched: bigM != 0);
        }
        for (int i = 0; i < ordinary; i++)
        {
            DrawRow(i);
        }
        for (int i = ordinary; i < draft.Rows.Length; i++)
        {
            (draft.Rows[i][integerCount + i - ordinary], draft.Rows[i][random.Next(integerCount)], draft.RowUpper[i]) = (1, -bigM, 0);
            rules.Add(new Rule($"r{i}") { Weight = Rule.Hard });
        }
        draft.Hessian = Has(Traits.QuadraticObjective) ? Draft.SumOfSquares(random, draft.Cost.Length, 3) : null;

        Model = new Model(draft.Finish(Has(Traits.Maximize)).Data with { IntegerColumns = [.. Enumerable.Range(0, integerCount)] });
        Options = new CorrectionOptions
        {
            Relax = Has(Traits.RelaxAll) ? Relax.All : Relax.Rows,
            Weights = Has(Traits.RelativeWeights) ? Weighting.Relative : Weighting.Absolute,
            Rules = [.. rules, new Rule("x*") { Cap = 1 }],
            Threads = 1,
        };
    }

    public Model Model { get; }

    /// <summary>A bound that may move has a cap of 1.</summary>
    public CorrectionOptions Options { get; }

    /// <summary>The sign of the first difference beyond the tolerance between two lists of values.</summary>
    public static int Compare(double[] first, double[] second) => first.Zip(second)
        .Where(pair => pair.First != pair.Second
            && !(Math.Abs(pair.First - pair.Second) <= 1e-6 * Math.Max(1, Math.Min(Math.Abs(pair.First), Math.Abs(pair.Second)))))
        .Select(pair => pair.First.CompareTo(pair.Second)).FirstOrDefault();

    /// <summary>Asserts that <c>verify</c> accepts a result.</summary>
    public static void AssertVerified(Model model, CorrectionResult result)
    {
        using var json = new MemoryStream();
        result.WriteJson(json);
        string text = System.Text.Encoding.UTF8.GetString(json.ToArray());
        Assert.Null(Residua.Verification.ResultJsonVerifier.Verify(model, text, "result.json", null).Rejection);
    }

    private bool Has(Traits trait) => traits.HasFlag(trait);

    private bool Sometimes(Traits trait, double chance) => Has(trait) && random.NextDouble() < chance;

    private void DrawColumn(int j, bool isInteger, bool isSwitched)
    {
        double lower = isSwitched ? 0 : random.Next(-2, 2);
        bool isOpen = !isInteger && (isSwitched || Sometimes(Traits.FreeAndFixedColumns, 0.5));
        (draft.ColumnLower[j], draft.ColumnUpper[j]) = (lower, isOpen ? double.PositiveInfinity : lower + random.Next(1, 4));
        draft.Cost[j] = isSwitched ? random.Next(1, isInteger ? 50 : 4) : random.Next(-5, 6);
    }

    private void DrawRow(int i)
    {
        int largest = Has(Traits.Degenerate) ? 1 : 4;
        draft.Rows[i] = [.. draft.Cost.Select(_ => random.Next(4) == 0 ? 0.0 : random.Next(-largest, largest + 1))];
        double bound = Has(Traits.Degenerate) ? random.Next(-4, 5) / 2.0 : random.Next(-24, 25) / 4.0;
        (draft.RowLower[i], draft.RowUpper[i]) = (Sometimes(Traits.Ranges, 0.4) ? -1 : random.Next(4)) switch
        {
            -1 => (bound, bound + 0.5),
            0 => (bound, bound),
            1 => (bound, double.PositiveInfinity),
            _ => (double.NegativeInfinity, bound),
        };

        double unit = Has(Traits.ScaledRows) ? Math.Pow(10, random.Next(-6, 7)) : 1;
        draft.ScaleRow(i, unit);
        rules.Add(new Rule($"r{i}")
        {
            Weight = Sometimes(Traits.HardRows, 0.2) ? Rule.Hard : (Sometimes(Traits.Weights, 0.7) ? random.Next(1, 21) / 4.0 : 1) / unit,
            Cap = Sometimes(Traits.Caps, 0.2) ? unit * random.Next(1, 12) / 2.0 : null,
            Priority = Sometimes(Traits.Priorities, 0.6) ? random.Next(3) : null,
        });
    }
}
