using Residua.Algebra;
using Residua.Answers;
using Residua.Elastic;
using Residua.Kernels;
using Residua.Modeling;

namespace Residua.Certificates;

/// <summary>
/// How far a point may lie off the optimal face of a model with quadratic rows, and what that is worth to a later stage.
/// A gap of ε lets x slide √ε along a curved row, and the next optimum follows x in first order, so the gap cannot tell.
/// The error in the optimality conditions can: a force ρ left over moves x by about ρ/κ, where κ is the least curvature
/// that the multipliers give to a row they flatten. All lengths are in the columns of the balanced matrix.
/// </summary>
internal sealed class Drift<T> where T : unmanaged, ILane<T>
{
    private const double UnitRoundOff = 1e-16;

    private readonly Problem problem;
    private readonly Evaluation<T> point;
    private readonly Face face;
    private readonly double[] scales, slopes, curvatures, product, sizes;
    private readonly int[][] columnsOf;
    private readonly bool[] wasFlat;

    public Drift(Problem problem, Evaluation<T> point, Face face)
    {
        (this.problem, this.point, this.face) = (problem, point, face);
        scales = problem.Scaling.Columns;
        slopes = new double[problem.RowCount];
        curvatures = new double[problem.CurvedRows.Length];
        wasFlat = new bool[curvatures.Length];
        product = new double[problem.ColumnCount];
        sizes = new double[problem.ColumnCount];
        columnsOf = Array.ConvertAll(
            problem.CurvedRows, row => row.Hessian!.Entries.ToArray().Where(e => e.Row == e.Column).Select(e => e.Row).ToArray());
        SparseMatrix rows = problem.Base.ByRow;
        for (int i = 0; i < slopes.Length; i++)
        {
            slopes[i] = rows.IndicesOf(i).IsEmpty ? 0 : 1 / Scaling.Balancing(rows, i, scales, geometric: false);
        }
        foreach ((int k, CurvedRow row) in problem.CurvedRows.Index())
        {
            curvatures[k] = row.Hessian!.LargestEntry(scales);
            slopes[row.Row] = Math.Max(slopes[row.Row], curvatures[k]);
        }
    }

    /// <summary>The estimate, over the stages passed since <see cref="Reset"/>.</summary>
    public double Distance { get; private set; }

    public void Reset()
    {
        Distance = 0;
        Array.Clear(wasFlat);
    }

    /// <summary>Takes in a stage that has just been weighed and has narrowed the face.</summary>
    /// <param name="y">Its row multipliers.</param>
    /// <param name="level">Its level, if it has one.</param>
    /// <param name="dualNorm">‖y/w‖ of that level, in the dual norm.</param>
    public void Add(double[] y, int level = int.MaxValue, double dualNorm = 0)
    {
        double largest = MeasureForces(y), stray = 0;

        // Euclidean shifts are read from the point, so they carry its error even where no row is flattened.
        double compliance = problem.Options.Norm == Norm.L2 && dualNorm > 0 ? 1 / largest : 0;
        for (int k = 0; k < wasFlat.Length; k++)
        {
            CurvedRow row = problem.CurvedRows[k];
            bool flat = face.IsFlat(row);

            // A Euclidean shift fixes Hx even where its multiplier is too small to flatten the row.
            bool moves = problem.Options.Norm == Norm.L2 && problem.RowLevels[row.Row] == level
                && Math.Abs(Shift(row.Row)) > problem.Options.Tolerance * slopes[row.Row];
            if ((flat && !wasFlat[k]) || moves)
            {
                double own = 1 / Math.Max(Math.Abs(y[row.Row]) * curvatures[k], 1e-100);
                compliance = Math.Max(compliance, own);

                // A shift too small beside the others to get a multiplier says nothing of where the face lies.
                Distance = Math.Max(Distance, y[row.Row] == 0 ? 1 : 0);
                foreach (int j in columnsOf[k])
                {
                    IncludeColumn(j, own, Math.Abs(point.ReducedCosts[j]) + (UnitRoundOff * sizes[j]));
                }
            }
            stray = flat ? stray : Math.Max(stray, Math.Abs(y[row.Row]) * slopes[row.Row]);
            wasFlat[k] = flat;
        }
        if (compliance == 0)
        {
            return;
        }

        // Round-off in a column's own sum counts only against the rows that bend in that column.
        for (int j = 0; j < sizes.Length; j++)
        {
            IncludeColumn(j, compliance, Math.Abs(point.ReducedCosts[j]) - (RoundOff.Fine * sizes[j]));
        }
        Distance = Math.Max(Distance, Math.Max(compliance * stray, OfRows(y, level, dualNorm, compliance)));
        if (problem.Options.Norm == Norm.L2 && dualNorm > 0)
        {
            Distance = Math.Max(Distance, OfShifts(y, level, dualNorm, compliance));
        }
    }

