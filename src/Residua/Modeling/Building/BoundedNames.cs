namespace Residua.Modeling.Building;

/// <summary>The variables or the constraints so far.</summary>
internal sealed class BoundedNames(string noun)
{
    private readonly HashSet<string> taken = new(StringComparer.Ordinal);

    public List<string> Names { get; } = [];

    public List<double> Lower { get; } = [];

    public List<double> Upper { get; } = [];

    public int Add(string name, double lower, double upper)
    {
        ArgumentNullException.ThrowIfNull(name);
        string? fault = string.IsNullOrWhiteSpace(name) ? "has no name"
            : double.IsNaN(lower) || double.IsNaN(upper) ? "has a bound that is NaN"
            : lower >= Validation.Infinity || upper <= -Validation.Infinity ? "has an infinite bound that no value can meet"
            : !taken.Add(name) ? "is added twice"
            : null;
        if (fault is not null)
        {
            throw new InputException($"the {noun} {Printable.Quote(name)} {fault}");
        }
        Names.Add(name);
        Lower.Add(Validation.AsBound(lower));
        Upper.Add(Validation.AsBound(upper));
        return Names.Count - 1;
    }
}
