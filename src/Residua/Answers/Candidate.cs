using Residua.Elastic;
using Residua.Kernels;

namespace Residua.Answers;

/// <summary>What a method says it has found.</summary>
internal enum Claim
{
    /// <summary>The point is optimal in every stage.</summary>
    Optimal,

    /// <summary>The point is optimal in every level, and the objective falls for ever along the ray.</summary>
    Unbounded,

    /// <summary>The first stage's multipliers, on hard rows alone, add up to a contradiction, or hard bounds of a column cross.</summary>
    Conflict,
}

/// <summary>A point with its evidence, in the unscaled rows of a problem. Arrays are padded, and the padding stays zero.</summary>
internal sealed class Candidate
{
    public Candidate(Problem problem)
    {
        X = Lanes.Padded(problem.ColumnCount);
        Ray = Lanes.Padded(problem.ColumnCount);
        Stages = new StageProof[problem.StageCount];
        for (int stage = 0; stage < Stages.Length; stage++)
        {
            Stages[stage] = new StageProof(problem);
        }
    }

    public Claim Claim { get; set; }

    public double[] X { get; }

    public double[] Ray { get; }

    /// <summary>One for each of <see cref="Problem.StageCount"/>.</summary>
    public StageProof[] Stages { get; }

    /// <summary>Keeps only the proofs before a stage.</summary>
    public void Clear(int firstStage = 0)
    {
        Claim = Claim.Optimal;
        Array.Clear(X);
        Array.Clear(Ray);
        foreach (StageProof stage in Stages.AsSpan(firstStage))
        {
            stage.Clear();
        }
    }

    public void CopyFrom(Candidate other)
    {
        Claim = other.Claim;
        other.X.CopyTo(X, 0);
        other.Ray.CopyTo(Ray, 0);
        for (int stage = 0; stage < Stages.Length; stage++)
        {
            Stages[stage].CopyFrom(other.Stages[stage]);
        }
    }
}

/// <summary>
/// The multipliers of one stage. With g the gradient of what the stage minimises (0 for a level, ∇f for the objective, x
/// for the normal solution) and J the Jacobian of the rows, the multipliers of the column bounds are z = −(g + J'y + Hv).
/// </summary>
internal sealed class StageProof(Problem problem)
{
    /// <summary>y: positive on an upper side, negative on a lower one. For a level any positive multiple will do.</summary>
    public double[] Rows { get; } = Lanes.Padded(problem.RowCount);

    /// <summary>
    /// v: the multipliers of Hx = constant, which holds on the optimal face of the earlier stages. H is the sum of the
    /// Hessians that those stages flattened, each signed to be positive semidefinite. Empty for a linear problem.
    /// </summary>
    public double[] Curvature { get; } =
        problem.Hessian is null && !problem.HasCurvedRows ? [] : Lanes.Padded(problem.ColumnCount);

    /// <summary>Where a callback has cuts, their weighted mean replaces its subgradient at the point.</summary>
    public List<Cut> Cuts { get; } = [];

    public void Clear()
    {
        Array.Clear(Rows);
        Array.Clear(Curvature);
        Cuts.Clear();
    }

    public void CopyFrom(StageProof other)
    {
        other.Rows.CopyTo(Rows, 0);
        other.Curvature.CopyTo(Curvature, 0);
        Cuts.Clear();
        Cuts.AddRange(other.Cuts);
    }
}

/// <summary>The tangent at <paramref name="Point"/> of the callback of a row, or of the objective's for row −1.</summary>
internal readonly record struct Cut(int Row, double[] Point, double Weight);