    /// <summary>What the optimum of a later stage may change by: the distance, times the forces on its quadratic rows.</summary>
    public double Worth(StageProof proof)
    {
        if (Distance == 0)
        {
            return 0;
        }

        double force = 0;
        Array.Clear(product);
        for (int k = 0; k < wasFlat.Length; k++)
        {
            CurvedRow row = problem.CurvedRows[k];
            if (wasFlat[k])
            {
                row.Hessian!.AddProduct(row.Sign, proof.Curvature, product);
            }

            // The value of a flat row is exact on the face, unless it is a Euclidean shift read from the point.
            bool isExact = wasFlat[k] && (problem.Options.Norm != Norm.L2 || problem.RowLevels[row.Row] == Problem.HardLevel);
            force += isExact ? 0 : Math.Abs(proof.Rows[row.Row]) * slopes[row.Row];
        }
        for (int j = 0; j < product.Length; j++)
        {
            force += face.ColumnLower[j] < face.ColumnUpper[j] ? Math.Abs(product[j]) * scales[j] : 0;
        }
        return Distance * force;
    }

    /// <summary>Sums the sizes of the forces on each column, and returns the largest force of all.</summary>
    private double MeasureForces(double[] y)
    {
        double largest = point.GradientScale;
        SparseMatrix rows = point.Instance.ByRow;
        Array.Clear(sizes);
        for (int i = 0; i < slopes.Length; i++)
        {
            largest = Math.Max(largest, Math.Abs(y[i]) * slopes[i]);
            for (int p = rows.Starts[i]; y[i] != 0 && p < rows.Starts[i + 1]; p++)
            {
                sizes[rows.Indices[p]] += Math.Abs(y[i] * rows.Values[p]);
            }
        }
        foreach (CurvedRow row in problem.CurvedRows)
        {
            if (y[row.Row] != 0)
            {
                row.Hessian!.AddMagnitude(y[row.Row], point.X, sizes);
            }
        }
        return largest;
    }

    // A multiplier and the distance from its bound cannot both be right, so the smaller of the two is the error.
    private void IncludeColumn(int j, double compliance, double force)
    {
        double bound = (point.ReducedCosts[j] < 0 ? face.ColumnUpper : face.ColumnLower)[j];
        Distance = Math.Max(Distance, Math.Min(compliance * force * scales[j], Math.Abs(bound - point.X[j]) / scales[j]));
    }

    // Euclidean shifts are ξᵢ = V·yᵢ / (wᵢ²‖y/w‖). A row far smaller than the others can miss that and leave V exact.
    private double OfShifts(double[] y, int level, double dualNorm, double compliance)
    {
        double[] weights = point.Instance.Weights;
        double squares = 0, error = 0;
        for (int i = 0; i < slopes.Length; i++)
        {
            squares += problem.RowLevels[i] == level ? Math.Pow(weights[i] * Shift(i), 2) : 0;
        }
        for (int i = 0; i < slopes.Length; i++)
        {
            if (problem.RowLevels[i] == level && y[i] != 0 && slopes[i] > 0)
            {
                double stiffness = weights[i] * weights[i] * dualNorm / Math.Sqrt(squares), shift = Shift(i);
                double roundOff = RoundOff.Fine * (point.Rows.Sizes[i] + Math.Abs(shift));
                double miss = Math.Abs(shift - (y[i] / stiffness)) - roundOff;
                error = Math.Max(error, miss * Math.Min(compliance * stiffness * slopes[i], 1 / slopes[i]));
            }
        }
        return error;
    }

    private double Shift(int row) =>
        point.Rows[row] - Math.Min(Math.Max(point.Rows[row], point.Instance.RowLower[row]), point.Instance.RowUpper[row]);

    private double OfRows(double[] y, int level, double dualNorm, double compliance)
    {
        double error = 0;
        for (int i = 0; i < slopes.Length; i++)
        {
            double force = Math.Abs(y[i]), bound = (y[i] > 0 ? face.RowUpper : face.RowLower)[i];
            if (force == 0 || slopes[i] == 0)
            {
                continue;
            }
            if (double.IsInfinity(bound) && problem.RowLevels[i] == level)
            {
                // A row that the 1-norm has opened must pay its whole weight.
                force = Math.Abs((dualNorm * point.Instance.Weights[i]) - force);
                bound = (y[i] > 0 ? point.Instance.RowUpper : point.Instance.RowLower)[i];
            }
            error = Math.Max(error, Math.Min(compliance * force * slopes[i], Math.Abs(bound - point.Rows[i]) / slopes[i]));
        }
        return error;
    }
}
