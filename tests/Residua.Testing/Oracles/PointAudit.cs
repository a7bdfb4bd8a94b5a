namespace Residua.Testing;

/// <summary>What a point really achieves in a model, worked out from x alone.</summary>
/// <param name="Violation">The norm of the weighted shifts that the point needs, over all levels.</param>
/// <param name="Trespass">The most by which a hard side or a cap is broken, as a share of 1 + the size of its terms.</param>
/// <param name="Objective">The objective, in the model's own sense.</param>
/// <param name="Length">The Euclidean norm of x.</param>
internal sealed record PointAudit(double Violation, double Trespass, double Objective, double Length)
{
    public static PointAudit Of(Model model, CorrectionOptions options, IReadOnlyList<double> x)
    {
        (double[] rows, double[] sizes) = model.RowsAt(x);
        var shifts = new List<double>();
        double trespass = 0;
        foreach (Constraint constraint in Constraint.All(model, options))
        {
            int k = constraint.Index;
            (double value, double size) = constraint.Kind == ConstraintKind.Row ? (rows[k], sizes[k]) : (x[k], Math.Abs(x[k]));
            double shift = Math.Max(0, constraint.Sign * (value - constraint.Bound));
            trespass = Math.Max(trespass, (shift - constraint.Cap) / (1 + size));
            if (!constraint.IsHard)
            {
                shifts.Add(constraint.Weight * shift);
            }
        }
        return new PointAudit(options.Norm.Of(shifts), trespass, model.ObjectiveAt(x), Norm.L2.Of(x));
    }
}
