using System.Globalization;

namespace Residua.Testing;

/// <summary>One row of a <c>reference.tsv</c>: a model, or one scenario of it, and the right answer in one norm.</summary>
internal sealed record Reference(string File, string NormName, Expected Expected, string ScenarioFile, string Scenario)
{
    public Norm Norm => NormName switch { "l1" => Norm.L1, "l2" => Norm.L2, _ => Norm.LInfinity };

    public bool IsLarge => File.StartsWith("large/", StringComparison.Ordinal);

    /// <summary>Whether the model is one of the batch workloads among the applications.</summary>
    public bool IsRaced { get; private init; }

    /// <summary>The last stage that the reference has a figure for.</summary>
    public Stage Stage => IsLarge ? Stage.Violation : double.IsNaN(Expected.Length) ? Stage.Objective : Stage.Normal;

    public static Reference[] Read(string path)
    {
        string[][] lines = [.. System.IO.File.ReadLines(path).Where(line => line.Length > 0).Select(line => line.Split('\t'))];
        return [.. lines.Skip(1).Select(cells => Parse(lines[0].Zip(cells).ToDictionary()))];
    }

    /// <summary>What this row says about another norm: the status, and for a feasible model all of it.</summary>
    public Reference InOtherNorm(string normName) => this with
    {
        NormName = normName,
        Expected = Expected.Status == Status.Feasible ? Expected : new Expected(Expected.Status, double.PositiveInfinity),
    };

    /// <summary>
    /// Why the numbers of a result do not match, or null if they do. The violation is the lowest known, so it may be beaten.
    /// </summary>
    public string? Mismatch(double violation, double objective, double length = double.NaN)
    {
        (_, double least, double optimum, double shortest) = Expected;

        // The references for quadratic rows come from a less accurate solver.
        double tolerance = File.StartsWith("qcqp/", StringComparison.Ordinal) ? 2e-6 : 1e-6;
        return !(violation <= (least * (1 + tolerance)) + 1e-7) ? $"violation {violation:R}, expected {least:R}"
            : Differs(objective, optimum, tolerance) ? $"objective {objective:R}, expected {optimum:R}"
            : Differs(length, shortest, 1e-5) ? $"length of x {length:R}, expected {shortest:R}"
            : null;
    }

    public override string ToString() => $"{File} {NormName} {ScenarioFile} {Scenario}".TrimEnd();

    private static bool Differs(double value, double expected, double tolerance) =>
        !double.IsNaN(expected) && !(Math.Abs(value - expected) <= tolerance * (1 + Math.Abs(expected)));

    private static Reference Parse(Dictionary<string, string> cells)
    {
        Status? status = Text("status") is "" ? null : Enum.Parse<Status>(Text("status"), ignoreCase: true);
        var expected = new Expected(status, Number("violation"), Number("objective"), Number("x_norm"));
        return new Reference(Text("file") + Text("model"), Text("norm"), expected, Text("scenarios"), Text("scenario"))
        {
            IsRaced = Text("raced") != "",
        };

        string Text(string column) => cells.GetValueOrDefault(column, "");

        double Number(string column) => Text(column) is "" ? double.NaN : double.Parse(Text(column), CultureInfo.InvariantCulture);
    }
}
