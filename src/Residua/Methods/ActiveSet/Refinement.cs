using System.Numerics.Tensors;
using Residua.Certificates;
using Residua.Kernels;

namespace Residua.Methods.ActiveSet;

/// <summary>
/// Iterative refinement of a basis's outputs, with residuals in twice the precision, until every equation holds against its own
/// terms (Skeel) and what should be zero is.
/// </summary>
internal sealed class Refinement<T>(KktSystem system, BasisState state, Tableau<T> tableau) where T : unmanaged, ILane<T>
{
    // An equation counts its bound as a term and the certifier does not, and an offset takes a part too.
    private const double Share = RoundOff.Fine / 4;

    // As shares of the largest output of a kind: how near a bound an output is snapped, and a correction that leaves no error above that.
    private const double Near = 1e-11, Converged = 1e-10;

    private const int MostSteps = 4, MostRounds = 12;

    private readonly Snapping snapping = new(system.Matrix);
    private readonly BlockVector change = new(system.Size);
    private readonly double[] variables = new double[2 * system.Size];
    private readonly double[] residuals = new double[system.Size], targets = new double[system.Size];

    public Absorption<T> Absorption { get; } = new(system, state, tableau);

    /// <summary>One step for the state's own outputs.</summary>
    /// <param name="shifts">By variable, what the state holds beyond the true value; or null.</param>
    public void Step(double[]? shifts)
    {
        Load(state.Inputs.Span, state.Outputs.Values);
        for (int k = 0; shifts is not null && k < system.Size; k++)
        {
            int structural = system.StructuralOf(k), slack = system.Partner(structural);
            snapping.Structurals[k] -= shifts[structural];
            snapping.Slacks[k] -= system.UnitEntry(slack) * shifts[slack];
        }
        Measure(withOffsets: false);
        Correct(state.Outputs.Values, share: 0);
    }

    /// <summary>Refines the state's own outputs. One that stays outside its range afterwards really lies there.</summary>
    public void Settle() => Settle(state.Inputs.Span, state.Outputs.Values, hasValueRanges: true, hasMultiplierRanges: true);

    /// <summary>Refines the outputs that other inputs give the same basis.</summary>
    public void SettlePart(ReadOnlySpan<double> inputs, AlignedArray outputs, bool hasValueRanges)
    {
        Absorption.Clear();
        Settle(inputs, outputs, hasValueRanges, hasMultiplierRanges: false);
    }

    /// <summary>After <see cref="Settle()"/>: see <see cref="Absorption{T}"/>. True if the outputs must be settled again.</summary>
    public bool Absorb(BlockVector scratch)
    {
        Span<T> wanted = Lanes.Of<T>(targets), values = state.Outputs.Values.As<T>();
        Span<T> lower = state.Outputs.Lower.As<T>(), upper = state.Outputs.Upper.As<T>();
        T misses = default;
        for (int i = 0; i < wanted.Length; i++)
        {
            misses |= ~T.Equal(wanted[i] = Lanes.Clamp(wanted[i], lower[i], upper[i]), values[i]);
        }
        return Lanes.Any(misses) && Absorption.Absorb(targets, snapping.Residuals.Sizes, scratch);
    }

    private void Settle(ReadOnlySpan<double> inputs, AlignedArray outputs, bool hasValueRanges, bool hasMultiplierRanges)
    {
        (double Values, double Multipliers) before = PivotKernels.Largest<T>(outputs, state.Outputs.Kinds), step = default;
        for (int count = 0; count < MostSteps; count++)
        {
            Load(inputs, outputs);
            Measure(Absorption.HasOffsets);
            step = Correct(outputs, share: 0);
            if (step.Values <= Converged * before.Values && step.Multipliers <= Converged * before.Multipliers)
            {
                break;
            }
        }

        // With curvature, multipliers that are all round-off show that only beside the values.
        (double values, double multipliers) = PivotKernels.Largest<T>(outputs, state.Outputs.Kinds);
        values = Math.Max(Math.Max(values, before.Values), Math.Abs(TensorPrimitives.MaxMagnitude(inputs[..system.Size])));
        multipliers = Math.Max(Math.Max(multipliers, before.Multipliers), Math.Abs(TensorPrimitives.MaxMagnitude(inputs[system.Size..])));
        (values, multipliers) = system.IsLinear
            ? (values, multipliers)
            : (Math.Max(values, 1e-3 * multipliers), Math.Max(multipliers, 1e-3 * values));
        for (int round = 1; ; round++)
        {
            // What is left of the last correction's own round-off has no digits to be restored.
            PivotKernels.DropBelow<T>(outputs, state.Outputs.Kinds, Near * step.Values, Near * step.Multipliers);
            Snap(inputs, outputs, (Near * values, Near * multipliers), (hasValueRanges, hasMultiplierRanges));
            Measure(Absorption.HasOffsets);
            bool holds = snapping.Restore<T>(Share);
            Store(outputs);
            if (holds || round == MostRounds)
            {
                return;
            }

            // The equations that fail now have far smaller terms than the rest, whose round-off must not enter their correction.
            step = Correct(outputs, Share / 2);
        }
    }

