using Residua.Elastic;

namespace Residua.Presolve;

/// <summary>
/// Two rows joined by a column that appears nowhere else. Where they ask for different values of it, they share the gap like springs in
/// series, so that together they act as one row. Here a row's stiffness is its weight for a unit of the column.
/// </summary>
internal static class Series
{
    /// <summary>In the ∞-norm a more protected row may move as far as the worst of its level, which one row cannot express.</summary>
    public static bool Exists(Norm norm, in Row first, in Row second) =>
        !double.IsNaN(first.Weight) && !double.IsNaN(second.Weight)
        && (norm != Norm.LInfinity || first.Level == second.Level || Math.Min(first.Level, second.Level) == Problem.HardLevel);

    /// <summary>Whether a row need never move, because the other can take the whole gap at no greater cost.</summary>
    public static bool IsFirm(Norm norm, in Link row, in Link other) =>
        row.Row.Level == Problem.HardLevel || row.Row.Level < other.Row.Level
        || (norm == Norm.L1 && row.Row.Level == other.Row.Level && Stiffness(row) >= Stiffness(other));

    /// <summary>The weight of the one row, in the units of the first.</summary>
    public static double Weight(Norm norm, in Link first, in Link second)
    {
        double own = first.Row.Weight, other = Stiffness(second) / Math.Abs(first.Coefficient);
        return IsFirm(norm, second, first) ? own
            : IsFirm(norm, first, second) ? other
            : 1 / (norm == Norm.L2 ? double.Hypot(1 / own, 1 / other) : (1 / own) + (1 / other));
    }

    public static double Stiffness(in Link link) => link.Row.Weight * Math.Abs(link.Coefficient);
}
