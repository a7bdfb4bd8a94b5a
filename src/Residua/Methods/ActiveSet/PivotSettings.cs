namespace Residua.Methods.ActiveSet;

/// <summary>How the active-set method goes about one solve. Tolerances are those of the scaled system.</summary>
internal readonly record struct PivotSettings()
{
    /// <summary>How far a value may lie outside its range, beside the round-off of the largest value.</summary>
    public double ValueTolerance { get; init; } = 1e-10;

    /// <summary>How far a multiplier may lie outside its range, as a share of the largest.</summary>
    public double MultiplierTolerance { get; init; } = 1e-12;

    /// <summary>Below this share of the squared pivot, a blocker's curvature is too slight to pivot on.</summary>
    public double LeastCurvature { get; init; } = 1e-9;

    /// <summary>The size of a random shift, in tolerances.</summary>
    public double Perturbation { get; init; } = 1e3;

    /// <summary>The number of steps of length zero after which ties are broken by random shifts.</summary>
    public int Patience { get; init; } = 50;

    public int Seed { get; init; }

    public long MostSteps { get; init; } = long.MaxValue;

    /// <summary>A limit on <see cref="Tableau{T}.Work"/>.</summary>
    public long MostWork { get; init; } = long.MaxValue;

    /// <summary>Factorise and refine before believing that the point is optimal.</summary>
    public bool IsCareful { get; init; }

    /// <summary>The outputs are refined, and the tolerances lie below the round-off that new factors would bring: stop there.</summary>
    public bool IsRefined { get; init; }

    /// <summary>The ratio test lets each multiplier pass its range by its own round-off only, not by a share of the largest.</summary>
    public bool KeepsSmallMultipliers { get; init; }

    /// <summary>Run with loose tolerances and perturbed costs first, as a start far from the optimum needs.</summary>
    public bool IsFar { get; init; }

    /// <summary>The pricing weights start as exact steepest-edge weights.</summary>
    public bool HasExactWeights { get; init; }

    /// <summary>The program is known to have a feasible point, so a ray that says otherwise is round-off.</summary>
    public bool IsFeasible { get; init; }

    /// <summary>The program is known to be bounded below.</summary>
    public bool IsBounded { get; init; }

    public PivotSettings Tightened(double factor) =>
        this with { ValueTolerance = ValueTolerance / factor, MultiplierTolerance = MultiplierTolerance / Math.Min(factor, 30) };
}
