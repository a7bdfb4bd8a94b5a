namespace Residua.Tests.Accuracy;

/// <summary>A small model with linear rows and small whole coefficients, and its options. Most are infeasible.</summary>
internal sealed class RandomModel
{
    private readonly Random random;
    private readonly Traits traits;
    private readonly Draft draft;

    public RandomModel(int seed, Traits traits, Norm norm)
    {
        random = new Random(seed);
        this.traits = traits;
        int size = seed % 4 == 0 ? 24 : 8;
        draft = new Draft(random.Next(2, 3 * size / 2), random.Next(2, size));
        double[] center = [.. draft.Cost.Select((_, j) => DrawColumn(j))];
        for (int i = 0; i < draft.Rows.Length; i++)
        {
            DrawRow(i, center);
        }
        if (Has(Traits.QuadraticObjective))
        {
            draft.Hessian = Draft.SumOfSquares(random, center.Length, random.Next(1, 2 * center.Length));
        }

        Model = draft.Finish(Has(Traits.Maximize));
        Options = new CorrectionOptions
        {
            Norm = norm,
            Stage = Stage.Normal,
            Relax = Has(Traits.RelaxAll) ? Relax.All : Has(Traits.RelaxBounds) ? Relax.Bounds : Relax.Rows,
            Weights = Has(Traits.RelativeWeights) ? Weighting.Relative : Weighting.Absolute,
            Rules = [.. Model.RowNames.Concat(Model.ColumnNames).Prepend("r1*").SelectMany(DrawRules)],
            TimeLimit = Agreement.TimeLimit,
            Threads = 1,
        };
    }

    public Model Model { get; }

    public CorrectionOptions Options { get; }

    /// <summary>The same question with each row times 1e-6 to 1e6 and its weight divided alike. It changes no answer.</summary>
    public (Model Model, CorrectionOptions Options) Rescale()
    {
        var rules = new List<Rule>();
        for (int i = 0; i < draft.Rows.Length; i++)
        {
            double factor = Math.Pow(10, random.Next(-6, 7));
            draft.ScaleRow(i, factor);
            rules.Add(new Rule($"r{i}") { Weight = 1 / factor });
        }
        rules.AddRange(Options.Rules.Where(rule => rule.Weight == Rule.Hard));
        return (draft.Finish(Has(Traits.Maximize)), Options with { Rules = rules });
    }

    private bool Has(Traits trait) => traits.HasFlag(trait);

    private bool Sometimes(Traits trait, double chance) => Has(trait) && random.NextDouble() < chance;

    private double Coefficient() => Has(Traits.Degenerate) ? random.Next(-1, 2) : random.Next(-5, 6);

    /// <summary>Draws a column's bounds and cost, and returns a value near which the rows will lie.</summary>
    private double DrawColumn(int j)
    {
        double lower = random.Next(-3, 3), upper = lower + random.Next(1, 8), center = random.Next((int)lower, (int)upper + 1);
        (draft.ColumnLower[j], draft.ColumnUpper[j]) = (Has(Traits.FreeAndFixedColumns) ? random.Next(8) : -1) switch
        {
            0 or 1 => (double.NegativeInfinity, double.PositiveInfinity),
            2 => (center, center),
            3 => (lower, double.PositiveInfinity),
            4 => (double.NegativeInfinity, upper),
            _ => Sometimes(Traits.CrossedBounds, 0.1) ? (upper, lower) : (lower, upper),
        };
        draft.Cost[j] = Coefficient();
        return center;
    }

    private void DrawRow(int i, double[] center)
    {
        double density = Sometimes(Traits.EmptyAndDuplicateRows, 0.15) ? 0 : Math.Min(0.8, 4.0 / center.Length);
        draft.Rows[i] = i > 0 && Sometimes(Traits.EmptyAndDuplicateRows, 0.3)
            ? [.. draft.Rows[random.Next(i)]]
            : [.. center.Select(_ => random.NextDouble() < density ? Coefficient() : 0)];

        // Degenerate rows mostly pass through one point.
        double offset = Has(Traits.Degenerate) ? (random.Next(4) == 0 ? random.Next(-2, 3) : 0) : random.Next(-40, 41) / 4.0;
        double bound = draft.Rows[i].Zip(center, (a, x) => a * x).Sum() + offset;
        (draft.RowLower[i], draft.RowUpper[i]) = (Sometimes(Traits.Ranges, 0.5) ? -1 : random.Next(5)) switch
        {
            -1 => (bound, bound + random.Next(1, 5)),
            0 => (bound, bound),
            1 or 2 => (bound, double.PositiveInfinity),
            _ => (double.NegativeInfinity, bound),
        };
    }

    private IEnumerable<Rule> DrawRules(string pattern)
    {
        bool isRow = pattern[0] == 'r';
        if (Sometimes(Traits.Weights, isRow ? 0.6 : 0.15))
        {
            yield return OnSomeSide(pattern) with { Weight = random.Next(1, 21) / 4.0 };
        }
        if (isRow && Sometimes(Traits.HardRows, 0.2))
        {
            yield return OnSomeSide(pattern) with { Weight = Rule.Hard };
        }
        if (Sometimes(Traits.Caps, 0.3))
        {
            yield return OnSomeSide(pattern) with { Cap = random.Next(0, 12) / 2.0 };
        }
        if (Sometimes(Traits.Priorities, 0.6))
        {
            yield return OnSomeSide(pattern) with { Priority = random.Next(-1, 3) };
        }
    }

    private Rule OnSomeSide(string pattern) =>
        new(pattern) { Side = random.Next(4) switch { 0 => Side.Lower, 1 => Side.Upper, _ => null } };
}
