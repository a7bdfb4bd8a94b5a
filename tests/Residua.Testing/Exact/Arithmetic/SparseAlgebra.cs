using Sparse = System.Collections.Generic.Dictionary<int, Residua.Testing.Exact.Rational>;

namespace Residua.Testing.Exact;

/// <summary>The numbers of a model grew too long for the oracle to finish it.</summary>
internal sealed class OutOfWorkException() : Exception("The exact oracle ran out of work.");

/// <summary>Exact arithmetic on vectors that hold no zeros, within a budget that depends on no clock.</summary>
internal sealed class SparseAlgebra
{
    // A unit is one multiplication and addition of short fractions. The whole budget is about a second.
    private const long Budget = 400_000;
    private const int ShortBits = 256;

    private long work;

    /// <summary>target[index] += term.</summary>
    public void Add(Sparse target, int index, Rational term)
    {
        Rational sum = target.GetValueOrDefault(index) + term;
        work += 1 + (sum.Bits / ShortBits);
        if (work > Budget)
        {
            throw new OutOfWorkException();
        }
        if (sum.IsZero)
        {
            target.Remove(index);
        }
        else
        {
            target[index] = sum;
        }
    }

    /// <summary>target += factor · source.</summary>
    public void Add(Sparse target, Rational factor, Sparse source)
    {
        foreach ((int index, Rational value) in source)
        {
            Add(target, index, factor * value);
        }
    }

    /// <summary>Solves a regular system by Gauss's method, the shortest equation first. It uses up both arguments.</summary>
    /// <param name="equations">The left-hand side of each equation, by the equation's number.</param>
    /// <param name="right">The right-hand sides, by the same numbers.</param>
    public Sparse Solve(Dictionary<int, Sparse> equations, Sparse right)
    {
        var eliminated = new Stack<(int Unknown, Rational Pivot, Sparse Others, Rational Right)>();
        while (equations.Count > 0)
        {
            (int number, Sparse equation) = equations.MinBy(entry => entry.Value.Count);
            equations.Remove(number);
            int unknown = equation.Keys.MinBy(j => equations.Values.Count(other => other.ContainsKey(j)));
            equation.Remove(unknown, out Rational pivot);
            Rational side = right.GetValueOrDefault(number);
            eliminated.Push((unknown, pivot, equation, side));
            foreach ((int otherNumber, Sparse other) in equations)
            {
                if (other.Remove(unknown, out Rational entry))
                {
                    Rational factor = -entry / pivot;
                    Add(other, factor, equation);
                    Add(right, otherNumber, factor * side);
                }
            }
        }

        var solution = new Sparse();
        foreach ((int unknown, Rational pivot, Sparse rest, Rational side) in eliminated)
        {
            Add(solution, unknown, (side - Rational.Sum(rest.Select(term => term.Value * solution.GetValueOrDefault(term.Key)))) / pivot);
        }
        return solution;
    }
}
