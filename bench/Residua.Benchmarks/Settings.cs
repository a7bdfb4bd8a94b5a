using System.Text.RegularExpressions;

namespace Residua.Benchmarks;

/// <summary>What the command line asks of a benchmark.</summary>
/// <param name="Filter">A regular expression that the name of a row must contain, or null for all rows.</param>
/// <param name="Effort">A factor on every run time and scenario count.</param>
/// <param name="Cap">Replaces each section's own time limit for one model, in seconds.</param>
/// <param name="CpuTime">Whether to read processor time instead of the wall clock.</param>
/// <param name="Executable">The <c>residua</c> program to time, or null for the one built beside the benchmarks.</param>
internal sealed record Settings(string? Filter, double Effort, double? Cap, bool CpuTime, string? Executable)
{
    public bool Selects(string name) => Filter is null || Regex.IsMatch(name, Filter, RegexOptions.IgnoreCase);

    public TimeSpan CapOr(double seconds) => TimeSpan.FromSeconds(Cap ?? seconds);

    public int Scaled(int count) => Math.Max(1, (int)(Effort * count));
}
