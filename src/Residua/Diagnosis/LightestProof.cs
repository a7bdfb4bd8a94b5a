using Residua.Algebra;
using Residua.Methods;
using Residua.Methods.ActiveSet;

namespace Residua.Diagnosis;

/// <summary>
/// The proofs that Gx ≤ h has no point form the polyhedron λ ≥ 0, λ'G = 0, λ'h = −1, whose vertices are the irreducible
/// sets (Gleeson and Ryan). This finds the vertex of least weight w'λ, through the dual: maximise t subject to Gx − th ≤ w.
/// With x measured from a bound, that bound has h = 0 and stays a bound, so the program is hardly larger than the model.
/// </summary>
internal sealed class LightestProof
{
    // Measuring x from a larger bound would cost the rows too many digits.
    private const double FarthestOrigin = 1e7;

    private readonly Inequalities system;
    private readonly Submatrix part;
    private readonly Scaling units;
    private readonly List<WeightPlace> places = [];
    private readonly StageProgram program;
    private readonly RepeatedLp lp;

    // The rows g'x − th of the program, with t as the last column.
    private readonly Triplets entries = new();
    private int rowCount;

    /// <param name="system">The sides that have not been removed.</param>
    /// <param name="rows">Those to choose from, in rising order. All are linear, and no side of them or their columns is crossed.</param>
    public LightestProof(Inequalities system, int[] rows)
    {
        this.system = system;
        part = new Submatrix(system, rows);
        units = Scaling.Of(part.ByColumn, part.ByRow);
        double[] origin = new double[part.Columns.Length];
        for (int j = 0; j < origin.Length; j++)
        {
            origin[j] = AddColumn(j, units.Columns[j]);
        }
        for (int i = 0; i < part.Rows.Length; i++)
        {
            AddRow(i, 1 / units.Rows[i], origin);
        }

        SparseMatrix byColumn = entries.ToMatrix(rowCount, origin.Length + 1), byRow = byColumn.Transpose();
        program = new StageProgram(byColumn, byRow, Scaling.Of(byColumn, byRow));
        program.ColumnLower.AsSpan(0, origin.Length).Fill(double.NegativeInfinity);
        program.ColumnUpper.AsSpan(0, origin.Length + 1).Fill(double.PositiveInfinity);
        program.Cost[origin.Length] = -1;
        lp = new RepeatedLp(program, program.RowCount + program.ColumnCount);
    }

    /// <summary>The steps of all solves so far, times the rows and columns.</summary>
    public long Work => lp.Work;

    /// <summary>One unit of a side's row or column in the balanced matrix, which is the side's weight by default.</summary>
    public double UnitOf(int side) => system.IsRow(side)
        ? 1 / units.Rows[Array.BinarySearch(part.Rows, system.IndexOf(side))]
        : units.Columns[Array.BinarySearch(part.Columns, system.IndexOf(side))];

    /// <summary>Finds a proof from the last basis, or null if there is none or the work or the time run out.</summary>
    /// <param name="factors">Multiply the weights of some sides.</param>
    /// <param name="incumbent">The best conflict so far.</param>
    /// <param name="mostWork">When to give up.</param>
    /// <param name="deadline">Likewise.</param>
    public Conflict? Find(Dictionary<int, double> factors, Conflict incumbent, long mostWork, Deadline deadline)
    {
        foreach ((int side, bool isBound, int index, double unit) in places)
        {
            double[] bounds = Inequalities.IsUpper(side)
                ? (isBound ? program.ColumnUpper : program.RowUpper)
                : (isBound ? program.ColumnLower : program.RowLower);
            bounds[index] = Inequalities.Sign(side) * unit * factors.GetValueOrDefault(side, 1);
        }

        int size = lp.WorkPerStep;
        var settings = new PivotSettings { IsFar = !lp.IsStarted, IsFeasible = true, MostSteps = mostWork / size };
        StageEnd end = lp.Solve(settings, deadline);
        if (end == StageEnd.Unbounded || deadline.HasPassed)
        {
            return null;
        }

        double[] y = new double[part.Rows.Length];
        foreach (WeightPlace place in places)
        {
            if (system.IsRow(place.Side) && Inequalities.Sign(place.Side) * lp.Point.Y[place.Index] > 0)
            {
                y[Array.BinarySearch(part.Rows, place.Side / 2)] += lp.Point.Y[place.Index];
            }
        }
        return RowSum.Prove(system, part.Rows, y, deadline, incumbent);
    }

    /// <summary>Returns the value from which the column is measured: its smaller bound. The other becomes a row.</summary>
    private double AddColumn(int j, double unit)
    {
        double lower = system[system.ColumnSide(part.Columns[j], -1)], upper = system[system.ColumnSide(part.Columns[j], 1)];
        double origin = Math.Abs(lower) <= Math.Abs(upper) ? lower : upper;
        origin = Math.Abs(origin) <= FarthestOrigin ? origin : 0;
        foreach (int sign in (ReadOnlySpan<int>)[-1, 1])
        {
            double bound = sign < 0 ? lower : upper;
            if (double.IsFinite(bound))
            {
                int index = bound == origin ? j : AddInequality([j], [1], bound - origin);
                places.Add(new WeightPlace(system.ColumnSide(part.Columns[j], sign), bound == origin, index, unit));
            }
        }
        return origin;
    }

    private void AddRow(int i, double unit, double[] origin)
    {
        ReadOnlySpan<int> columns = part.ByRow.IndicesOf(i);
        ReadOnlySpan<double> values = part.ByRow.ValuesOf(i);
        double lower = system[2 * part.Rows[i]], upper = system[(2 * part.Rows[i]) + 1], atOrigin = 0, size = 0;
        for (int p = 0; p < columns.Length; p++)
        {
            atOrigin += values[p] * origin[columns[p]];
            size += Math.Abs(values[p] * origin[columns[p]]);
        }

        int index = -1;
        foreach (int sign in (ReadOnlySpan<int>)[-1, 1])
        {
            double bound = sign < 0 ? lower : upper, slack = bound - atOrigin;
            if (double.IsFinite(bound))
            {
                // The two sides of an equation share a row.
                index = sign > 0 && lower == upper ? index : AddInequality(columns, values, Math.Abs(slack) > 1e-15 * size ? slack : 0);
                places.Add(new WeightPlace(Inequalities.RowSide(part.Rows[i], sign), IsBound: false, index, unit));
            }
        }
    }

    private int AddInequality(ReadOnlySpan<int> columns, ReadOnlySpan<double> values, double h)
    {
        for (int p = 0; p < columns.Length; p++)
        {
            entries.Add(rowCount, columns[p], values[p]);
        }
        if (h != 0)
        {
            entries.Add(rowCount, part.Columns.Length, -h);
        }
        return rowCount++;
    }

    /// <summary>Where the weight of a side goes: into a bound of a column of the program, or of one of its rows.</summary>
    private readonly record struct WeightPlace(int Side, bool IsBound, int Index, double Unit);
}
