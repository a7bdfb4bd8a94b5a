using System.Globalization;

namespace Residua.Modeling.Scenarios;

internal enum ModelPart
{
    Rhs,
    Bounds,
    Cost,
    Matrix,
}

/// <summary>One term of <c>--perturb</c>. The size is the half-width of a uniform draw or the deviation of a normal one.</summary>
internal sealed record Noise(ModelPart Part, double Size, bool IsRelative, bool IsNormal)
{
    private const string NormalPrefix = "normal:";
    private static readonly string[] PartNames = ["rhs", "bounds", "cost", "matrix"];

    /// <summary>The terms of a text, in the order of <see cref="ModelPart"/>.</summary>
    public static List<Noise> ParseAll(string spec)
    {
        var noises = new List<Noise>();
        foreach (string term in spec.Split(',', StringSplitOptions.TrimEntries))
        {
            Noise noise = Parse(term);
            if (noises.Exists(other => other.Part == noise.Part))
            {
                throw new InputException($"the perturbation gives '{PartNames[(int)noise.Part]}' twice");
            }
            noises.Add(noise);
        }
        noises.Sort((a, b) => a.Part - b.Part);
        return noises;
    }

    public override string ToString() => string.Create(
        CultureInfo.InvariantCulture,
        $"{PartNames[(int)Part]}={(IsNormal ? NormalPrefix : "")}{(IsRelative ? 100 * Size : Size):G15}{(IsRelative ? "%" : "")}");

    private static Noise Parse(string term)
    {
        string[] halves = term.Split('=', 2, StringSplitOptions.TrimEntries);
        int part = Array.FindIndex(PartNames, name => name.Equals(halves[0], StringComparison.OrdinalIgnoreCase));
        if (part < 0 || halves.Length < 2)
        {
            throw new InputException(
                $"'{term}' is not a perturbation: write rhs, bounds, cost or matrix, then a size, as in rhs=5%");
        }

        bool isNormal = halves[1].StartsWith(NormalPrefix, StringComparison.OrdinalIgnoreCase), isRelative = halves[1].EndsWith('%');
        ReadOnlySpan<char> digits = halves[1].AsSpan()[(isNormal ? NormalPrefix.Length : 0)..^(isRelative ? 1 : 0)];
        return double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out double size) && size is >= 0 and < 1e15
            ? new Noise((ModelPart)part, isRelative ? size / 100 : size, isRelative, isNormal)
            : throw new InputException($"the size in '{term}' must be a number from 0 to 1e15, as in 5%, 0.1 or normal:5%");
    }
}
