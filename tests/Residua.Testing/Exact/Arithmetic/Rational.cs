using System.Numerics;

namespace Residua.Testing.Exact;

/// <summary>
/// An exact number 2^e · n / d, with n and d odd and coprime. Keeping the power of two apart means that sums and products of
/// doubles need no greatest common divisor.
/// </summary>
internal readonly record struct Rational : IComparable<Rational>
{
    private readonly BigInteger numerator, denominator;
    private readonly int exponent;

    private Rational(BigInteger numerator, BigInteger denominator, int exponent)
    {
        if (!numerator.IsZero)
        {
            int twos = numerator.IsEven ? (int)BigInteger.TrailingZeroCount(numerator) : 0;
            (this.numerator, this.denominator, this.exponent) = (twos > 0 ? numerator >> twos : numerator, denominator, exponent + twos);
        }
    }

    public int Sign => numerator.Sign;

    public bool IsZero => numerator.IsZero;

    /// <summary>The length of the fraction, which is what arithmetic on it costs.</summary>
    public long Bits => numerator.GetBitLength() + denominator.GetBitLength();

    /// <summary>log₂ of the absolute value, to within one.</summary>
    private long Magnitude => exponent + numerator.GetBitLength() - denominator.GetBitLength();

    public static implicit operator Rational(double value)
    {
        if (!double.IsFinite(value))
        {
            throw new ArgumentOutOfRangeException(nameof(value), value, "A rational number is finite.");
        }
        int exponent = value == 0 ? 0 : Math.ILogB(value) - 52;
        return new Rational((long)Math.ScaleB(value, -exponent), BigInteger.One, exponent);
    }

    public static Rational operator -(Rational a) => new(-a.numerator, a.denominator, a.exponent);

    public static Rational operator -(Rational a, Rational b) => a + -b;

    public static Rational operator +(Rational a, Rational b)
    {
        if (a.IsZero || b.IsZero)
        {
            return a.IsZero ? b : a;
        }

        // Only a factor that both denominators share can cancel from the sum.
        int low = Math.Min(a.exponent, b.exponent);
        BigInteger shared = Gcd(a.denominator, b.denominator);
        BigInteger restOfA = Divide(a.denominator, shared), restOfB = Divide(b.denominator, shared);
        BigInteger sum = ((a.numerator * restOfB) << (a.exponent - low)) + ((b.numerator * restOfA) << (b.exponent - low));
        BigInteger cancelled = Gcd(sum, shared);
        return new Rational(Divide(sum, cancelled), restOfA * Divide(b.denominator, cancelled), low);
    }

    public static Rational operator *(Rational a, Rational b)
    {
        if (a.IsZero || b.IsZero)
        {
            return default;
        }
        BigInteger first = Gcd(a.numerator, b.denominator), second = Gcd(b.numerator, a.denominator);
        return new Rational(
            Divide(a.numerator, first) * Divide(b.numerator, second),
            Divide(a.denominator, second) * Divide(b.denominator, first),
            a.exponent + b.exponent);
    }

    public static Rational operator /(Rational a, Rational b) => b.IsZero
        ? throw new DivideByZeroException()
        : a * new Rational(b.Sign < 0 ? -b.denominator : b.denominator, BigInteger.Abs(b.numerator), -b.exponent);

    public static bool operator <(Rational a, Rational b) => a.CompareTo(b) < 0;

    public static bool operator >(Rational a, Rational b) => a.CompareTo(b) > 0;

    public static bool operator <=(Rational a, Rational b) => a.CompareTo(b) <= 0;

    public static bool operator >=(Rational a, Rational b) => a.CompareTo(b) >= 0;

    public static Rational Max(Rational a, Rational b) => a < b ? b : a;

    public static Rational Min(Rational a, Rational b) => a < b ? a : b;

    public static Rational Sum(IEnumerable<Rational> terms) => terms.Aggregate(default(Rational), (sum, term) => sum + term);

    public Rational Abs() => Sign < 0 ? -this : this;

    public int CompareTo(Rational other)
    {
        if (Sign != other.Sign || IsZero)
        {
            return Sign.CompareTo(other.Sign);
        }
        if (Math.Abs(Magnitude - other.Magnitude) > 4)
        {
            return Sign * Magnitude.CompareTo(other.Magnitude);
        }
        int low = Math.Min(exponent, other.exponent);
        return ((numerator * other.denominator) << (exponent - low)).CompareTo((other.numerator * denominator) << (other.exponent - low));
    }

    /// <summary>The value, to about two units in the last place.</summary>
    public double ToDouble()
    {
        int above = (int)Math.Max(0, numerator.GetBitLength() - 62), below = (int)Math.Max(0, denominator.GetBitLength() - 62);
        return IsZero ? 0 : Math.ScaleB((long)(numerator >> above) / (double)(long)(denominator >> below), exponent + above - below);
    }

    public override string ToString() => $"{ToDouble():R}";

    private static BigInteger Gcd(BigInteger a, BigInteger b) =>
        a.IsOne || b.IsOne || a == BigInteger.MinusOne ? BigInteger.One : BigInteger.GreatestCommonDivisor(a, b);

    private static BigInteger Divide(BigInteger a, BigInteger b) => b.IsOne ? a : a / b;
}
