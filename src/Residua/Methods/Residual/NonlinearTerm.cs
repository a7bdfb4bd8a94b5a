using Residua.Algebra;
using Residua.Elastic;

namespace Residua.Methods.Residual;

/// <summary>What a row adds to a'x, or the objective to c'x. The objective counts as the row after the last.</summary>
internal readonly record struct NonlinearTerm(int Row, Hessian? Hessian, ConvexFunction? Function, int Sign)
{
    public static NonlinearTerm[] Of(Problem problem)
    {
        NonlinearTerm[] rows = Array.ConvertAll(problem.CurvedRows, row => new NonlinearTerm(row.Row, row.Hessian, row.Function, row.Sign));
        bool linear = problem.Hessian is null && problem.ObjectiveFunction is null;
        return linear ? rows : [.. rows, new NonlinearTerm(problem.RowCount, problem.Hessian, problem.ObjectiveFunction, 1)];
    }

    /// <summary>The value of the callback, and its subgradient.</summary>
    public double Call(ReadOnlySpan<double> x, Span<double> subgradient)
    {
        subgradient.Clear();
        return Function!(x, subgradient);
    }
}
