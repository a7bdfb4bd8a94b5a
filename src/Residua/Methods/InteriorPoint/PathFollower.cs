using System.Numerics.Tensors;

namespace Residua.Methods.InteriorPoint;

/// <summary>Follows the central path by Mehrotra's predictor and corrector, with Gondzio's centrality correctors.</summary>
internal sealed class PathFollower
{
    private readonly ScaledProgram program;
    private readonly BarrierForm form;
    private readonly Iterate iterate;
    private readonly StartingPoint start;
    private readonly StepEquations equations;
    private readonly int correctors;
    private readonly double[] bend;
    private readonly bool[] closing;
    private Iterate step, trial;
    private Regularisation ofColumns, ofRows;

    public PathFollower(ScaledProgram program, NewtonSystem system)
    {
        this.program = program;
        form = new BarrierForm(program);
        iterate = new Iterate(form);
        step = new Iterate(form);
        trial = new Iterate(form);
        Residuals = new Residuals(program, form);
        start = new StartingPoint(program, form, system, iterate, Residuals);
        equations = new StepEquations(program, form, system, iterate, Residuals);
        correctors = (int)Math.Min(Math.Log2(system.SolvesPerFactor), 4);
        bend = new double[program.Size];
        closing = new bool[form.MaxSides];
    }

    public Residuals Residuals { get; }

    /// <summary>Starts with (x, y).</summary>
    public double[] Point => iterate.V;

    private int SideCount => form.Sides.Length;

    /// <param name="margin">How many times further inside the bounds to start than usual.</param>
    public void Start(double margin)
    {
        form.Build();
        start.Find(step.V, margin);
        Residuals.Update(iterate);
        Array.Clear(closing);
        ofColumns = ofRows = new Regularisation();
    }

    public void Advance()
    {
        Predict();
        double target = Correct();
        for (int round = 0; round < correctors && Recentre(target); round++)
        {
            (step, trial) = (trial, step);
        }
        Move();
        Residuals.Update(iterate);
    }

    /// <summary>
    /// Where each node seems to be heading: a side is active if the last step shrank its slack by more than its multiplier.
    /// </summary>
    public void Guess(Standing[] standings)
    {
        for (int node = 0; node < program.Size; node++)
        {
            standings[node] = program.Lower[node] == program.Upper[node] ? Standing.AtUpper : Standing.Between;
        }
        ReadOnlySpan<Side> sides = form.Sides;
        for (int k = 0; k < sides.Length; k++)
        {
            int variable = sides[k].Variable;
            Filler filler = variable < program.Size ? new Filler(variable, 0, 0) : form.Fillers[variable - program.Size];
            if (filler.Cost > 0 && !closing[k])
            {
                standings[filler.Node] = filler.Coefficient < 0 ? Standing.Above : Standing.Below;
            }
            else if (filler.Cost == 0 && closing[k]
                && (standings[filler.Node] == Standing.Between || iterate.T[k] < iterate.T[k - 1]))
            {
                standings[filler.Node] = sides[k].Sign > 0 ? Standing.AtLower : Standing.AtUpper;
            }
        }
    }

    private void Predict()
    {
        Array.Clear(equations.Bend);
        for (int k = 0; k < SideCount; k++)
        {
            equations.ProductChanges[k] = -iterate.T[k] * iterate.Z[k];
        }

        double balance = program.Balance(Residuals.PrimalSize, Residuals.DualSize);
        do
        {
            equations.Factor(ofColumns.Weight * balance, ofRows.Weight / balance);
        }
        while (!(equations.Solve(step) <= 100) && (ofColumns.Raise() | ofRows.Raise()));

        ReadOnlySpan<double> dx = step.V.AsSpan(0, program.ColumnCount), dy = step.V.AsSpan(program.ColumnCount..program.Size);
        ofColumns.Adapt(ofColumns.Weight * balance * TensorPrimitives.SumOfSquares(dx) / Residuals.Gap);
        ofRows.Adapt(ofRows.Weight / balance * TensorPrimitives.SumOfSquares(dy) / Residuals.Gap);
    }

