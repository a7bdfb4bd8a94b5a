namespace Residua.Modeling;

/// <summary>Finds rows or columns by name.</summary>
internal sealed class NameIndex
{
    private readonly Dictionary<string, int> places;
    private readonly string noun;

    public NameIndex(string[] names, string noun)
    {
        this.noun = noun;
        places = new Dictionary<string, int>(names.Length, StringComparer.Ordinal);
        for (int i = 0; i < names.Length; i++)
        {
            places[names[i]] = i;
        }
    }

    public bool TryFind(string name, out int index) => places.TryGetValue(name, out index);

    /// <summary>The cause to report for a name that is not there.</summary>
    public string Unknown(string name) => $"the model has no {noun} named '{name}'";
}
