using Residua.Algebra;

namespace Residua.Modeling.Building;

/// <summary>Refuses the quadratic parts that are not convex or, where the use can do without them, sets them aside.</summary>
internal static class Convexity
{
    private const string Cones = "second-order cones", Others = "non-convex rows";

    /// <summary>An objective that is not convex stays, to be evaluated. A row loses each side that is not convex.</summary>
    public static ModelData Checked(ModelData data, string? file, ModelUse use)
    {
        if (data.Hessian is { } objective && !IsSemidefinite(objective, negative: data.Maximize))
        {
            string cause = "the objective is non-convex: its quadratic part must be "
                + (data.Maximize ? "negative semidefinite to be maximised" : "positive semidefinite to be minimised");
            var omission = new Omission("non-convex objectives", cause, IsObjective: true, file, null);
            data = data with { Omissions = [.. data.Omissions, omission.AllowedFor(use)] };
        }

        var faults = new List<(CurvedRow Row, Omission Omission)>();
        bool[]? hasLinearTerms = null;
        foreach (CurvedRow row in data.CurvedRows)
        {
            if (row.Hessian is not null && Fault(data, row) is { } fault)
            {
                string name = Printable.Quote(data.RowNames[row.Row]);
                Omission omission = !(hasLinearTerms ??= RowsInMatrix(data))[row.Row] && IsCone(data, row)
                    ? new(Cones, $"the row {name} is a second-order cone, and conic constraints are not supported", false, file, null)
                    : new(Others, $"the row {name} is non-convex: {fault}", false, file, null);
                faults.Add((row, omission.AllowedFor(use)));
            }
        }
        return faults.Count == 0 ? data : Without(data, faults);
    }

    private static bool IsTwoSided(ModelData data, int row) => double.IsFinite(data.RowLower[row]) && double.IsFinite(data.RowUpper[row]);

    private static string? Fault(ModelData data, CurvedRow row)
    {
        if (IsTwoSided(data, row.Row))
        {
            return "a quadratic row cannot be an equality or a range, unless it defines a variable that only the objective uses";
        }
        bool isLower = data.RhsSides[row.Row] == Side.Lower;
        return IsSemidefinite(row.Hessian!, negative: isLower) ? null
            : isLower ? "the quadratic part of a >= row must be negative semidefinite"
            : "the quadratic part of a <= row must be positive semidefinite";
    }

    private static bool[] RowsInMatrix(ModelData data)
    {
        bool[] isPresent = new bool[data.RowNames.Length];
        Array.ForEach(data.Matrix.Indices, row => isPresent[row] = true);
        return isPresent;
    }

    /// <summary>Whether a row reads x'Px + c ≤ yz, with P semidefinite, c ≥ 0, and y and z, which may be one, kept to one sign.</summary>
    private static bool IsCone(ModelData data, CurvedRow row)
    {
        double sign = data.RhsSides[row.Row] == Side.Lower ? -1 : 1;
        if (IsTwoSided(data, row.Row) || sign * (sign < 0 ? data.RowLower : data.RowUpper)[row.Row] > 0)
        {
            return false;
        }

        (int First, int Second, double Coefficient)[] terms = row.Hessian!.Times(sign).Terms();
        HashSet<int> squared = [.. terms.Where(term => term.First == term.Second && term.Coefficient > 0).Select(term => term.First)];
        var isInNorm = terms.ToLookup(term => squared.Contains(term.First) && squared.Contains(term.Second));
        return isInNorm[false].ToArray() is [(int y, int z, double product)] && !squared.Contains(y) && !squared.Contains(z)
            && SignOf(y) * SignOf(z) * product < 0
            && (Hessian.OfTerms(isInNorm[true]) is not { } norm || Definiteness.IsPositiveSemidefinite(norm));

        int SignOf(int column) => data.ColumnLower[column] >= 0 ? 1 : data.ColumnUpper[column] <= 0 ? -1 : 0;
    }

    private static ModelData Without(ModelData data, List<(CurvedRow Row, Omission Omission)> faults)
    {
        data = data with { RowLower = [.. data.RowLower], RowUpper = [.. data.RowUpper], RhsSides = [.. data.RhsSides] };
        var freed = new HashSet<int>();
        foreach (((int row, Hessian? hessian, _), _) in faults)
        {
            bool keepsLower = IsTwoSided(data, row) && IsSemidefinite(hessian!, negative: true);
            bool keepsUpper = IsTwoSided(data, row) && IsSemidefinite(hessian!, negative: false);
            data.RowLower[row] = keepsLower ? data.RowLower[row] : double.NegativeInfinity;
            data.RowUpper[row] = keepsUpper ? data.RowUpper[row] : double.PositiveInfinity;
            data.RhsSides[row] = keepsLower ? Side.Lower : Side.Upper;
            if (!keepsLower && !keepsUpper)
            {
                freed.Add(row);
            }
        }

        var kinds = faults.GroupBy(fault => fault.Omission.What).ToArray();
        return data with
        {
            CurvedRows = Array.FindAll(data.CurvedRows, row => !freed.Contains(row.Row)),
            Omissions = [.. data.Omissions, .. kinds.Select(kind => kind.First().Omission)],
            Warnings =
            [
                .. data.Warnings,
                .. kinds.Select(kind => Printable.Several("row", kind.Count(), Printable.Quote(data.RowNames[kind.First().Row.Row]))
                    + $": {(kind.Key == Cones ? Cones : "the sides that are not convex")} are left out, so a conflict may be missed"),
            ],
        };
    }

    private static bool IsSemidefinite(Hessian hessian, bool negative) =>
        Definiteness.IsPositiveSemidefinite(negative ? hessian.Times(-1) : hessian);
}
