using Residua.Answers;
using Residua.Elastic;
using Residua.Modeling;
using Residua.Results;

namespace Residua.Batching;

/// <summary>What a kept column holds.</summary>
internal enum KeptKind
{
    X,
    Shift,
    BoundShift,
    Price,
}

/// <summary>One <c>KIND:GLOB</c>.</summary>
internal readonly record struct KeptPattern(KeptKind Kind, string Glob)
{
    private static readonly string[] Keywords = ["x", "shift", "boundshift", "price"];

    public bool IsOfRows => Kind is KeptKind.Shift or KeptKind.Price;

    /// <exception cref="InputException">The kind or the glob is missing.</exception>
    public static KeptPattern Parse(string text) =>
        text.Split(':', 2) is [string word, { Length: > 0 } glob] && Array.IndexOf(Keywords, word.ToLowerInvariant()) is >= 0 and int kind
            ? new KeptPattern((KeptKind)kind, glob)
            : throw new InputException($"--keep takes KIND:GLOB, where KIND is one of {string.Join(", ", Keywords)}, not '{text}'");

    public override string ToString() => $"{Keywords[(int)Kind]}:{Glob}";
}

/// <summary>The further columns of each record: values of variables, shifts and prices. Any thread may read them.</summary>
internal sealed class KeptColumns
{
    private const int Held = -1;

    private readonly (KeptKind Kind, int Index)[] columns;

    // For each kept shift, the rows of the problem by which its lower and its upper side move.
    private readonly (int Lower, int Upper)[] movers;

    /// <summary>Takes the matches of each pattern in the model's order, and each column once.</summary>
    /// <exception cref="InputException">A pattern matches nothing.</exception>
    public KeptColumns(Problem problem, IEnumerable<KeptPattern> patterns)
    {
        var places = new Dictionary<(KeptKind, int), int>();
        var found = new List<(KeptKind Kind, int Index)>();
        var names = new List<string>();
        foreach (KeptPattern pattern in patterns)
        {
            string[] all = pattern.IsOfRows ? problem.Model.Data.RowNames : problem.Model.Data.ColumnNames;
            foreach (int index in Matches(pattern, problem.Model))
            {
                if (places.TryAdd((pattern.Kind, index), found.Count))
                {
                    found.Add((pattern.Kind, index));
                    names.Add((pattern with { Glob = all[index] }).ToString());
                }
            }
        }
        (columns, Names) = ([.. found], [.. names]);
        movers = FindMovers(problem, places);
        HasPrices = found.Exists(column => column.Kind == KeptKind.Price);
    }

    /// <summary>The heading of each column.</summary>
    public string[] Names { get; }

    public bool HasPrices { get; }

    /// <summary>Gives the value of each column, or NaN where there is none. Where both sides move, the larger shift is given.</summary>
    public void Read(in FinishedScenario scenario, Span<double> values)
    {
        Answer answer = scenario.Answer;
        if (!answer.HasPoint)
        {
            values.Fill(double.NaN);
            return;
        }
        for (int k = 0; k < columns.Length; k++)
        {
            (KeptKind kind, int index) = columns[k];
            values[k] = 0.0 + kind switch
            {
                KeptKind.X => answer.Candidate.X[index],
                KeptKind.Price => scenario.Prices[index],
                _ => double.MaxMagnitude(ShiftOf(answer, movers[k].Lower), ShiftOf(answer, movers[k].Upper)),
            };
        }
    }

    private static double ShiftOf(Answer answer, int row) => row == Held ? 0 : answer.Shifts[row];

    private static int[] Matches(KeptPattern pattern, Model model)
    {
        NameIndex names = pattern.IsOfRows ? model.Rows : model.Columns;
        return names.Match(pattern.Glob) is { Length: > 0 } found
            ? found
            : throw new InputException($"--keep {pattern}: {names.Unknown(pattern.Glob)}");
    }

    private static (int Lower, int Upper)[] FindMovers(Problem problem, Dictionary<(KeptKind, int), int> places)
    {
        var movers = new (int Lower, int Upper)[places.Count];
        movers.AsSpan().Fill((Held, Held));
        for (int row = 0; row < problem.RowCount; row++)
        {
            RowSource source = problem.Sources[row];
            KeptKind kind = source.Kind == ConstraintKind.Row ? KeptKind.Shift : KeptKind.BoundShift;
            if (!source.Terms.IsHard && places.TryGetValue((kind, source.Index), out int k))
            {
                movers[k] = (source.HasLower ? row : movers[k].Lower, source.HasUpper ? row : movers[k].Upper);
            }
        }
        return movers;
    }
}
