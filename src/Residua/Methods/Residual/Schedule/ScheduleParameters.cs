namespace Residua.Methods.Residual.Schedule;

/// <summary>
/// The paper's parameters τₖ = αᵏ⁺¹, ρₖ = γ⁻⁽ᵏ⁺¹⁾, ρ⁰ₖ = β⁻⁽ᵏ⁺¹⁾ and εₖ = (α/3)ᵏ⁺¹, each times a constant that gives it the
/// units of the model. The four properties that end in 0 are the values at k = 0.
/// </summary>
internal readonly record struct ScheduleParameters(double Tau0, double Rho0, double ObjectiveRho0, double Epsilon0)
{
    public double Alpha { get; init; } = 1.0 / 2;

    public double Beta { get; init; } = 1.0 / 3;

    public double Gamma { get; init; } = 1.0 / 4;

    /// <summary>Squares the growth of ρ and the decay of ε, which the normal solution needs.</summary>
    public bool SeeksNormal { get; init; }

    private double RhoRatio => SeeksNormal ? 1 / (Gamma * Gamma) : 1 / Gamma;

    private double EpsilonRatio => SeeksNormal ? Alpha * Alpha / 9 : Alpha / 3;

    public double Tau(int k) => Tau0 * Math.Pow(Alpha, k);

    public double Rho(int k) => Rho0 * Math.Pow(RhoRatio, k);

    public double ObjectiveRho(int k) => ObjectiveRho0 * Math.Pow(Beta, -k);

    public double Epsilon(int k) => Epsilon0 * Math.Pow(EpsilonRatio, k);

    /// <summary>σₖ = ρ⁰ₖ(τₖ − τₖ₊₁ − εₖ). While it is at least ‖x̄‖² + 1, δ stays below the optimum.</summary>
    public double Sigma(int k) => ObjectiveRho(k) * (Tau(k) - Tau(k + 1) - Epsilon(k));

    /// <summary>The last k with εₖ ≥ ε, which is negative where the data are worse than ε₀.</summary>
    public int LastStep(double dataError) => (int)Math.Floor(Math.Log(dataError / Epsilon0) / Math.Log(EpsilonRatio));

    /// <summary>Multiplies both penalties, and so σ, and keeps ρε.</summary>
    public ScheduleParameters Strengthened(double factor) =>
        this with { Rho0 = factor * Rho0, ObjectiveRho0 = factor * ObjectiveRho0, Epsilon0 = Epsilon0 / factor };

    /// <summary>
    /// The first of the conditions (17) that fails, or null. Each is a condition on the ratio of a geometric sequence.
    /// </summary>
    public string? BrokenCondition() =>
        !(Tau0 > 0 && Alpha is > 0 and < 1) ? "τ must fall to zero"
        : !(Rho0 > 0 && RhoRatio > 1 && ObjectiveRho0 > 0 && Beta is > 0 and < 1) ? "ρ and ρ⁰ must rise without limit"
        : !(Beta * RhoRatio > 1) ? "ρ⁰/ρ must fall to zero"
        : !(Epsilon0 >= 0 && RhoRatio * EpsilonRatio < 1) ? "ε and ρε must fall to zero"
        : !(Sigma(0) > 0 && Alpha > Beta) ? "σ must be positive and rise without limit"
        : SeeksNormal && !(Beta * Beta * RhoRatio > 1) ? "(ρ⁰)²/ρ must fall to zero"
        : null;
}
