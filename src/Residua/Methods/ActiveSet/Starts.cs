using Residua.Kernels;

namespace Residua.Methods.ActiveSet;

/// <summary>How far a program may differ from that of a shared basis.</summary>
internal enum Changes
{
    /// <summary>In its rows' bounds and prices. Its columns are also as in the solver's last solve.</summary>
    Rows,

    /// <summary>In any bound, price or cost.</summary>
    RowsAndColumns,

    /// <summary>In the matrix or the compliances too, so that only the choice of basis is of use.</summary>
    Matrix,
}

/// <summary>The three ways to a first basis: from nothing, from a point, and from the base of a batch.</summary>
internal static class Starts<T> where T : unmanaged, ILane<T>
{
    // A guessed basis keeps only columns that are clearly independent.
    private const double CrashDependence = 1e-7;
    private const double OnBreakpoint = 1e-9;

    /// <summary>Every row free to move and every column on the bound that its cost prefers.</summary>
    public static void FromSlacks(Iterate<T> iterate)
    {
        Subdifferentials sets = iterate.Subdifferentials;
        KktSystem system = iterate.System;
        for (int k = 0; k < system.Size; k++)
        {
            double preferred = sets.Slope[k] > 0 ? sets.Lower[k] : sets.Slope[k] < 0 ? sets.Upper[k] : double.NaN;
            double input = k >= system.FirstRow ? 0 : double.IsFinite(preferred) ? preferred : sets.Admit(k, pinned: true, 0);
            Seat(iterate, k, k < system.FirstRow, 0, input);
        }
        Factor(iterate);
    }

    /// <summary>
    /// Crossover. An index is pinned where its value is nearer a breakpoint than its multiplier is; without multipliers, where
    /// its value is on a breakpoint. What proves dependent stays where it is, between breakpoints.
    /// </summary>
    public static void FromPoint(Iterate<T> iterate, StagePoint point, bool hasMultipliers)
    {
        KktSystem system = iterate.System;
        Subdifferentials sets = iterate.Subdifferentials;
        double[] variables = Complete(iterate, point, hasMultipliers);
        for (int k = 0; k < system.Size; k++)
        {
            double value = variables[k], multiplier = hasMultipliers ? variables[system.Size + k] : sets.Slope[k];
            double bound = sets.NearestBreakpoint(k, pinned: true, value), slope = sets.NearestBreakpoint(k, pinned: false, multiplier);
            double valueGap = Math.Abs(value - bound), multiplierGap = Math.Abs(multiplier - slope);
            bool pinned = hasMultipliers ? valueGap < multiplierGap : valueGap <= OnBreakpoint * (1 + Math.Abs(value));
            if (sets.Lower[k] == sets.Upper[k] && double.IsInfinity(sets.Price[k]))
            {
                pinned = true;
            }
            else if (!hasMultipliers && !pinned && double.IsFinite(sets.Price[k]))
            {
                slope = value > sets.Upper[k] ? slope + sets.Price[k] : value < sets.Lower[k] ? slope - sets.Price[k] : slope;
            }
            Seat(iterate, k, pinned, pinned ? multiplier : value, pinned ? bound : sets.Admit(k, pinned: false, slope));
        }
        Factor(iterate);
    }

    /// <summary>The shared basis, with each input following its breakpoint to the new subdifferentials.</summary>
    public static void FromShared(Iterate<T> iterate, SharedBasis shared, Changes changes)
    {
        iterate.State.CopyFrom(shared.State);
        iterate.ClearShifts();
        int first = changes == Changes.Rows ? iterate.System.FirstRow : 0;
        BasisTransfer.Follow<T>(iterate.State, shared.Subdifferentials, iterate.Subdifferentials, shared.ActiveSides, first);
        if (changes == Changes.Matrix)
        {
            iterate.Refactor(refine: false);
        }
        else
        {
            iterate.Tableau.UseFactorsOf(shared);
            iterate.Recompute(holdsShared: true);
        }
    }

    /// <summary>Every scaled variable of a point, with r and z taken from the equations.</summary>
    private static double[] Complete(Iterate<T> iterate, StagePoint point, bool hasMultipliers)
    {
        KktSystem system = iterate.System;
        double[] variables = new double[2 * system.Size], residual = new double[system.Size];
        for (int j = 0; j < point.X.Length; j++)
        {
            variables[j] = point.X[j] * system.ValueScales[j];
        }
        for (int i = 0, k = system.FirstRow; hasMultipliers && i < point.Y.Length; i++, k++)
        {
            variables[system.Size + k] = point.Y[i] * system.InverseScales[k] * system.MultiplierScale;
        }
        system.Matrix.AddProduct([.. variables[..system.FirstRow], .. variables[(system.Size + system.FirstRow)..]], residual);
        for (int k = 0; k < system.Size; k++)
        {
            int unit = system.Partner(system.StructuralOf(k));
            variables[unit] = -residual[k] * system.UnitEntry(unit);
        }
        return variables;
    }

    private static void Seat(Iterate<T> iterate, int k, bool pinned, double output, double input)
    {
        iterate.State.Seat(k, pinned ? iterate.State.Size + k : k, output, input);
        iterate.UpdateRange(k);
    }

    private static void Factor(Iterate<T> iterate)
    {
        iterate.State.Outputs.Weights.Span.Fill(1);
        iterate.ClearShifts();
        iterate.Refactor(CrashDependence);
    }
}
