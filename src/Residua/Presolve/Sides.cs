namespace Residua.Presolve;

/// <summary>
/// The range of a row as far as presolve knows it. A side that scenarios change is NaN, so that no comparison with it holds, and may
/// turn out to be any number or to be absent. <paramref name="Slot"/> is then where <see cref="SideFormulas"/> puts a scenario's range.
/// </summary>
internal readonly record struct Sides(double Lower, double Upper, int Slot = -1)
{
    // What one product and one sum of rounded data can leave of an exact zero.
    private const double Cancellation = 4.5e-16;

    public bool HasLower => !double.IsNegativeInfinity(Lower);

    public bool HasUpper => !double.IsPositiveInfinity(Upper);

    public bool Varies => double.IsNaN(Lower) || double.IsNaN(Upper);

    /// <summary>a + b, with a true zero where they cancel to round-off. An infinite term prevails over an unknown one.</summary>
    public static double Sum(double a, double b) =>
        double.IsInfinity(a) ? a
        : double.IsInfinity(b) ? b
        : Math.Abs(a + b) <= Cancellation * Math.Abs(a) ? 0
        : a + b;

    /// <summary>Whether the range ends in a direction, which is upwards if positive.</summary>
    public bool Ends(double direction) => direction > 0 ? HasUpper : HasLower;

    public double End(double direction) => direction > 0 ? Upper : Lower;

    /// <summary>Every r + factor·s with r in this range and s in the other.</summary>
    public Sides Plus(double factor, Sides other)
    {
        double lower = Sum(Lower, factor * other.End(-factor)), upper = Sum(Upper, factor * other.End(factor));
        return new Sides(lower, upper < lower ? lower : upper);
    }

    /// <summary>The rates at which a row may change for ever without leaving the range.</summary>
    public Sides Cone() => new(double.IsFinite(Lower) ? 0 : Lower, double.IsFinite(Upper) ? 0 : Upper);

    public double Nearest(double value) => value < Lower ? Lower : value > Upper ? Upper : value;
}
