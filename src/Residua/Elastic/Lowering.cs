using Residua.Algebra;
using Residua.Modeling;
using Residua.Modeling.Scenarios;

namespace Residua.Elastic;

/// <summary>Decides which rows the elastic form of a model has, and builds their matrix.</summary>
internal sealed class Lowering
{
    private const int MostSuggestions = 3;

    /// <summary>The weight that lowering leaves on a side that is infinite in every scenario.</summary>
    private const double NoSide = 0;

    private readonly ModelData data;
    private readonly ParameterMap map;
    private readonly List<RowSource> extras = [];

    public Lowering(Model model, CorrectionOptions options, ParameterMap map)
    {
        data = model.Data;
        this.map = map;
        Terms[] rows = Terms.Resolve(model, ConstraintKind.Row, options), columns = Terms.Resolve(model, ConstraintKind.Column, options);
        RowSource[] own = LowerRows(rows, options.Weights);
        ColumnMargins = LowerColumns(columns);
        Sources = [.. own, .. extras];
        foreach (Rule rule in options.Rules)
        {
            IEnumerable<double> weights = Terms.SidesOf(rule, model, ConstraintKind.Row).Select(side => rows[side].Weight)
                .Concat(Terms.SidesOf(rule, model, ConstraintKind.Column).Select(side => columns[side].Weight));
            bool holds = rule.Weight == Rule.Hard || rule.Cap == 0;
            string? fault = weights.Any(weight => weight != NoSide && (holds || weight != Rule.Hard))
                ? rule is { Weight: null, Cap: null, Priority: null } ? "gives no weight, cap or priority, so it changes nothing" : null
                : weights.Any() ? "changes nothing: each side that it matches is infinite, or is held in any case"
                : "matches nothing" + Suggestion(rule);
            Warnings.AddRange(rule.FileWarnings?.Split('\n') ?? []);
            if (fault is not null)
            {
                Warnings.Add($"{(rule.Origin is null ? "" : rule.Origin + ": ")}the rule {Printable.Quote(rule.Pattern)} {fault}");
            }
        }
    }

    public RowSource[] Sources { get; }

    public double[] ColumnMargins { get; }

    public List<string> Warnings { get; } = [];

    public int[] Priorities()
    {
        var priorities = new List<int>();
        foreach (RowSource source in Sources)
        {
            if (!source.Terms.IsHard && !priorities.Contains(source.Terms.Priority))
            {
                priorities.Add(source.Terms.Priority);
            }
        }
        priorities.Sort();
        priorities.Reverse();
        return priorities.Count == 0 ? [0] : [.. priorities];
    }

    public CurvedRow[] CurvedRows()
    {
        if (data.CurvedRows.Length == 0)
        {
            return [];
        }

        Dictionary<int, CurvedRow> byModelRow = data.CurvedRows.ToDictionary(row => row.Row);
        var curved = new List<CurvedRow>();
        for (int i = 0; i < Sources.Length; i++)
        {
            if (Sources[i].Kind == ConstraintKind.Row && byModelRow.TryGetValue(Sources[i].Index, out CurvedRow row))
            {
                curved.Add(row with { Row = i });
            }
        }
        return [.. curved];
    }

    public (SparseMatrix ByColumn, SparseMatrix ByRow) Matrix()
    {
        SparseMatrix ownRows = data.Matrix.Transpose();
        ILookup<int, int>? changed = Array.Exists(map.Targets, target => target.Kind == ParameterKind.Coefficient)
            ? map.Targets.Where(target => target.Kind == ParameterKind.Coefficient).ToLookup(t => t.Row, t => t.Column)
            : null;
        if (extras.Count == 0 && changed is null)
        {
            return (data.Matrix, ownRows);
        }

        var entries = new Triplets(data.Matrix.EntryCount);
        for (int i = 0; i < Sources.Length; i++)
        {
            int index = Sources[i].Index;
            if (Sources[i].Kind == ConstraintKind.Column)
            {
                entries.Add(i, index, 1);
                continue;
            }
            for (int p = ownRows.Starts[index]; p < ownRows.Starts[index + 1]; p++)
            {
                entries.Add(i, ownRows.Indices[p], ownRows.Values[p]);
            }
            foreach (int column in changed?[index] ?? [])
            {
                entries.Add(i, column, 0);
            }
        }
        SparseMatrix byColumn = entries.ToMatrix(Sources.Length, data.ColumnNames.Length);
        return (byColumn, byColumn.Transpose());
    }

