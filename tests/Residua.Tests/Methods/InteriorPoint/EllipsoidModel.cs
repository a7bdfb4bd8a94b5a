using Residua.Algebra;
using Residua.Tests.Accuracy;

namespace Residua.Tests.Methods.InteriorPoint;

/// <summary>
/// Balls, flat ellipsoids, paraboloids and half-spaces around scattered centres, in random units and under random options.
/// The answer is not known: the certifier is the judge. Every status occurs.
/// </summary>
internal sealed class EllipsoidModel
{
    private readonly Random random;
    private readonly Draft draft;
    private readonly double[] centre;
    private readonly double unit, scatter;

    public EllipsoidModel(int seed, int columnCount)
    {
        random = new Random(seed);
        draft = new Draft(random.Next(1, 6 + Math.Min(2 * columnCount, 40)), columnCount);
        unit = Pick(1, 1, 1e-2, 30, 1e3);
        scatter = Pick(0, 0.1, 1, 3) * unit;
        double offset = Pick(0, 1, 10) * unit, bounded = Pick(0, 0.5, 1), curved = Pick(0.2, 0.5, 1), price = Pick(1, 1e-2, 1e3);
        centre = [.. draft.Cost.Select(_ => offset * Signed())];
        for (int j = 0; j < columnCount; j++)
        {
            draft.Cost[j] = price * Signed();
            draft.ColumnLower[j] = random.NextDouble() < bounded ? centre[j] - (unit * random.NextDouble())
                : double.NegativeInfinity;
            draft.ColumnUpper[j] = random.NextDouble() < bounded ? centre[j] + (unit * random.NextDouble())
                : double.PositiveInfinity;
        }
        for (int i = 0; i < draft.Rows.Length; i++)
        {
            DrawRow(i, i == 0 || random.NextDouble() < curved);
        }
        draft.Hessian = random.Next(3) == 0 ? DrawHessian()?.Times(price / unit) : null;

        double hard = Pick(0, 0, 0.3), spread = Pick(1, 10);
        Model = draft.Finish(maximize: random.Next(2) == 0);
        Options = new CorrectionOptions
        {
            Norm = (Norm)random.Next(3),
            Stage = Stage.Normal,
            Relax = random.Next(4) == 0 ? Relax.All : Relax.Rows,
            Rules = [.. Model.RowNames.Select(
                name => new Rule(name) { Weight = random.NextDouble() < hard ? Rule.Hard : Math.Pow(spread, Signed()) })],
            Threads = 1,
        };
    }

    public Model Model { get; }

    public CorrectionOptions Options { get; }

    private double Signed() => (2 * random.NextDouble()) - 1;

    private double Pick(params double[] choices) => choices[random.Next(choices.Length)];

    private Hessian? DrawHessian()
    {
        int count = centre.Length;
        if (random.Next(3) > 0)
        {
            return random.Next(2) == 0
                ? Hessian.OfTerms(Enumerable.Range(0, count).Select(j => (j, j, 1.0)))
                : Draft.SumOfSquares(random, count, random.Next(1, 2 * count));
        }

        int size = random.Next(1, Math.Min(count, 30) + 1), first = random.Next(count - size + 1);
        double[][] factors =
            [.. Enumerable.Range(0, random.Next(1, size + 2)).Select(_ => centre[..size].Select(_ => Signed()).ToArray())];
        return Hessian.OfTerms(
            from a in Enumerable.Range(0, size)
            from b in Enumerable.Range(0, size)
            select (first + a, first + b, factors.Sum(f => f[a] * f[b])));
    }

    // ½(x − p)'H(x − p) + a'(x − p) ≤ room, for a point p near the centre.
    private void DrawRow(int i, bool curved)
    {
        Hessian? hessian = draft.Curvatures[i] = curved ? DrawHessian()?.Times(1 / unit) : null;
        double[] point = Array.ConvertAll(centre, value => value + (scatter * Signed())), row = draft.Rows[i];
        bool sloped = hessian is null || random.Next(3) == 0;
        for (int j = 0; sloped && j < row.Length; j++)
        {
            row[j] = random.NextDouble() < 5.0 / row.Length ? Signed() : 0;
        }
        hessian?.AddProduct(-1, point, row);
        double value = row.Zip(point, (a, x) => a * x).Sum() + (hessian?.Value(point) ?? 0);
        bool equality = hessian is null && random.Next(5) == 0;
        draft.RowUpper[i] = value + (equality ? 0 : unit * (0.1 + random.NextDouble()));
        draft.RowLower[i] = equality ? value : double.NegativeInfinity;
        if (random.Next(3) == 0)
        {
            draft.ScaleRow(i, -1);
            (draft.RowLower[i], draft.RowUpper[i]) = (draft.RowUpper[i], draft.RowLower[i]);
        }
    }
}
