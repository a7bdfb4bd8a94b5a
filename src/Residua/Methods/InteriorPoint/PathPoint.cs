using Residua.Kernels;
using static Residua.Kernels.LaneArithmetic;

namespace Residua.Methods.InteriorPoint;

/// <summary>A point on the central path of one program, from which others of its pattern and scaling can start.</summary>
/// <param name="Values">x and y. All multipliers are in the units of the unscaled objective.</param>
/// <param name="Terms">t and z in each <see cref="BarrierForm{T}.Slot"/>, and zeros where the program has no term.</param>
/// <param name="MeanProduct">μ.</param>
/// <param name="Balance">The size of y over that of x.</param>
internal sealed record PathPoint(double[] Values, (double Distance, double Multiplier)[] Terms, double MeanProduct, double Balance)
{
    /// <summary>The point of the first lane.</summary>
    public static PathPoint Of<T>(ScaledProgram<T> program, BarrierForm<T> form, BarrierPoint<T> point, Residuals<T> residuals)
        where T : unmanaged, ILane<T>
    {
        T unit = program.ObjectiveUnit;
        double[] values = new double[program.Size];
        var terms = new (double, double)[4 * program.Size];
        foreach (int node in program.Nodes)
        {
            values[node] = First(node < program.ColumnCount ? point.Values[node] : point.Values[node] / unit);
        }
        for (int k = 0; k < form.Terms.Length; k++)
        {
            terms[form.Slot(form.Terms[k])] = (First(point.Distances[k]), First(point.Multipliers[k] / unit));
        }
        T balance = program.Balance(residuals.PrimalSize, residuals.DualSize);
        return new(values, terms, First(residuals.MeanProduct / unit), First(balance / unit));

        static double First(T value) => value.Lane(0);
    }

    /// <summary>Writes x, y, t and z in every lane. A term that this point lacks gets the product μ, with room for t and z alike.</summary>
    public void Restore<T>(ScaledProgram<T> program, BarrierForm<T> form, BarrierPoint<T> point) where T : unmanaged, ILane<T>
    {
        T unit = program.ObjectiveUnit;
        point.ClearValues();
        foreach (int node in program.Nodes)
        {
            point.Values[node] = node < program.ColumnCount
                ? T.Select(program.IsUnknown(node), T.Broadcast(Values[node]), program.Lower[node])
                : (Values[node] * unit) & program.IsUnknown(node);
        }

        ReadOnlySpan<BarrierTerm> terms = form.Terms;
        double room = Math.Sqrt(MeanProduct / Balance);
        for (int k = 0; k < terms.Length; k++)
        {
            (double t, double z) = Terms[form.Slot(terms[k])];
            T distance = point.Distances[k] = z > 0 ? T.Broadcast(t) : Max(point.Distance(terms[k]), room);
            point.Multipliers[k] = z > 0 ? z * unit : MeanProduct * unit * form.Weight(terms[k]) / distance;
        }
    }
}
