namespace Residua;

/// <summary>An immutable linear or quadratic function of variables, such as <c>3 * x + y * y - 1</c>. A number is one too.</summary>
public class Expression
{
    // An operator only links its operands, so that summing n terms one by one takes time n. Polynomial multiplies out.
    private Expression(double factor, Expression? left, Expression? right, bool isProduct = false)
    {
        (Factor, Left, Right, IsProduct) = (factor, left, right, isProduct);
        Depth = left is null ? 0 : 1 + Math.Max(left.Depth, right?.Depth ?? 0);
        Degree = isProduct ? 2 : Math.Max(left?.Degree ?? 0, right?.Degree ?? 0);
    }

    private protected Expression() => Degree = 1;

    /// <summary>The value of a number. Any other node is Factor·(Left + Right), or Left·Right if it is a product.</summary>
    internal double Factor { get; }

    internal Expression? Left { get; }

    internal Expression? Right { get; }

    internal bool IsProduct { get; }

    /// <summary>Greater than that of either operand.</summary>
    internal int Depth { get; }

    /// <summary>0 only for a plain number.</summary>
    internal int Degree { get; }

    /// <summary>A constant.</summary>
    public static implicit operator Expression(double value) => new(value, null, null);

    /// <summary>The sum.</summary>
    public static Expression operator +(Expression left, Expression right) =>
        AreNumbers(left, right) ? left.Factor + right.Factor : new Expression(1, left, right);

    /// <summary>The difference.</summary>
    public static Expression operator -(Expression left, Expression right) => left + (-right);

    /// <summary>The negative.</summary>
    public static Expression operator -(Expression operand) => -1 * operand;

    /// <summary>The product.</summary>
    /// <exception cref="InputException">The product is more than quadratic.</exception>
    public static Expression operator *(Expression left, Expression right) =>
        AreNumbers(left, right) ? left.Factor * right.Factor
        : left.Degree == 0 ? new Expression(left.Factor, right, null)
        : right.Degree == 0 ? new Expression(right.Factor, left, null)
        : left.Degree + right.Degree == 2 ? new Expression(1, left, right, isProduct: true)
        : throw new InputException("a product may be quadratic at most; give any other convex function as a callback");

    /// <summary>The quotient by a number.</summary>
    public static Expression operator /(Expression left, double right) =>
        AreNumbers(left, right) ? left.Factor / right : 1 / right * left;

    /// <summary>The constraint that the left side is at most the right.</summary>
    public static Relation operator <=(Expression left, Expression right) => Compare(left, right, Side.Upper);

    /// <summary>The constraint that the left side is at least the right.</summary>
    public static Relation operator >=(Expression left, Expression right) => Compare(left, right, Side.Lower);

    /// <summary>The sum of any number of terms; 0 for none.</summary>
    public static Expression Sum(IEnumerable<Expression> terms)
    {
        ArgumentNullException.ThrowIfNull(terms);
        Expression sum = 0;
        foreach (Expression term in terms)
        {
            sum += term;
        }
        return sum;
    }

    /// <summary>The constraint that this equals another expression or a number.</summary>
    public Relation EqualTo(Expression other)
    {
        Relation half = this >= other;
        double bound = half.RhsSide == Side.Lower ? half.Lower : half.Upper;
        return half.Body.Between(bound, bound);
    }

    /// <summary>The constraint that this lies in a range. A scenario's right-hand side sets the lower end and keeps the width.</summary>
    public Relation Between(double lower, double upper) => new(this, lower, upper, Side.Lower);

    private static bool AreNumbers(Expression left, Expression right)
    {
        ArgumentNullException.ThrowIfNull(left);
        ArgumentNullException.ThrowIfNull(right);
        return left.Degree + right.Degree == 0;
    }

    /// <summary>A number on either side is the row's bound, so that <c>4 &lt;= x</c> is the row <c>x &gt;= 4</c>.</summary>
    private static Relation Compare(Expression left, Expression right, Side side)
    {
        if (!AreNumbers(left, right) && left.Degree == 0)
        {
            return Compare(right, left, side == Side.Lower ? Side.Upper : Side.Lower);
        }
        (Expression body, double bound) = right.Degree == 0 ? (left, right.Factor) : (left - right, 0);
        return side == Side.Lower
            ? new Relation(body, bound, double.PositiveInfinity, side)
            : new Relation(body, double.NegativeInfinity, bound, side);
    }
}

/// <summary>A variable of one <see cref="ModelBuilder"/>.</summary>
public sealed class Variable : Expression
{
    internal Variable(ModelBuilder owner, int index, string name) => (Owner, Index, Name) = (owner, index, name);

    /// <summary>Its place in a solution, and in the point that a <see cref="ConvexFunction"/> is given.</summary>
    public int Index { get; }

    /// <summary>Its name in results, rules and scenarios.</summary>
    public string Name { get; }

    internal ModelBuilder Owner { get; }
}

/// <summary>A constraint that has no name yet, such as <c>x + y &lt;= 4</c>.</summary>
public sealed class Relation
{
    internal Relation(Expression body, double lower, double upper, Side rhsSide) =>
        (Body, Lower, Upper, RhsSide) = (body, lower, upper, rhsSide);

    internal Expression Body { get; }

    internal double Lower { get; }

    internal double Upper { get; }

    internal Side RhsSide { get; }
}
