using Residua.Certificates;
using Residua.Elastic;
using Residua.Kernels;
using Residua.Methods.Residual.InnerSolvers;

namespace Residua.Methods.Residual.Lagrangian;

/// <summary>Minimises penalty programs of a problem's own numbers, without stages or a certifier.</summary>
internal sealed class ProgramSolver
{
    private readonly Problem problem;
    private readonly InnerSolver inner;

    /// <summary>The program starts with the hard constraints alone.</summary>
    public ProgramSolver(Problem problem)
    {
        this.problem = problem;
        inner = InnerSolver.Create(problem, levelsOnly: false);
        Method = new MultiplierMethod(problem.Base);
        Method.Reset();
        var face = new Face(problem);
        face.Open<Lane1>(problem.Base);
        Method.Program.RestrictToFace(face, Method.X);
    }

    public MultiplierMethod Method { get; }

    /// <summary>Runs a method that has been started until round-off stops it, and returns whether it met the tolerance.</summary>
    public bool Solve(Deadline deadline)
    {
        double precision = 1e-5 * problem.Options.Tolerance;
        long end = Method.Iterations + Budget.Iterations(problem);
        do
        {
            Method.BeginRound(precision, end - Method.Iterations);
            inner.Solve(Method.Subproblem, deadline);
            Method.EndRound();
        }
        while (!(Method.Error <= precision) && !Method.IsSpent(end) && !deadline.HasPassed);
        return Method.Error <= problem.Options.Tolerance && Method.Values.HoldsHardRows(problem.Options.Tolerance);
    }
}
