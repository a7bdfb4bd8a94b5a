using Residua.Answers;
using Residua.Elastic;
using Residua.Results;

namespace Residua;

/// <summary>One constraint that moves outward.</summary>
/// <param name="Kind">Row or column.</param>
/// <param name="Name">The name of the row or column.</param>
/// <param name="Side">Which of its bounds moves.</param>
/// <param name="From">The bound in the model or scenario.</param>
/// <param name="To">The bound in the corrected model.</param>
public readonly record struct Shift(ConstraintKind Kind, string Name, Side Side, double From, double To);

/// <summary>A correction with its point and its proof. A number that does not exist is NaN.</summary>
public sealed class CorrectionResult
{
    /// <summary>Keeps the answer, so it must be one that no worker reuses.</summary>
    internal CorrectionResult(Answer answer)
    {
        Answer = answer;
        Problem problem = answer.Instance.Problem;
        X = answer.Candidate.X[..problem.ColumnCount];
        Shifts = Array.ConvertAll(answer.MovedRows(), answer.ShiftOf);
        Warnings = [.. problem.Warnings, .. answer.Notes];
    }

    /// <summary>What was proved.</summary>
    public Status Status => Answer.Outcome.Status;

    /// <summary>The norm of the weighted shifts.</summary>
    public double Violation => Answer.Outcome.Violation;

    /// <summary>A proved lower bound on the least violation.</summary>
    public double ViolationBound => Answer.Outcome.ViolationBound;

    /// <summary>The objective at <see cref="X"/>, in the model's own sense.</summary>
    public double Objective => Answer.Outcome.Objective;

    /// <summary>The constraints that move, the largest weighted shift first.</summary>
    public IReadOnlyList<Shift> Shifts { get; }

    /// <summary>The value of each variable, in the order of <see cref="Model.ColumnNames"/>. It has no meaning in a conflict.</summary>
    public IReadOnlyList<double> X { get; }

    /// <summary>
    /// The shadow price of each row of the corrected model, in the order of <see cref="Model.RowNames"/>: the rate at which the
    /// objective changes as its right-hand side rises. Where rows have moved, other prices are optimal too. All are NaN unless an
    /// optimum of the objective is proved and has prices.
    /// </summary>
    public IReadOnlyList<double> Prices =>
        field ??= ShadowPrices.Of(Answer) ?? [.. Enumerable.Repeat(double.NaN, Answer.Instance.Problem.Model.RowCount)];

    /// <summary>For a conflict, the constraints that contradict each other; otherwise empty.</summary>
    public IReadOnlyList<ConstraintSide> Conflict => field ??= Answer.ConflictMembers();

    /// <summary>For a limit, why the result is not proved; otherwise null.</summary>
    public string? Reason => Answer.Reason;

    /// <summary>The residual method's error bounds, where a data error was given.</summary>
    public ErrorBounds? ErrorBounds => Answer.ErrorBounds;

    /// <summary>The warnings of the model, the rules and the method.</summary>
    public IReadOnlyList<string> Warnings { get; }

    internal Answer Answer { get; }

    /// <summary>The model, with the scenario's values and every shift applied.</summary>
    public Model ToModel() => Answer.CorrectedModel();

    /// <summary>Writes the result with its proof, as <c>residua correct --json</c> does and <c>residua verify</c> reads it.</summary>
    /// <param name="stream">Receives UTF-8 JSON, and is left open.</param>
    public void WriteJson(Stream stream) => ResultJson.Write(stream, Answer);
}
