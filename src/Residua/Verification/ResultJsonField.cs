using System.Text.Json;
using Residua.Results;

namespace Residua.Verification;

/// <summary>A value in a stored result. Reading it as what it is not is an input error that names its path.</summary>
internal readonly struct ResultJsonField(JsonElement element, string file, string path)
{
    public bool IsNull => element.ValueKind == JsonValueKind.Null;

    public string Path => path;

    public JsonElement Element => element;

    public ResultJsonField this[string key] =>
        Has(key) ? Member(key, element.GetProperty(key)) : throw new InputException($"'{PathOf(key)}' is missing", file);

    public bool Has(string key) => Require(JsonValueKind.Object, "an object").TryGetProperty(key, out _);

    public bool Is(string word) => element.ValueKind == JsonValueKind.String && element.ValueEquals(word);

    public string Text() => Require(JsonValueKind.String, "a string").GetString()!;

    /// <summary>A finite number, or NaN for null.</summary>
    public double Number() => IsNull ? double.NaN
        : Require(JsonValueKind.Number, "a number").TryGetDouble(out double value) && double.IsFinite(value) ? value
        : throw Refuse("a finite number");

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

    public List<(string Key, ResultJsonField Value)> Members()
    {
        var members = new List<(string, ResultJsonField)>();
        foreach (JsonProperty member in Require(JsonValueKind.Object, "an object").EnumerateObject())
        {
            members.Add((member.Name, Member(member.Name, member.Value)));
        }
        return members;
    }

    private ResultJsonField Member(string key, JsonElement value) => new(value, file, PathOf(key));

    private string PathOf(string key) => path.Length == 0 ? key : $"{path}.{key}";

    private JsonElement Require(JsonValueKind kind, string expected) => element.ValueKind == kind ? element : throw Refuse(expected);

    private InputException Refuse(string expected) =>
        new($"{(path.Length == 0 ? "a result" : $"'{path}'")} must be {expected}", file);
}
