using Residua.Certificates;
using Residua.Elastic;
using Residua.Kernels;

namespace Residua.Methods.Residual.Lagrangian;

/// <summary>
/// The one form of everything that the residual method minimises: ½Ridge·‖x‖² + RadiusPrice·t + Σ φᵢ(rᵢ) within column bounds.
/// φᵢ charges the distance d of row i from [lᵢ − Wideningᵢt, uᵢ + Wideningᵢt] as d²/(2·Complianceᵢ) where the compliance is positive,
/// else as Priceᵢ·d; an infinite price makes the row hard. The objective is the row after the last, and t the column after it.
/// </summary>
internal sealed class PenaltyProgram(Instance instance)
{
    private readonly Problem problem = instance.Problem;

    public Instance Instance { get; } = instance;

    public NonlinearTerm[] NonlinearTerms { get; } = NonlinearTerm.Of(instance.Problem);

    public double[] ColumnLower { get; } = Lanes.Padded(instance.Problem.ColumnCount + 1);

    public double[] ColumnUpper { get; } = Lanes.Padded(instance.Problem.ColumnCount + 1);

    public double[] RowLower { get; } = new double[instance.Problem.RowCount + 1];

    /// <summary>Minus infinity charges the price for the whole value of the row.</summary>
    public double[] RowUpper { get; } = new double[instance.Problem.RowCount + 1];

    public double[] Price { get; } = new double[instance.Problem.RowCount + 1];

    public double[] Compliance { get; } = new double[instance.Problem.RowCount + 1];

    public double[] Widening { get; } = new double[instance.Problem.RowCount + 1];

    public double Ridge { get; set; }

    public double RadiusPrice { get; private set; }

    /// <summary>The terms whose Hessian H is held by the constraint H(x − Anchor) = 0.</summary>
    public bool[] IsFlat { get; } = new bool[NonlinearTerm.Of(instance.Problem).Length];

    public double[] Anchor { get; } = new double[instance.Problem.ColumnCount];

    /// <summary>Whether the program may have no lower bound.</summary>
    public bool MayBeUnbounded => Ridge == 0 && IsForced(problem.RowCount);

    /// <summary>The nearest value within a column's bounds.</summary>
    public double Project(int column, double value) => Math.Min(Math.Max(value, ColumnLower[column]), ColumnUpper[column]);

    public bool IsFree(int row) => double.IsNegativeInfinity(RowLower[row]) && double.IsPositiveInfinity(RowUpper[row]);

    public bool IsForced(int row) => double.IsNegativeInfinity(RowUpper[row]);

    /// <summary>
    /// Starts a program with nothing to minimise, whose hard constraints are a face that holds <paramref name="x"/>.
    /// </summary>
    public void RestrictToFace(Face face, ReadOnlySpan<double> x)
    {
        int rows = problem.RowCount, columns = problem.ColumnCount;
        face.ColumnLower.AsSpan(0, columns).CopyTo(ColumnLower);
        face.ColumnUpper.AsSpan(0, columns).CopyTo(ColumnUpper);
        face.RowLower.AsSpan(0, rows).CopyTo(RowLower);
        face.RowUpper.AsSpan(0, rows).CopyTo(RowUpper);
        x[..columns].CopyTo(Anchor);
        (RowLower[rows], RowUpper[rows]) = (double.NegativeInfinity, double.PositiveInfinity);
        Price.AsSpan().Fill(double.PositiveInfinity);
        Array.Clear(Compliance);
        Array.Clear(Widening);
        Array.Clear(IsFlat);
        Ridge = RadiusPrice = ColumnUpper[columns] = 0;
        for (int k = 0; k < problem.CurvedRows.Length; k++)
        {
            IsFlat[k] = NonlinearTerms[k].Hessian is not null && face.IsFlat(problem.CurvedRows[k]);
            if (NonlinearTerms[k].Function is not null)
            {
                // No convex constraint bounds a callback from below; see PenaltyContinuation.
                RowLower[NonlinearTerms[k].Row] = double.NegativeInfinity;
            }
        }
    }

    /// <summary>Moves the hard rows by the round-off that keeps them from a point, so that they surely have one.</summary>
    public void FitHardRowsTo(ReadOnlySpan<double> activity)
    {
        for (int i = 0; i < problem.RowCount; i++)
        {
            bool isFixed = RowLower[i] == RowUpper[i];
            RowLower[i] = isFixed ? activity[i] : Math.Min(RowLower[i], activity[i]);
            RowUpper[i] = isFixed ? activity[i] : Math.Max(RowUpper[i], activity[i]);
        }
    }

    /// <summary>Lets every hard row give way, for the square of its distance in the balanced matrix.</summary>
    public void SoftenHardRows()
    {
        for (int i = 0; i < problem.RowCount; i++)
        {
            Compliance[i] = 1 / (problem.Scaling.Rows[i] * problem.Scaling.Rows[i]);
        }
    }

    /// <summary>
    /// Turns the program into the search for a ray: the least c'd + ½ridge·‖d‖² over the directions that leave no constraint and
    /// meet no curvature. The minimum is zero unless the objective is unbounded.
    /// </summary>
    public void SeekRay(double ridge)
    {
        foreach (double[] bounds in (ReadOnlySpan<double[]>)[ColumnLower, ColumnUpper, RowLower, RowUpper, Anchor])
        {
            foreach (ref double bound in bounds.AsSpan())
            {
                bound = double.IsFinite(bound) ? 0 : bound;
            }
        }
        for (int k = 0; k < NonlinearTerms.Length; k++)
        {
            IsFlat[k] = !IsFree(NonlinearTerms[k].Row);
        }
        Ridge = ridge;
    }

    /// <summary>Charges a factor times the violation of a level, or times its square in the Euclidean norm.</summary>
    public void PenaliseLevel(int level, double factor)
    {
        for (int i = 0; i < problem.RowCount; i++)
        {
            if (problem.RowLevels[i] == level)
            {
                PenaliseRow(i, factor);
            }
        }
    }

    public void PenaliseRow(int row, double factor)
    {
        double weight = Instance.Weights[row];
        (RowLower[row], RowUpper[row]) = (Instance.RowLower[row], Instance.RowUpper[row]);
        switch (problem.Options.Norm)
        {
            case Norm.L2:
                Compliance[row] = 1 / (2 * factor * weight * weight);
                break;
            case Norm.L1:
                Price[row] = factor * weight;
                break;
            default:
                (Widening[row], RadiusPrice, ColumnUpper[problem.ColumnCount]) = (1 / weight, factor, double.PositiveInfinity);
                break;
        }
    }

    /// <summary>Charges a price times (f₀ − ceiling)⁺, which is the price times f₀ for a ceiling of minus infinity.</summary>
    public void PenaliseObjective(double price, double ceiling = double.NegativeInfinity) =>
        (Price[problem.RowCount], RowUpper[problem.RowCount]) = (price, ceiling);

    /// <summary>Charges a factor times ((f₀ − ceiling)⁺)².</summary>
    public void PenaliseSquaredObjective(double factor, double ceiling) =>
        (Compliance[problem.RowCount], RowUpper[problem.RowCount]) = (1 / (2 * factor), ceiling);

    /// <summary>Minimises ½‖x‖² among the points that share the anchor's objective.</summary>
    public void PenaliseLength()
    {
        Ridge = 1;
        if (problem.Hessian is not null)
        {
            IsFlat[^1] = true;
        }
    }
}
