using Residua.Elastic;
using Residua.Kernels;
using Residua.Methods.Residual.NonSmooth;

namespace Residua.Methods.Residual.InnerSolvers;

/// <summary>Why an inner solver gave a subproblem back.</summary>
internal enum InnerEnd
{
    Converged,

    /// <summary>The allowance of iterations or the time ran out.</summary>
    Interrupted,

    /// <summary>No step helps: round-off, or a kink of a callback.</summary>
    Stalled,
}

/// <summary>
/// What an inner solver minimises: Σ (Linearⱼdⱼ + ½Ridgeⱼdⱼ²) + Σ φᵢ(Δrᵢ) over a box of steps d from a centre. Δrᵢ is the
/// change of row i, and the slope of φᵢ is the multiplier yᵢ: Stiffnessᵢ times the distance beyond [RowLowerᵢ, RowUpperᵢ], at
/// most Priceᵢ in size. The row after the last is the objective, and the column after the last is the ∞-norm's radius, which
/// widens row i by Wideningᵢ. Working in steps keeps the round-off of x and Ax out of the multipliers.
/// </summary>
internal sealed class Subproblem(Instance instance)
{
    public Instance Instance { get; } = instance;

    public double[] Centre { get; } = Columns(instance);

    public double[] StepLower { get; } = Columns(instance);

    public double[] StepUpper { get; } = Columns(instance);

    public double[] Linear { get; } = Columns(instance);

    public double[] Ridge { get; } = Columns(instance);

    /// <summary>The inverse of an estimate of the Hessian's diagonal. Gradients are measured in it.</summary>
    public double[] Metric { get; } = Columns(instance);

    public double[] RowLower { get; } = Rows(instance);

    public double[] RowUpper { get; } = Rows(instance);

    public double[] Stiffness { get; } = Rows(instance);

    public double[] Price { get; } = Rows(instance);

    public double[] Widening { get; } = Rows(instance);

    /// <summary>The multipliers of the round before.</summary>
    public double[] Prior { get; } = Rows(instance);

    /// <summary>
    /// The inverse of each row's penalty parameter; zero for a row that needs no multiplier from the round before.
    /// </summary>
    public double[] InversePenalty { get; } = Rows(instance);

    /// <summary>For each of <see cref="NonlinearTerm.Of"/>, the factor of a further term ½d'Hd.</summary>
    public double[] HessianPenalty { get; } = new double[NonlinearTerm.Of(instance.Problem).Length];

    /// <summary>A squared gradient this small ends the search.</summary>
    public double Floor { get; set; }

    /// <summary>So does this share of the first squared gradient.</summary>
    public double Reduction { get; set; }

    /// <summary>And this share of Σ InversePenaltyᵢ(yᵢ − Priorᵢ)², since the next round moves the minimum by about as much.</summary>
    public double ChangeShare { get; set; }

    public int Allowance { get; set; }

    /// <summary>How many curvature pairs L-BFGS keeps.</summary>
    public int Pairs { get; set; }

    public double[] Step { get; } = Columns(instance);

    public double[] Multipliers { get; } = Rows(instance);

    /// <summary>The tangents of callbacks that balance at the step, where one subgradient does not.</summary>
    public CutPool Cuts { get; } = new(instance.Problem.ColumnCount);

    public double SquaredGradient { get; set; }

    public int Iterations { get; set; }

    public InnerEnd End { get; set; }

    /// <summary>The nearest step that a column may take.</summary>
    public double Project(int column, double step) => Math.Min(Math.Max(step, StepLower[column]), StepUpper[column]);

    private static double[] Columns(Instance instance) => Lanes.Padded(instance.Problem.ColumnCount + 1);

    private static double[] Rows(Instance instance) => Lanes.Padded(instance.Problem.RowCount + 1);
}
