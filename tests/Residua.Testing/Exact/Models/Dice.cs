using System.Globalization;
using System.Security.Cryptography;
using System.Text;

namespace Residua.Testing.Exact;

/// <summary>Draws numbers such as people type, from a stream that depends on its name alone.</summary>
internal sealed class Dice(string name)
{
    private readonly Random random = new(BitConverter.ToInt32(SHA256.HashData(Encoding.UTF8.GetBytes(name))));

    public static double Round(double value, int digits = 3) => double.IsFinite(value)
        ? double.Parse(value.ToString($"E{digits - 1}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
        : value;

    public double Uniform(double low, double high) => low + ((high - low) * random.NextDouble());

    /// <summary>A number of three digits.</summary>
    public double Number(double low, double high) => Round(Uniform(low, high));

    /// <summary>A whole number; both ends are included.</summary>
    public int Whole(int low, int high) => random.Next(low, high + 1);

    public double PowerOfTen(int low, int high) => Round(Math.Pow(10, Whole(low, high)));

    public bool Chance(double probability) => random.NextDouble() < probability;

    public T Pick<T>(params IReadOnlyList<T> choices) => choices[random.Next(choices.Count)];

    public T[] Sample<T>(IEnumerable<T> items, int count) => [.. items.OrderBy(_ => random.Next()).Take(count)];
}
