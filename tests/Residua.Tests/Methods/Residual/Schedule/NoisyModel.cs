using System.Numerics.Tensors;

namespace Residua.Tests.Methods.Residual.Schedule;

/// <summary>
/// min c'x subject to aᵢ'x ≤ bᵢ with free x, built backwards from its generalised solution x̄, its least shifts ξ̄ and the
/// multipliers λ̄ of the corrected model: the first row makes Σ yᵢaᵢ vanish for a subgradient y of the norm at ξ̄,
/// and c = −Σ λ̄ᵢaᵢ.
/// </summary>
internal sealed class NoisyModel
{
    private readonly Random random;
    private readonly double[][] rows;
    private readonly double[] bounds, cost;

    public NoisyModel(int seed, Norm norm)
    {
        random = new Random(seed);
        int columns = random.Next(2, 7), moved = random.Next(2, columns + 2), tight = columns + 1 - moved;
        Point = Draw(columns, -2, 2);
        rows = [.. Enumerable.Range(0, moved + tight + 3).Select(_ => Draw(columns, -1, 1))];
        Shifts = [.. Draw(moved, 0.5, 2), .. new double[tight + 3]];

        // In the 1-norm a moved row may move further, so only a common multiplier on those rows leaves x̄ optimal.
        Multipliers = [.. norm == Norm.L2 ? Draw(moved, 0, 1) : new double[moved], .. Draw(tight, 0.1, 1), 0, 0, 0];
        double[] y = norm == Norm.L2 ? Shifts : Array.ConvertAll(Shifts, shift => (double)Math.Sign(shift));
        Array.Clear(rows[0]);
        rows[0] = Combination(y, -1 / y[0]);
        cost = Combination(Multipliers, -1);
        bounds = [.. rows.Select((row, i) => TensorPrimitives.Dot<double>(row, Point) - Shifts[i] + (i < moved + tight ? 0 : 1))];
    }

    public double[] Point { get; }

    public double[] Shifts { get; }

    public double[] Multipliers { get; }

    public int RowCount => rows.Length;

    public double Objective => TensorPrimitives.Dot<double>(cost, Point);

    public double SquaredLength => TensorPrimitives.SumOfSquares<double>(Point);

    /// <summary>The model with each function, the objective too, off by a constant below ε; and those functions fᵢ^ε.</summary>
    public (Model Model, Func<double[], double[]> Rows) WithNoise(double epsilon)
    {
        double[] noisy = [.. bounds.Zip(Draw(RowCount, -epsilon, epsilon), (bound, noise) => bound + noise)];
        var builder = new ModelBuilder();
        Variable[] x = [.. Point.Select((_, j) => builder.AddVariable($"x{j}", double.NegativeInfinity))];
        for (int i = 0; i < RowCount; i++)
        {
            builder.AddConstraint($"r{i}", Expression.Sum(rows[i].Zip(x, (a, v) => a * v)) <= noisy[i]);
        }
        builder.Minimize(Expression.Sum(cost.Zip(x, (c, v) => c * v)) + Draw(1, -epsilon, epsilon)[0]);
        return (builder.Build(), point => [.. rows.Select((row, i) => TensorPrimitives.Dot<double>(row, point) - noisy[i])]);
    }

    /// <summary>‖(f − ξ̄)⁺‖.</summary>
    public double Excess(double[] values) =>
        Math.Sqrt(values.Zip(Shifts, (f, shift) => Math.Pow(Math.Max(0, f - shift), 2)).Sum());

    private double[] Draw(int count, double low, double high) =>
        [.. Enumerable.Range(0, count).Select(_ => low + ((high - low) * random.NextDouble()))];

    private double[] Combination(double[] weights, double factor) =>
        [.. Point.Select((_, j) => factor * rows.Zip(weights, (row, weight) => weight * row[j]).Sum())];
}
