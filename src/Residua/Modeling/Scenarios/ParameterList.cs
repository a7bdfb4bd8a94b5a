namespace Residua.Modeling.Scenarios;

/// <summary>The parameters of a batch, each checked against the model as it is added.</summary>
internal sealed class ParameterList(Model model)
{
    /// <summary>The most that the globs may match together, each match counted as often as it is made.</summary>
    private const int MostMatches = 10_000_000;

    private readonly Dictionary<Parameter, int> places = [];
    private long matches;

    public List<Parameter> Items { get; } = [];

    public List<ValueRange> Ranges { get; } = [];

    /// <summary>The place of a parameter, or −1.</summary>
    public int IndexOf(Parameter parameter) => places.TryGetValue(parameter, out int place) ? place : -1;

    /// <exception cref="InputException">The parameter is there already, or does not fit the model. The exception has no place.</exception>
    public Scope Add(Parameter parameter)
    {
        Scope scope = places.TryAdd(parameter, Items.Count)
            ? Scope.Of(model, parameter)
            : throw new InputException($"'{parameter}' is given twice");
        if (scope.IsGlob && (matches += scope.Targets.Length) > MostMatches)
        {
            throw new InputException(
                FormattableString.Invariant($"more than {MostMatches:N0} matches of all globs together, which is the limit"));
        }
        Items.Add(parameter);
        Ranges.Add(scope.RangeIn(model.Data));
        return scope;
    }
}
