using Residua.Algebra;
using Residua.Modeling;

namespace Residua.Tests.Methods.Residual;

/// <summary>Models with callbacks, each with a twin that says the same without them.</summary>
internal static class CallbackModels
{
    /// <summary>The same model with its convex quadratic rows and its minimised quadratic objective given as callbacks.</summary>
    public static Model Hide(Model model) => new(model.Data with
    {
        CurvedRows = Array.ConvertAll(model.Data.CurvedRows,
            row => row.Sign > 0 ? new CurvedRow(row.Row, null, AsCallback(row.Hessian!)) : row),
        Hessian = null,
        ObjectiveFunction = model.Data.Hessian is { } hessian ? AsCallback(hessian) : null,
    });

    /// <summary>
    /// Minimises ‖Bx − b‖₁ + curvature·‖x‖² subject to ‖x − c‖₁ ≤ 1 and random linear rows that mostly miss that set.
    /// The twin has a variable for each absolute value, in hard rows.
    /// </summary>
    public static (Model Model, Model Twin, Rule[] TwinRules) Kinked(int seed, int size, double curvature)
    {
        var random = new Random(seed);
        double[] Draw() => [.. Enumerable.Range(0, size).Select(_ => Math.Round((4 * random.NextDouble()) - 2, 2))];
        (double[] Slope, double Offset)[] fit = [.. Enumerable.Range(0, size).Select(_ => (Draw(), Draw()[0]))];
        (double[] Slope, double Offset)[] ball =
            [.. Draw().Select((centre, j) => (Enumerable.Range(0, size).Select(k => k == j ? 1.0 : 0).ToArray(), centre))];
        (double[] Slope, double Offset)[] rows = [.. Enumerable.Range(0, 3).Select(_ => (Draw(), 2 * Draw()[0]))];

        ModelBuilder builder = new(), twin = new();
        AddLinearPart(builder, size, rows);
        builder.AddConstraint("ball", SumOfKinks(ball, 0), 1);
        builder.Minimize(SumOfKinks(fit, curvature));

        Variable[] x = AddLinearPart(twin, size, rows);
        twin.AddConstraint("ball", Epigraph(twin, x, ball, "ball") <= 1);
        twin.Minimize(Epigraph(twin, x, fit, "fit") + (curvature * Expression.Sum(x.Select(v => v * v))));
        return (builder.Build(), twin.Build(), [new Rule("kink*") { Weight = Rule.Hard }]);
    }

    private static ConvexFunction AsCallback(Hessian hessian) => (x, subgradient) =>
    {
        hessian.AddProduct(1, x, subgradient);
        return hessian.Value(x);
    };

    private static Variable[] AddLinearPart(ModelBuilder builder, int size, (double[] Slope, double Offset)[] rows)
    {
        Variable[] x = [.. Enumerable.Range(0, size).Select(j => builder.AddVariable($"x{j}",
            j % 2 == 0 ? double.NegativeInfinity : -1, j % 3 == 0 ? 1 : double.PositiveInfinity))];
        foreach ((int i, (double[] slope, double offset)) in rows.Index())
        {
            builder.AddConstraint($"row{i}", Linear(x, slope) >= offset);
        }
        return x;
    }

    private static Expression Linear(Variable[] x, double[] slope) => Expression.Sum(x.Select((v, j) => slope[j] * v));

    private static Expression Epigraph(ModelBuilder builder, Variable[] x, (double[] Slope, double Offset)[] kinks, string name)
    {
        Expression sum = 0;
        foreach ((int k, (double[] slope, double offset)) in kinks.Index())
        {
            Variable size = builder.AddVariable($"{name}{k}");
            builder.AddConstraint($"kink-{name}{k}+", size - Linear(x, slope) >= -offset);
            builder.AddConstraint($"kink-{name}{k}-", size + Linear(x, slope) >= offset);
            sum += size;
        }
        return sum;
    }

    private static ConvexFunction SumOfKinks((double[] Slope, double Offset)[] kinks, double curvature) => (x, subgradient) =>
    {
        double sum = 0;
        foreach ((double[] slope, double offset) in kinks)
        {
            double value = System.Numerics.Tensors.TensorPrimitives.Dot(slope, x) - offset;
            sum += Math.Abs(value);
            for (int j = 0; j < x.Length; j++)
            {
                subgradient[j] += value < 0 ? -slope[j] : slope[j];
            }
        }
        for (int j = 0; j < x.Length; j++)
        {
            sum += curvature * x[j] * x[j];
            subgradient[j] += 2 * curvature * x[j];
        }
        return sum;
    };
}
