using Residua.Elastic;
using Residua.Kernels;

namespace Residua.Answers;

/// <summary>A scenario, a candidate for it and the certifier's findings. Workers reuse one for every scenario.</summary>
internal sealed class Answer(Instance instance)
{
    public Instance Instance { get; } = instance;

    public Candidate Candidate { get; } = new(instance.Problem);

    public Outcome Outcome { get; set; }

    /// <summary>A conflict has no point, and neither has a scenario that could not be attempted.</summary>
    public bool HasPoint => !double.IsNaN(Outcome.Violation);

    /// <summary>How far each row of the problem moves: up if positive, down if negative. Round-off counts as zero.</summary>
    public double[] Shifts { get; } = Lanes.Padded(instance.Problem.RowCount);

    /// <summary>The violation of each level and its proved lower bound.</summary>
    public (double Violation, double Bound)[] Levels { get; } = new (double, double)[instance.Problem.LevelCount];

    /// <summary>A proved bound on the objective of the corrected model, in the model's sense, or NaN.</summary>
    public double ObjectiveBound { get; set; }

    /// <summary>Why the status is a limit, as a fixed phrase or an error's message.</summary>
    public string? Reason { get; set; }

    /// <summary>Under a trace of a batch, the routes that this scenario took and what each cost.</summary>
    public string? Trace { get; set; }

    /// <summary>The arithmetic that its routes took, which depends on no clock. A search that solves many scenarios adds it up.</summary>
    public long Work { get; set; }

    /// <summary>What the method has to tell the user about this scenario.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>The paper's error bounds, where a data error was given.</summary>
    public ErrorBounds? ErrorBounds { get; set; }

    /// <summary>What a search for whole numbers or for the fewest constraints adds to the candidate; otherwise null.</summary>
    public Choice? Choice { get; set; }

    /// <summary>Records a scenario that could not be attempted, or whose callback threw.</summary>
    public void Fail(string reason)
    {
        Candidate.Clear();
        Array.Clear(Shifts);
        Levels.AsSpan().Fill((double.NaN, 0));
        Outcome = new Outcome(Status.Limit, double.NaN, 0, double.NaN);
        ObjectiveBound = double.NaN;
        Reason = reason;
    }
}
