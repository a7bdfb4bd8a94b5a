using Residua.Algebra;
using Residua.Kernels;

namespace Residua.Methods.InteriorPoint;

/// <summary>The derivative of a program's response, plus a diagonal that makes it quasi-definite.</summary>
internal sealed class NewtonSystem(ScaledProgram program, KktPattern pattern, int threads)
{
    private const int MaxRefinements = 4;

    private readonly SparseLdl factor = SparseLdl.Create(pattern.Factor, threads);
    private readonly double[] diagonal = new double[program.Size], finiteDiagonal = new double[program.Size];
    private readonly double[] wanted = new double[program.Size], residual = new double[program.Size],
        trial = new double[program.Size];
    private double[] entries = [];
    private double[]? curvedEntries;

    // A factorisation that has solved one system to well within its allowances is not checked again.
    private bool isTrusted;

    /// <summary>
    /// What to add to the size of each diagonal entry: positive, and infinite for an unknown that must not move.
    /// </summary>
    public double[] Damping { get; } = new double[program.Size];

    /// <summary>About how many solves cost as much as one factorisation.</summary>
    public double SolvesPerFactor { get; } =
        2 + (pattern.Factor.Work / (20.0 * (pattern.Factor.ValueCount + pattern.Edges.EntryCount + 1)));

    public void Factor(double[] point)
    {
        isTrusted = false;
        program.Diagonal.CopyTo(diagonal, 0);
        entries = program.Entries;
        if (!program.QuadraticRows.IsEmpty)
        {
            entries = curvedEntries ??= new double[entries.Length];
            program.Entries.CopyTo(entries, 0);
        }
        foreach (QuadraticRow row in program.QuadraticRows)
        {
            row.AddDerivatives(point, entries, diagonal);
        }

        double least = 1;
        for (int node = 0; node < diagonal.Length; node++)
        {
            diagonal[node] += node < program.ColumnCount ? Damping[node] : -Damping[node];
            finiteDiagonal[node] = double.IsFinite(diagonal[node]) ? diagonal[node] : 0;
            least = double.MinNative(least, Damping[node]);
        }
        factor.Factor(entries, diagonal, 0.5 * least);
    }

    /// <summary>Overwrites a right-hand side with the solution.</summary>
    public void Solve(double[] vector) => factor.Solve(vector);

    /// <summary>Solves, and refines until the equations of the columns and of the rows each hold to their allowance.</summary>
    /// <returns>The largest residual, in allowances.</returns>
    public double Solve(double[] vector, double columnAllowance, double rowAllowance)
    {
        if (isTrusted)
        {
            factor.Solve(vector);
            return 0;
        }

        vector.AsSpan(0, wanted.Length).CopyTo(wanted);
        factor.Solve(vector);
        double error = Residual(vector, columnAllowance, rowAllowance);
        isTrusted = error <= 1e-2;
        for (int round = 0; round < MaxRefinements && error > 1; round++)
        {
            factor.Solve(residual);
            for (int node = 0; node < trial.Length; node++)
            {
                trial[node] = vector[node] + residual[node];
            }
            double before = error, after = Residual(trial, columnAllowance, rowAllowance);
            if (after < before)
            {
                trial.CopyTo(vector, 0);
                error = after;
            }
            if (!(after < 0.3 * before))
            {
                break;
            }
        }
        return error;
    }

    private double Residual(double[] solution, double columnAllowance, double rowAllowance)
    {
        SymmetricKernels.Multiply(pattern.Edges.Starts, pattern.Edges.Indices, entries, finiteDiagonal, solution, residual);
        return Math.Max(Residual(solution, 0, program.ColumnCount) / columnAllowance,
            Residual(solution, program.ColumnCount, program.Size) / rowAllowance);
    }

    // A large diagonal term brings round-off of its own, which no refinement removes and which does no harm.
    private double Residual(double[] solution, int from, int to)
    {
        double largest = 0;
        for (int node = from; node < to; node++)
        {
            residual[node] = double.IsFinite(diagonal[node]) ? wanted[node] - residual[node] : 0;
            largest = Math.Max(largest, Math.Abs(residual[node]) - (1e-14 * Math.Abs(finiteDiagonal[node] * solution[node])));
        }
        return largest;
    }
}