    private void Load(ReadOnlySpan<double> inputs, AlignedArray outputs)
    {
        int size = system.Size, first = system.FirstRow;
        inputs.CopyTo(variables);
        PivotKernels.Scatter(outputs, state.Variables, variables);
        variables.AsSpan(0, first).CopyTo(snapping.Structurals);
        variables.AsSpan(size + first).CopyTo(snapping.Structurals.AsSpan(first));
        variables.AsSpan(size, first).CopyTo(snapping.Slacks);
        TensorPrimitives.Negate<double>(variables.AsSpan(first..size), snapping.Slacks.AsSpan(first));
    }

    private void Snap(
        ReadOnlySpan<double> inputs, AlignedArray outputs, (double Value, double Multiplier) near,
        (bool Values, bool Multipliers) hasRanges)
    {
        Span<T> values = outputs.As<T>(), changes = change.Values.As<T>(), kinds = state.Outputs.Kinds.As<T>();
        Span<T> lower = state.Outputs.Lower.As<T>(), upper = state.Outputs.Upper.As<T>();
        T all = T.Equal(default, default);
        T ofValues = hasRanges.Values ? all : default, ofMultipliers = hasRanges.Multipliers ? all : default;
        for (int i = 0; i < values.Length; i++)
        {
            T value = values[i], isValue = T.Equal(kinds[i], default);
            T bound = T.Select(T.Less(upper[i] - value, value - lower[i]), upper[i], lower[i]);
            T isZeroOutside = T.Less(default, lower[i]) | T.Less(upper[i], default);
            T target = T.Select(isValue, ofValues, ofMultipliers) & (isZeroOutside | T.Less(T.Abs(value - bound), T.Abs(value))) & bound;
            T snaps = T.LessOrEqual(T.Abs(value - target), T.Select(isValue, T.Broadcast(near.Value), T.Broadcast(near.Multiplier)));
            (values[i], changes[i]) = (T.Select(snaps, target, value), snaps & (value - target));
        }
        outputs.Span.CopyTo(targets);
        BlockVector.MarkAll(change.Mask, system.Size);
        Load(inputs, outputs);

        Array.Clear(snapping.StructuralChanges);
        Array.Clear(snapping.SlackChanges);
        change.Clean<T>(0, state.Outputs.Kinds, 0);
        foreach (int position in change)
        {
            int variable = state.Variables[position];
            bool isStructural = system.IsStructural(variable);
            (isStructural ? snapping.StructuralChanges : snapping.SlackChanges)[system.IndexOf(variable)] =
                isStructural ? change[position] : system.UnitEntry(variable) * change[position];
        }
    }

    /// <summary>Takes back what <see cref="Snapping"/> has restored.</summary>
    private void Store(AlignedArray outputs)
    {
        foreach (int position in change)
        {
            int variable = state.Variables[position], k = system.IndexOf(variable);
            outputs[position] = system.IsStructural(variable) ? snapping.Structurals[k] : system.UnitEntry(variable) * snapping.Slacks[k];
        }
    }

    private void Measure(bool withOffsets)
    {
        snapping.Residuals.Start<T>(snapping.Slacks);
        system.Product.AddTo<T>(snapping.Structurals, snapping.Residuals);
        if (withOffsets)
        {
            Absorption.AddTo(snapping.Residuals);
        }
    }

    /// <summary>Cancels the residuals above a share of their equations' sizes, and returns the largest change of each kind.</summary>
    private (double Values, double Multipliers) Correct(AlignedArray outputs, double share)
    {
        CompensatedSums sums = snapping.Residuals;
        Span<T> values = Lanes.Of<T>(sums.Values), errors = Lanes.Of<T>(sums.Errors), sizes = Lanes.Of<T>(sums.Sizes);
        Span<T> wanted = Lanes.Of<T>(residuals);
        for (int k = 0; k < wanted.Length; k++)
        {
            T residual = values[k] + errors[k];
            wanted[k] = residual & T.Less(T.Broadcast(share) * sizes[k], T.Abs(residual));
        }
        tableau.Correct(residuals, change);
        change.AddTo<T>(1, outputs, change.Mask);
        return PivotKernels.Largest<T>(change.Values, state.Outputs.Kinds);
    }
}
