using System.Globalization;

namespace Residua.Modeling.Scenarios;

/// <summary>One term of <c>--perturb</c>, such as <c>scale:rhs:demand*=normal:5%</c>.</summary>
/// <param name="Part">What is drawn: one of <see cref="Parts"/>.</param>
/// <param name="Names">What follows the part in a heading, or null for all.</param>
/// <param name="IsFactor">Whether one factor is drawn for all matches.</param>
/// <param name="Size">The half-width of a uniform draw, the deviation of a normal one, or the chance of a drop.</param>
/// <param name="IsRelative">Whether the size is a share of each value.</param>
/// <param name="IsNormal">Whether the draw is normal.</param>
internal sealed record Noise(string Part, string? Names, bool IsFactor, double Size, bool IsRelative, bool IsNormal)
{
    private const string NormalPrefix = "normal:";

    /// <summary>In the order of their draws, on which the scenarios of a seed depend.</summary>
    private static readonly string[] Parts = ["rhs", "bounds", "cost", "matrix", "lower", "upper", "rowlower", "rowupper", "drop"];

    public ParameterKind[] Kinds => Part switch
    {
        "bounds" => [ParameterKind.Lower, ParameterKind.Upper],
        "matrix" => [ParameterKind.Coefficient],
        _ => [ParameterKeywords.Read(Part)!.Value.Kind],
    };

    private string Heading => $"{(IsFactor ? ParameterKeywords.Scale + ":" : "")}{Part}{(Names is null ? "" : ":")}{Names}";

    /// <summary>The terms of a text, in a fixed order whatever their own.</summary>
    public static List<Noise> ParseAll(string spec)
    {
        var noises = new List<Noise>();
        foreach (string term in Terms(spec))
        {
            Noise noise = Parse(term.Trim());
            if (noises.Exists(other => other.Heading == noise.Heading))
            {
                throw new InputException($"the perturbation gives {Printable.Quote(noise.Heading)} twice");
            }
            noises.Add(noise);
        }
        return
        [
            .. noises.OrderBy(noise => (noise.IsFactor, Array.IndexOf(Parts, noise.Part)))
                .ThenBy(noise => noise.Names, StringComparer.Ordinal),
        ];
    }

    public override string ToString() => string.Create(
        CultureInfo.InvariantCulture,
        $"{Heading}={(IsNormal ? NormalPrefix : "")}{(IsRelative ? 100 * Size : Size):G15}{(IsRelative ? "%" : "")}");

    /// <summary>Cuts at each comma that is not part of a name, as the one in <c>rhs:demand[south,*]=5%</c> is.</summary>
    private static IEnumerable<string> Terms(string spec)
    {
        int start = 0;
        for (int comma = spec.IndexOf(','); comma >= 0; comma = spec.IndexOf(',', comma + 1))
        {
            string term = spec[start..comma];
            int bracket = spec.IndexOfAny(['[', ']', '(', ')'], comma);
            bool isOpen = term.AsSpan().CountAny('[', '(') > term.AsSpan().CountAny(']', ')') && bracket > 0 && spec[bracket] is ']' or ')';
            if (!term.Contains(':') || (term.Contains('=') && !isOpen))
            {
                yield return term;
                start = comma + 1;
            }
        }
        yield return spec[start..];
    }

    private static Noise Parse(string term)
    {
        int equals = term.LastIndexOf('=');
        (string keyword, string? names) = ParameterKeywords.Split(term[..Math.Max(equals, 0)]);
        ReadOnlySpan<char> word = keyword;
        bool isFactor = ParameterKeywords.TrimScale(ref word);
        string part = word.Trim().ToString().ToLowerInvariant() is not "coef" and var other ? other : "matrix";
        names = names?.Trim();
        if (!Parts.Contains(part) || names is "" || (isFactor && part == "drop"))
        {
            throw new InputException($"{Printable.Quote(term)} is not a perturbation: write rhs, bounds, cost, matrix or the heading "
                + "of a scenario file, then a size, as in rhs=5% or scale:rhs:demand*=10%");
        }

        string text = term[(equals + 1)..].Trim();
        bool isNormal = text.StartsWith(NormalPrefix, StringComparison.OrdinalIgnoreCase), isRelative = text.EndsWith('%');
        ReadOnlySpan<char> digits = text.AsSpan()[(isNormal ? NormalPrefix.Length : 0)..^(isRelative ? 1 : 0)];
        if (!double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out double size) || size is not (>= 0 and < 1e15))
        {
            throw new InputException($"the size in {Printable.Quote(term)} must be a number from 0 to 1e15, as in 5%, 0.1 or normal:5%");
        }
        size = isRelative ? size / 100 : size;
        return part == "drop" && (isNormal || size > 1)
            ? throw new InputException($"the size in {Printable.Quote(term)} is the chance of each row, from 0 to 1 or 100%")
            : new Noise(part, names, isFactor, size, isRelative, isNormal);
    }
}