    private double Correct()
    {
        (double primal, double dual) = Reach(step, 1);
        double ratio = SideCount == 0 ? 0 : iterate.GapAfter(step, primal, dual) / Residuals.Gap;
        double mean = Residuals.Gap / Math.Max(1, form.TotalWeight);
        double target = Math.Clamp(ratio * ratio * ratio, 1e-6, 1) * mean;

        // The second-order terms of a predictor that cannot be followed far would swamp the step.
        double trust = Math.Min(1, 10 * Math.Min(primal, dual));
        for (int k = 0; k < SideCount; k++)
        {
            equations.ProductChanges[k] += (form.Sides[k].Weight * target) - (trust * step.T[k] * step.Z[k]);
        }
        if (!program.QuadraticRows.IsEmpty)
        {
            program.AddCurvature(step.V, equations.Bend);
            foreach (ref double term in equations.Bend.AsSpan())
            {
                term *= primal * primal;
            }
        }
        equations.Solve(step);
        return target;
    }

    // Aims further than the step can go, and pulls the products that would stray there back towards the target.
    private bool Recentre(double target)
    {
        (double primal, double dual) = Reach(step, 1);
        if (Math.Min(primal, dual) > 0.9)
        {
            return false;
        }

        double primalAim = Math.Min(1, (1.5 * primal) + 0.1), dualAim = Math.Min(1, (1.5 * dual) + 0.1);
        for (int k = 0; k < SideCount; k++)
        {
            double product = (iterate.T[k] + (primalAim * step.T[k])) * (iterate.Z[k] + (dualAim * step.Z[k]));
            double own = form.Sides[k].Weight * target;
            equations.ProductChanges[k] += Math.Max(Math.Clamp(product, 0.1 * own, 10 * own) - product, -10 * own);
        }
        equations.Solve(trial);
        (double newPrimal, double newDual) = Reach(trial, 1);
        return newPrimal * newDual > 1.02 * primal * dual;
    }

    private (double Primal, double Dual) Reach(Iterate direction, double limit)
    {
        (double primal, double dual) = iterate.Reach(direction, limit);
        return program.IsLinear ? (primal, dual) : (Math.Min(primal, dual), Math.Min(primal, dual));
    }

    private void Move()
    {
        (double primal, double dual) = Reach(step, 2);
        double backoff = Math.Clamp(Math.Min(primal, dual), 0.9, 0.999);
        (primal, dual) = (Math.Min(1, backoff * primal), Math.Min(1, backoff * dual));
        if (!program.QuadraticRows.IsEmpty)
        {
            primal = dual = LimitByCurvature(primal);
        }

        for (int variable = 0; variable < form.VariableCount; variable++)
        {
            iterate.V[variable] +=
                (variable >= program.ColumnCount && variable < program.Size ? dual : primal) * step.V[variable];
        }
        double[] t = iterate.T, z = iterate.Z;
        for (int k = 0; k < SideCount; k++)
        {
            closing[k] = primal * step.T[k] * z[k] < dual * step.Z[k] * t[k];
            t[k] += primal * step.T[k];
            z[k] += dual * step.Z[k];
            Residuals.OfSides[k] *= 1 - primal;
        }
    }

    // A step α leaves the quadratic rows off their tangents by α²·½Δx'HΔx. Priced by the multipliers, that must not
    // outgrow the error that the step set out to remove.
    private double LimitByCurvature(double length)
    {
        Array.Clear(bend);
        program.AddCurvature(step.V, bend);
        double added = 0, present = Residuals.Gap;
        foreach (QuadraticRow row in program.QuadraticRows)
        {
            double multiplier =
                Math.Max(Math.Abs(iterate.V[row.Node]), Math.Abs(iterate.V[row.Node] + (length * step.V[row.Node])));
            added += multiplier * Math.Abs(bend[row.Node]);
            present += multiplier * Math.Abs(Residuals.OfVariables[row.Node]);
        }
        return added > 0 ? Math.Min(length, Math.Sqrt(present / added)) : length;
    }
}