    /// <summary>A search reads every name, so only the first few warnings get one.</summary>
    private string Suggestion(Rule rule) => Warnings.Count >= MostSuggestions ? "" : NameIndex.Suggestion(
        rule.Pattern,
        [.. rule.Kind == ConstraintKind.Column ? [] : data.RowNames, .. rule.Kind == ConstraintKind.Row ? [] : data.ColumnNames]);

    private RowSource[] LowerRows(Terms[] terms, Weighting weighting)
    {
        var own = new RowSource[data.RowNames.Length];
        Change[] changes = SideChanges(own.Length, ParameterKind.RowLower, ParameterKind.RowUpper);
        for (int i = 0; i < own.Length; i++)
        {
            double lower = data.RowLower[i], upper = data.RowUpper[i];
            Terms below = terms[2 * i], above = terms[(2 * i) + 1];
            bool hasLower = double.IsFinite(lower) || data.RhsSides[i] == Side.Lower || changes[2 * i] == Change.Set;
            bool hasUpper = double.IsFinite(upper) || data.RhsSides[i] == Side.Upper || changes[(2 * i) + 1] == Change.Set;
            bool mayCross = lower > upper || changes[2 * i] != Change.None || changes[(2 * i) + 1] != Change.None;
            bool weighedApart = weighting == Weighting.Relative && lower != upper && !below.IsHard;
            if (hasLower && hasUpper && (below != above || mayCross || weighedApart))
            {
                own[i] = WithCap(new RowSource(ConstraintKind.Row, i, HasLower: true, HasUpper: false, below));
                extras.Add(WithCap(new RowSource(ConstraintKind.Row, i, HasLower: false, HasUpper: true, above)));
            }
            else
            {
                own[i] = WithCap(new RowSource(ConstraintKind.Row, i, hasLower, hasUpper, hasLower ? below : above));
            }
            terms[2 * i] = hasLower ? below : below with { Weight = NoSide };
            terms[(2 * i) + 1] = hasUpper ? above : above with { Weight = NoSide };
        }
        return own;
    }

    private RowSource WithCap(RowSource source)
    {
        if (!source.Terms.IsHard && double.IsFinite(source.Terms.Cap))
        {
            extras.Add(source with { Terms = Terms.Held, Margin = source.Terms.Cap });
        }
        return source;
    }

    private double[] LowerColumns(Terms[] terms)
    {
        Change[] changes = SideChanges(data.ColumnNames.Length, ParameterKind.Lower, ParameterKind.Upper);
        double[] margins = new double[terms.Length];
        for (int k = 0; k < terms.Length; k++)
        {
            bool isUpper = k % 2 == 1;
            double bound = (isUpper ? data.ColumnUpper : data.ColumnLower)[k / 2];
            if (!double.IsFinite(bound) && changes[k] != Change.Set)
            {
                terms[k] = terms[k] with { Weight = NoSide };
            }
            else if (!terms[k].IsHard)
            {
                margins[k] = terms[k].Cap;
                extras.Add(new RowSource(ConstraintKind.Column, k / 2, !isUpper, isUpper, terms[k]));
            }
        }
        return margins;
    }

    /// <summary>What scenarios may do to each side alone: the lower of number k at 2k, the upper at 2k + 1.</summary>
    private Change[] SideChanges(int count, ParameterKind lower, ParameterKind upper)
    {
        var changes = new Change[2 * count];
        for (int t = 0; t < map.Targets.Length; t++)
        {
            (ParameterKind kind, int row, int column) = map.Targets[t];
            if (kind == lower || kind == upper)
            {
                changes[(2 * Math.Max(row, column)) + (kind == upper ? 1 : 0)] = map.IsSet(t) ? Change.Set : Change.Scaled;
            }
        }
        return changes;
    }

    /// <summary>A side that is infinite in the model becomes finite only if it is set.</summary>
    private enum Change : byte
    {
        None,
        Scaled,
        Set,
    }
}
