using Residua.Benchmarks.Measuring;
using Residua.Benchmarks.Reporting;
using Residua.Testing;

namespace Residua.Benchmarks.Sections;

/// <summary>A table with a row for each application model, in processor time.</summary>
internal abstract class ApplicationSection(string name, string description, bool racedOnly) : Section(name, description)
{
    protected override Clock Clock => new(Settings with { CpuTime = true });

    protected static string FileOf(Reference reference) => Path.Combine(Places.Applications, reference.File);

    protected sealed override IEnumerable<(string, Func<Cell[]>)> Rows() =>
        from reference in Reference.Read(Path.Combine(Places.Applications, "reference.tsv"))
        where reference.IsRaced || !racedOnly
        select RowOf(Places.NameOf(reference.File), () => Measure(reference));

    protected abstract Cell[] Measure(Reference reference);

    /// <summary>The cells of one norm, which are empty if the settings leave it out.</summary>
    protected Cell[] InNorm(Norm norm, int count, Func<Norm, Cell[]> measure) =>
        Settings.Norms.Contains(norm) ? measure(norm) : [.. Enumerable.Repeat(Cell.None, count)];

    /// <summary>Milliseconds a scenario, which is a lower bound if a peer left one unsolved or Residua ended none.</summary>
    protected static Cell Milliseconds(Throughput run, bool isBound) => Cell.AtLeast(1e3 / run.Rate, isBound);
}
