namespace Residua.Testing;

/// <summary>
/// A model with a variable 0 ≤ ξ ≤ cap for each side that may move: l ≤ a'x + ξ_lower − ξ_upper ≤ u. The model's rows and
/// columns keep their numbers. A bound that may move becomes a row, and crossed sides get a row each.
/// </summary>
internal sealed class ElasticProgram
{
    private readonly int modelColumns;

    public ElasticProgram(Model model, CorrectionOptions options)
    {
        modelColumns = model.ColumnCount;
        Program = QuadraticProgram.ConstraintsOf(model);
        foreach (Constraint constraint in Constraint.All(model, options).Where(constraint => !constraint.IsHard))
        {
            int row = RowOf(constraint), shift = Program.AddColumn(0, constraint.Cap);
            Program.Entries.Add((row, shift, -constraint.Sign));
            Shifts.Add((constraint, shift));
        }
    }

    public QuadraticProgram Program { get; }

    public List<(Constraint Constraint, int Column)> Shifts { get; } = [];

    /// <summary>Makes the norm of the given weighted shifts the objective; for the Euclidean norm, half its square.</summary>
    public void SetViolation(Norm norm, IEnumerable<(Constraint Constraint, int Column)> shifts)
    {
        Program.ClearObjective();
        int largest = norm == Norm.LInfinity ? Program.AddColumn(0, double.PositiveInfinity) : -1;
        foreach ((Constraint constraint, int column) in shifts)
        {
            switch (norm)
            {
                case Norm.L1:
                    Program.Cost[column] = constraint.Weight;
                    break;
                case Norm.L2:
                    Program.Hessian.Add((column, column, constraint.Weight * constraint.Weight));
                    break;
                default:
                    Program.Cost[largest] = 1;
                    Program.AddRow(double.NegativeInfinity, 0, (column, constraint.Weight), (largest, -1));
                    break;
            }
        }
    }

    private int RowOf(Constraint constraint)
    {
        int k = constraint.Index;
        bool isRow = constraint.Kind == ConstraintKind.Row, isUpper = constraint.Side == Side.Upper;
        if (isRow && Program.RowLower[k] <= Program.RowUpper[k])
        {
            return k;
        }

        List<double> bounds = isRow
            ? (isUpper ? Program.RowUpper : Program.RowLower)
            : (isUpper ? Program.ColumnUpper : Program.ColumnLower);
        bounds[k] = constraint.Sign * double.PositiveInfinity;
        return Program.AddRow(
            isUpper ? double.NegativeInfinity : constraint.Bound,
            isUpper ? constraint.Bound : double.PositiveInfinity,
            isRow
                ? Program.Entries.Where(e => e.Row == k && e.Column < modelColumns).Select(e => (e.Column, e.Value))
                : [(k, 1.0)]);
    }
}
