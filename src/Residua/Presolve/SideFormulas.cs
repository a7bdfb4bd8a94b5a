using System.Runtime.InteropServices;
using Residua.Elastic;

namespace Residua.Presolve;

/// <summary>How each range that varies follows from a scenario: it is the range of an original row, or a sum of two earlier ones.</summary>
internal sealed class SideFormulas
{
    private readonly List<(int Row, Sides First, double Factor, Sides Second)> formulas = [];

    public int SlotCount => formulas.Count;

    /// <summary>The range of an original row that scenarios change.</summary>
    public Sides OfRow(int row, RowSource source)
    {
        formulas.Add((row, default, 0, default));
        return new Sides(
            source.HasLower ? double.NaN : double.NegativeInfinity, source.HasUpper ? double.NaN : double.PositiveInfinity, SlotCount - 1);
    }

    public Sides Sum(Sides first, double factor, Sides second)
    {
        Sides sum = first.Plus(factor, second);
        if (!sum.Varies)
        {
            return sum;
        }
        formulas.Add((-1, first, factor, second));
        return sum with { Slot = SlotCount - 1 };
    }

    public static Sides Value(in Sides sides, Sides[] slots) => sides.Slot < 0 ? sides : slots[sides.Slot];

    public void Evaluate(Instance original, Sides[] slots)
    {
        ReadOnlySpan<(int Row, Sides First, double Factor, Sides Second)> all = CollectionsMarshal.AsSpan(formulas);
        for (int slot = 0; slot < all.Length; slot++)
        {
            ref readonly (int Row, Sides First, double Factor, Sides Second) formula = ref all[slot];
            slots[slot] = formula.Row >= 0
                ? new Sides(original.RowLower[formula.Row], original.RowUpper[formula.Row])
                : Value(formula.First, slots).Plus(formula.Factor, Value(formula.Second, slots));
        }
    }
}
