using System.Text.RegularExpressions;

namespace Residua.Benchmarks;

/// <summary>What the command line asks of a benchmark.</summary>
internal sealed record Settings
{
    /// <summary>A regular expression that the name of a row must contain, or null for all rows.</summary>
    public string? Filter { get; init; }

    /// <summary>The norms in which Residua runs on the application models. With none, only the peers run.</summary>
    public Norm[] Norms { get; init; } = [Norm.L1, Norm.L2];

    /// <summary>A factor on every run time and scenario count.</summary>
    public double Effort { get; init; } = 1;

    /// <summary>Replaces each section's own time limit for one run, in seconds.</summary>
    public double? Cap { get; init; }

    /// <summary>When the whole run must end.</summary>
    public DateTime End { get; init; } = DateTime.MaxValue;

    /// <summary>Whether to read processor time instead of the wall clock.</summary>
    public bool CpuTime { get; init; }

    /// <summary>The <c>residua</c> program to time, or null for the one built beside the benchmarks.</summary>
    public string? Executable { get; init; }

    public bool Selects(string name) => Filter is null || Regex.IsMatch(name, Filter, RegexOptions.IgnoreCase);

    public TimeSpan CapOr(double seconds) => TimeSpan.FromSeconds(Cap ?? seconds);

    public int Scaled(int count) => Math.Max(1, (int)(Effort * count));
}
