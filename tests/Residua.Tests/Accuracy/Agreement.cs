using Residua.Testing;

namespace Residua.Tests.Accuracy;

/// <summary>Compares results with the right answers to 1e-6, and collects every seed on which they differ.</summary>
internal sealed class Agreement
{
    /// <summary>Far more than any of the random models needs: it turns a hang into a failure.</summary>
    public static readonly TimeSpan TimeLimit = TimeSpan.FromSeconds(120);

    private const int Shown = 8;

    private readonly List<string> faults = [];

    /// <summary>The status expected of each case compared so far.</summary>
    public List<Status?> Statuses { get; } = [];

    public static Expected ExpectedOf(CorrectionResult result, Stage stage) => new(
        result.Status,
        result.Status == Status.Conflict ? double.NaN : result.Violation,
        result.Status <= Status.Corrected && stage >= Stage.Objective ? result.Objective : double.NaN,
        result.Status <= Status.Corrected && stage == Stage.Normal ? Norm.L2.Of(result.X) : double.NaN);

    public void Compare(string label, Model model, CorrectionOptions options, Expected expected) =>
        Compare(
            label, model, options, expected, new Corrector(model, options).Correct(default, TestContext.Current.CancellationToken));

    public void Compare(string label, Model model, CorrectionOptions options, Expected expected, CorrectionResult result)
    {
        Statuses.Add(expected.Status);
        string? fault = result.Status == Status.Limit || result.Status != expected.Status
            ? $"{result.Status} ({result.Reason}) with violation {result.Violation:R}, expected {expected}"
            : result.Status == Status.Conflict
                ? ConflictFault(model, options, result)
                : PointFault(model, options, expected, result);
        if (fault is not null)
        {
            faults.Add($"{label} ({model.RowCount} × {model.ColumnCount}): {fault}");
        }
    }

    public void AssertNoFaults() =>
        Assert.True(faults.Count == 0, $"{faults.Count} of {Statuses.Count} differ:\n{string.Join('\n', faults.Take(Shown))}");

    private static string? PointFault(Model model, CorrectionOptions options, Expected expected, CorrectionResult result)
    {
        PointAudit point = PointAudit.Of(model, options, result.X);
        return Differs("violation at x", point.Violation, expected.Violation, 1e-6, 1e-7)
            ?? Differs("reported violation", result.Violation, expected.Violation, 1e-6, 1e-7)
            ?? Differs("objective at x", point.Objective, expected.Objective, 1e-6, 1e-6)
            ?? Differs("reported objective", result.Objective, expected.Objective, 1e-6, 1e-6)
            ?? Differs("length of x", point.Length, expected.Length, 1e-5, 1e-5)
            ?? Differs("trespass on what is hard", point.Trespass, 0, 0, 1e-7)
            ?? Differs("trespass on the corrected model", Trespass(result.ToModel(), result.X), 0, 0, 1e-7)
            ?? Differs("norm of the listed shifts", NormOfShifts(model, options, result), expected.Violation, 1e-6, 1e-7)
            ?? (result.ViolationBound > (expected.Violation * (1 + 1e-8)) + 1e-8
                ? $"the bound {result.ViolationBound:R} is false"
                : null)
            ?? (result.Status == Status.Feasible && result.Shifts.Count > 0 ? "a feasible model has shifts" : null);
    }

    /// <summary>
    /// The named sides, each moved as far as its cap allows, must contradict each other with no help from the rest.
    /// </summary>
    private static string? ConflictFault(Model model, CorrectionOptions options, CorrectionResult result)
    {
        var named = result.Conflict.ToHashSet();
        IEnumerable<Rule> freed = Constraint.All(model, options).Select(c => NameOf(model, c)).Where(side => !named.Contains(side))
            .Select(side => new Rule(side.Name) { Kind = side.Kind, Side = side.Side, Weight = 1, Cap = double.PositiveInfinity });
        CorrectionOptions rest = options with { Norm = Norm.L1, Stage = Stage.Violation, Rules = [.. options.Rules, .. freed] };
        return Oracle.Solve(model, rest)?.Status == Status.Conflict ? null : $"no conflict among {string.Join(", ", named)}";
    }

    private static double NormOfShifts(Model model, CorrectionOptions options, CorrectionResult result)
    {
        Dictionary<ConstraintSide, double> weights =
            Constraint.All(model, options).ToDictionary(c => NameOf(model, c), c => c.Weight);
        return options.Norm.Of(result.Shifts.Select(s => weights[new ConstraintSide(s.Kind, s.Name, s.Side)] * (s.To - s.From)));
    }

    private static ConstraintSide NameOf(Model model, Constraint c) => new(c.Kind, model.NameOf(c.Kind, c.Index), c.Side);

    private static double Trespass(Model model, IReadOnlyList<double> x) =>
        PointAudit.Of(model, new CorrectionOptions { Rules = [new Rule("*") { Weight = Rule.Hard }] }, x).Trespass;

    private static string? Differs(string what, double value, double expected, double relative, double absolute) =>
        double.IsNaN(expected) || Math.Abs(value - expected) <= (relative * Math.Abs(expected)) + absolute
            ? null
            : $"{what} is {value:R}, expected {expected:R}";
}
