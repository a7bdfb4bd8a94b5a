namespace Residua.Testing;

/// <summary>
/// Minimises ‖Dx‖ for a diagonal D by Wolfe's nearest-point method, with HiGHS's simplex to find each vertex. The answer is a
/// mean of vertices, exact to round-off, where HiGHS's QP solver gives up on many degenerate programs.
/// </summary>
internal sealed class NearestPoint
{
    private const int MostVertices = 1000;
    private const double RoundOff = 1e-13;

    private readonly double[] diagonal;
    private readonly List<double[]> corral;
    private List<double> shares = [1];

    private NearestPoint(double[] diagonal, double[] start) => (this.diagonal, corral) = (diagonal, [start]);

    private double[] Point => [.. diagonal.Select((_, j) => corral.Zip(shares, (vertex, share) => share * vertex[j]).Sum())];

    /// <summary>
    /// The minimiser of a program with a diagonal Hessian and no cost, from a feasible point; null where HiGHS fails.
    /// </summary>
    public static double[]? Find(QuadraticProgram program, double[] start, double tolerance)
    {
        double[] diagonal = new double[program.ColumnCount];
        program.Hessian.ForEach(entry => diagonal[entry.Row] = Math.Sqrt(entry.Value));
        var search = new NearestPoint(diagonal, start);

        // The answer is no longer than the start, so a box that holds that ball cuts nothing off, and leaves no ray.
        QuadraticProgram boxed = program.Copy();
        double radius = 1 + Norm.L2.Of(search.Image(start));
        foreach ((_, int j, _) in program.Hessian)
        {
            boxed.ColumnLower[j] = Math.Max(boxed.ColumnLower[j], -radius / diagonal[j]);
            boxed.ColumnUpper[j] = Math.Min(boxed.ColumnUpper[j], radius / diagonal[j]);
        }
        boxed.ClearObjective();
        using Highs highs = new Highs().Tolerance(tolerance).Set("presolve", "off").Pass(boxed);
        return search.Run(highs, RoundOff * radius);
    }

    private static double Dot(double[] a, double[] b) => a.Zip(b, (p, q) => p * q).Sum();

    private static double[] Plus(double[] a, double factor, double[] b) => [.. a.Zip(b, (p, q) => p + (factor * q))];

    private double[] Image(double[] x) => [.. x.Zip(diagonal, (value, scale) => value * scale)];

    private double[]? Run(Highs highs, double negligible)
    {
        int[] columns = [.. Enumerable.Range(0, diagonal.Length)];
        for (int count = 0; count < MostVertices; count++)
        {
            double[] point = Point, image = Image(point);
            double length = Norm.L2.Of(image);
            if (length <= negligible)
            {
                return point;
            }

            double[] gradient = Array.ConvertAll(Image(image), slope => slope / length);
            highs.ChangeCosts(columns, gradient);
            if (highs.Run() != HighsStatus.Optimal)
            {
                return null;
            }
            if (length - highs.Objective <= 100 * negligible)
            {
                return point;
            }
            corral.Add(highs.Solution().X);
            shares.Add(0);
            Descend();
        }
        return null;
    }

    /// <summary>
    /// Moves to the nearest point of the corral's affine hull, and drops each vertex whose share reaches zero on the way.
    /// </summary>
    private void Descend()
    {
        double[] target;
        while ((target = AffineShares()).Any(share => share < 0))
        {
            (double step, int leaving) =
                Enumerable.Range(0, target.Length).Where(k => target[k] < 0).Min(k => (shares[k] / (shares[k] - target[k]), k));
            shares = [.. shares.Zip(target, (share, goal) => Math.Max(0, share + (step * (goal - share))))];
            shares.RemoveAt(leaving);
            corral.RemoveAt(leaving);
        }
        shares = [.. target];
    }

    /// <summary>Least squares over the edges from the first vertex, by Gram–Schmidt. Each vector carries its own shares.</summary>
    private double[] AffineShares()
    {
        (double[] Image, double[] Shares)[] vertices =
            [.. corral.Select((vertex, k) => (Image(vertex), corral.Select((_, other) => other == k ? 1.0 : 0).ToArray()))];
        var edges = new List<(double[] Image, double[] Shares)>();
        foreach ((double[] image, double[] unit) in vertices.Skip(1))
        {
            edges.Add(Orthogonal((Plus(image, -1, vertices[0].Image), Plus(unit, -1, vertices[0].Shares))));
        }
        return Orthogonal(vertices[0]).Shares;

        // A second pass removes what round-off left of the first.
        (double[] Image, double[] Shares) Orthogonal((double[] Image, double[] Shares) vector)
        {
            foreach ((double[] image, double[] edgeShares) in edges.Concat(edges))
            {
                double factor = -Dot(vector.Image, image) / Dot(image, image);
                vector = (Plus(vector.Image, factor, image), Plus(vector.Shares, factor, edgeShares));
            }
            return vector;
        }
    }
}
