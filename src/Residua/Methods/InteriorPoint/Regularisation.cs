namespace Residua.Methods.InteriorPoint;

/// <summary>
/// The weight of one proximal term, before it is balanced. It must be large enough for the factorisation to be accurate, and
/// small enough not to hold the steps back.
/// </summary>
internal struct Regularisation()
{
    private const double Usual = 1e-11, Most = 1e-6;

    private double wanted = Usual, least = 1e-22;

    public double Weight { get; private set; } = Usual;

    /// <summary>Answers an inaccurate solve. False if there is no more to give.</summary>
    public bool Raise()
    {
        if (Weight >= Most)
        {
            return false;
        }
        least = Math.Min(Usual, 10 * Weight);
        Weight = Math.Max(30 * Weight, Math.Sqrt(Weight * Usual));
        return true;
    }

    /// <summary>Answers a step whose proximal term was this share of the gap.</summary>
    public void Adapt(double share)
    {
        wanted = Math.Max(least, share > 1e-2 ? Math.Min(wanted, Weight * Math.Max(1e-2, 1e-2 / share)) : wanted);
        Weight = Math.Max(wanted, Weight > Usual ? Weight / 3 : 0);
    }
}
