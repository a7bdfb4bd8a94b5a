using System.Numerics;

namespace Residua.Methods.Precise;

/// <summary>
/// Mantissa·2^Exponent with 448 bits. A sum that cancels below 2⁻²⁵⁶ of its terms is exactly zero, so these numbers behave like
/// rationals, but never grow.
/// </summary>
internal readonly struct BigFloat : IComparable<BigFloat>
{
    private const int Bits = 448, Cancelled = 256;

    private readonly BigInteger mantissa;
    private readonly int exponent;

    private BigFloat(BigInteger mantissa, int exponent)
    {
        int excess = Math.Max(0, (int)mantissa.GetBitLength() - Bits);
        (this.mantissa, this.exponent) = (mantissa >> excess, exponent + excess);
    }

    public static BigFloat One => new(1, 0);

    public int Sign => mantissa.Sign;

    public bool IsZero => mantissa.IsZero;

    public BigFloat Abs => Sign < 0 ? -this : this;

    /// <summary>About log₂ of the size.</summary>
    public int Magnitude => exponent + (int)mantissa.GetBitLength();

    public static BigFloat operator -(BigFloat a) => new(-a.mantissa, a.exponent);

    public static BigFloat operator -(BigFloat a, BigFloat b) => a + -b;

    public static BigFloat operator +(BigFloat a, BigFloat b)
    {
        if (a.IsZero || b.IsZero)
        {
            return a.IsZero ? b : a;
        }
        (int first, int second) = (a.Magnitude, b.Magnitude);
        if (Math.Abs(first - second) > Bits)
        {
            return first > second ? a : b;
        }
        int exponent = Math.Min(a.exponent, b.exponent);
        var sum = new BigFloat((a.mantissa << (a.exponent - exponent)) + (b.mantissa << (b.exponent - exponent)), exponent);
        return sum.Magnitude < Math.Max(first, second) - Cancelled ? default : sum;
    }

    public static BigFloat operator *(BigFloat a, BigFloat b) => new(a.mantissa * b.mantissa, a.exponent + b.exponent);

    public static BigFloat operator /(BigFloat a, BigFloat b)
    {
        int shift = Bits + (int)(b.mantissa.GetBitLength() - a.mantissa.GetBitLength());
        BigInteger quotient = (a.mantissa << shift) / b.mantissa;
        int zeros = quotient.IsZero ? 0 : (int)BigInteger.TrailingZeroCount(quotient);
        return new BigFloat(quotient >> zeros, a.exponent - b.exponent - shift + zeros);
    }

    /// <summary>The exact value of a finite double.</summary>
    public static BigFloat Of(double value)
    {
        if (value == 0)
        {
            return default;
        }
        int exponent = Math.ILogB(value) - 52;
        long digits = (long)Math.ScaleB(value, -exponent);
        int zeros = BitOperations.TrailingZeroCount(digits);
        return new BigFloat(digits >> zeros, exponent + zeros);
    }

    public int CompareTo(BigFloat other) => (this - other).Sign;

    public double ToDouble()
    {
        int excess = Math.Max(0, (int)mantissa.GetBitLength() - 62);
        return Math.ScaleB((long)(mantissa >> excess), exponent + excess);
    }
}
