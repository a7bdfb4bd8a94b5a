using Residua.Kernels;

namespace Residua.Algebra;

/// <summary>
/// The symmetric matrix H of the form ½x'Hx, as its lower triangle (Row ≥ Column), sorted by column and then row.
/// Its size does not depend on the number of variables, so a model may hold thousands.
/// </summary>
internal sealed class Hessian
{
    // The key of a place is column·Stride + row. A long hashes to the exclusive or of its halves, so a stride near a power of two
    // would crowd the n²/2 places of a dense matrix into about n buckets. This one is 2³² over the golden ratio.
    private const long Stride = 2_654_435_761;

    private readonly (int Row, int Column, double Value)[] entries;

    private Hessian((int Row, int Column, double Value)[] entries) => this.entries = entries;

    public ReadOnlySpan<(int Row, int Column, double Value)> Entries => entries;

    /// <summary>The entries of a Hessian that may be absent.</summary>
    public static ReadOnlySpan<(int Row, int Column, double Value)> EntriesOf(Hessian? hessian) => hessian?.entries;

    /// <summary>The Hessian of Σ coefficient·x[first]·x[second], or null when the terms cancel.</summary>
    public static Hessian? OfTerms(IEnumerable<(int First, int Second, double Coefficient)> terms)
    {
        var sums = new Dictionary<long, double>();
        foreach ((int first, int second, double coefficient) in terms)
        {
            long key = Key(first, second);
            sums[key] = sums.GetValueOrDefault(key) + (first == second ? 2 * coefficient : coefficient);
        }

        long[] keys = [.. sums.Keys];
        Array.Sort(keys);
        var lower = new List<(int, int, double)>(keys.Length);
        foreach (long key in keys)
        {
            if (sums[key] != 0)
            {
                lower.Add(((int)(key % Stride), (int)(key / Stride), sums[key]));
            }
        }
        return lower.Count == 0 ? null : new Hessian([.. lower]);
    }

    /// <summary>A number for a pair of variables, which rises with their place in the lower triangle.</summary>
    public static long Key(int first, int second) => (Math.Min(first, second) * Stride) + Math.Max(first, second);

    /// <summary>½x'Hx as terms coefficient·x[first]·x[second]: the inverse of <see cref="OfTerms"/>.</summary>
    public (int First, int Second, double Coefficient)[] Terms() =>
        Array.ConvertAll(entries, e => (e.Column, e.Row, e.Row == e.Column ? e.Value / 2 : e.Value));

    public Hessian Times(double factor) => new(Array.ConvertAll(entries, e => (e.Row, e.Column, e.Value * factor)));

    /// <summary>The size of the largest entry of SHS, for the diagonal matrix S of some scales.</summary>
    public double LargestEntry(ReadOnlySpan<double> scales)
    {
        double largest = 0;
        foreach ((int row, int column, double value) in entries)
        {
            largest = Math.Max(largest, Math.Abs(value) * scales[row] * scales[column]);
        }
        return largest;
    }

    /// <summary>½x'Hx.</summary>
    public double Value(ReadOnlySpan<double> x)
    {
        double sum = 0;
        foreach ((int row, int column, double value) in entries)
        {
            sum += (row == column ? 0.5 : 1) * value * x[row] * x[column];
        }
        return sum;
    }

    /// <summary>result += factor·Hx.</summary>
    public void AddProduct(double factor, ReadOnlySpan<double> x, Span<double> result)
    {
        foreach ((int row, int column, double value) in entries)
        {
            result[row] += factor * value * x[column];
            if (row != column)
            {
                result[column] += factor * value * x[row];
            }
        }
    }

    /// <summary>Adds the terms of factor·Hx.</summary>
    public void AddProduct(double factor, ReadOnlySpan<double> x, CompensatedSums sums)
    {
        foreach ((int row, int column, double value) in entries)
        {
            sums.Add(row, value, x[column], factor);
            if (row != column)
            {
                sums.Add(column, value, x[row], factor);
            }
        }
    }

    /// <summary>Adds the terms of ½x'Hx to one of the sums.</summary>
    public void AddValue(ReadOnlySpan<double> x, CompensatedSums sums, int index)
    {
        foreach ((int row, int column, double value) in entries)
        {
            sums.Add(index, x[row], x[column], row == column ? 0.5 * value : value);
        }
    }

    /// <summary>result += |factor|·|H||x|, the size of the terms that a product sums.</summary>
    public void AddMagnitude(double factor, ReadOnlySpan<double> x, Span<double> result)
    {
        foreach ((int row, int column, double value) in entries)
        {
            result[row] += Math.Abs(factor * value * x[column]);
            if (row != column)
            {
                result[column] += Math.Abs(factor * value * x[row]);
            }
        }
    }
}
