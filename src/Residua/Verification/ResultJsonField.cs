using System.Globalization;
using System.Text.Json;
using Residua.Modeling;
using Residua.Results;

namespace Residua.Verification;

/// <summary>A value in a stored result. Reading it as what it is not is an input error that names its path.</summary>
internal readonly struct ResultJsonField(JsonElement element, string file, string path)
{
    public bool IsNull => element.ValueKind == JsonValueKind.Null;

    public string Path => path;

    public ResultJsonField this[string key] =>
        Has(key) ? Member(key, element.GetProperty(key)) : throw new InputException($"'{PathOf(key)}' is missing", file);

    public bool Has(string key) => Require(JsonValueKind.Object, "an object").TryGetProperty(key, out _);

    public bool Is(string word) => element.ValueKind == JsonValueKind.String && element.ValueEquals(word);

    public string Text() => Require(JsonValueKind.String, "a string").GetString()!;

    /// <summary>A finite number, or NaN for null.</summary>
    public double Number() => IsNull ? double.NaN
        : Require(JsonValueKind.Number, "a number").TryGetDouble(out double value) && double.IsFinite(value) ? value
        : throw Refuse("a finite number");

    /// <summary>A number that the evidence cannot do without.</summary>
    public double Present() => IsNull ? throw new RejectionException($"'{path}' is null") : Number();

    /// <summary>Rejects a number that is further than allowed from what was found. Where nothing was, it must be null.</summary>
    public void RequireWithin(double allowed, double found, string source)
    {
        double value = Number();
        if (!(double.IsFinite(found) ? Math.Abs(value - found) <= allowed : IsNull))
        {
            throw new RejectionException($"'{path}' is {Show(value)}, but {source} {Show(found)}");
        }
    }

    public int Integer() =>
        Require(JsonValueKind.Number, "a number").TryGetInt32(out int value) ? value : throw Refuse("a whole number");

    public bool Flag() =>
        element.ValueKind is JsonValueKind.True or JsonValueKind.False ? element.GetBoolean() : throw Refuse("true or false");

    /// <summary>The place of the string among the words.</summary>
    public int Choice(string[] words) =>
        Array.IndexOf(words, Text()) is >= 0 and int index ? index : throw Refuse($"one of {string.Join(", ", words)}");

    public ConstraintSide Constraint() =>
        new((ConstraintKind)this["kind"].Choice(Keywords.Kinds), this["name"].Text(), (Side)this["side"].Choice(Keywords.Sides));

    public List<ResultJsonField> Items()
    {
        var items = new List<ResultJsonField>();
        foreach (JsonElement item in Require(JsonValueKind.Array, "an array").EnumerateArray())
        {
            items.Add(new ResultJsonField(item, file, $"{path}[{items.Count}]"));
        }
        return items;
    }

    /// <summary>The members of an object whose keys are names of the model, each with the index of its name.</summary>
    public List<(int Index, ResultJsonField Value)> Named(NameIndex names)
    {
        var members = new List<(int, ResultJsonField)>();
        foreach (JsonProperty member in Require(JsonValueKind.Object, "an object").EnumerateObject())
        {
            members.Add(names.TryFind(member.Name, out int index)
                ? (index, Member(member.Name, member.Value))
                : throw new RejectionException($"'{path}' does not fit: {names.Unknown(member.Name)}"));
        }
        return members;
    }

    public InputException Refuse(string expected) => new($"{(path.Length == 0 ? "a result" : $"'{path}'")} must be {expected}", file);

    private static string Show(double value) => double.IsFinite(value) ? value.ToString("R", CultureInfo.InvariantCulture) : "null";

    private ResultJsonField Member(string key, JsonElement value) => new(value, file, PathOf(key));

    private string PathOf(string key) => path.Length == 0 ? key : $"{path}.{key}";

    private JsonElement Require(JsonValueKind kind, string expected) => element.ValueKind == kind ? element : throw Refuse(expected);
}
