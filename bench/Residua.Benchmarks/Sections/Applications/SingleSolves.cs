using Residua.Benchmarks.Peers;
using Residua.Benchmarks.Reporting;
using Residua.Testing;

namespace Residua.Benchmarks.Sections;

internal sealed class SingleSolves() : ApplicationSection("single", "Single solves of 24 application models", racedOnly: false)
{
    private const double CapSeconds = 60;

    public override string Notes => $"""
        Both stages on one thread, from a model in memory, in processor time and with a limit of {CapSeconds} s. HiGHS solves the two
        1-norm LPs of each linear model, ready made and each with its presolve. A result is right if it is proved, and in the 1-norm
        matches the reference when recomputed from x. In the Euclidean norm, which has no reference, the certificate of linear rows must
        give the violation of x.
        """;

    public override Column[] Columns { get; } =
        ["Model", "Rows", "HiGHS s", "l1 s", Column.Speed("l1 ratio"), "l1 result", "l2 s", "l2 result", Column.Count("Right")];

    public override TimeSpan Patience => base.Patience + (4 * Settings.CapOr(CapSeconds));

    public override string Summary(Table table) =>
        $"{table.Sum("Right")} of {table.Numbers("l1 s", "l2 s").Length} runs are proved and right, and the slowest takes "
        + $"{table.Largest("l1 s", "l2 s")} s. On the LPs in `l1`, {table.Mean("l1 ratio")} times HiGHS's speed";

    protected override Cell[] Measure(Reference reference)
    {
        Model model = ModelFile.Read(FileOf(reference));
        TimeSpan cap = Settings.CapOr(CapSeconds);
        Cell peer = model.Data is { Hessian: null, CurvedRows: [] } ? TimeOfHighs(model, cap) : Cell.None;
        int right = 0;
        Cell[] l1 = InNorm(Norm.L1, 2, Solve), l2 = InNorm(Norm.L2, 2, Solve);
        double ratio = peer.Value / l1[0].Value ?? double.NaN;
        Cell speed = l1[0].Text is null ? Cell.AtLeast(ratio, peer.Text is not null) : Cell.AtMost(ratio, true);
        return [model.RowCount, peer, l1[0], speed, l1[1], .. l2, right];

        Cell[] Solve(Norm norm)
        {
            var options = new CorrectionOptions { Norm = norm, Threads = 1, TimeLimit = cap };
            (CorrectionResult result, double seconds) = Clock.TimeCompiled(() => new Corrector(model, options).Correct());
            Reference expected = norm == Norm.L1 ? reference : reference.InOtherNorm("l2");
            CorpusResult judged = CorpusRunner.Judge(expected, model, options, result, TimeSpan.FromSeconds(seconds));
            right += judged.Verdict == Verdict.Match ? 1 : 0;
            if (judged.Verdict != Verdict.Match)
            {
                Console.Error.WriteLine(judged);
            }
            string word = judged.Verdict switch { Verdict.Match => "right", Verdict.Miss => "`limit`", _ => "wrong" };
            return [Cell.AtLeast(seconds, judged.Verdict == Verdict.Miss), word];
        }
    }

    private Cell TimeOfHighs(Model model, TimeSpan cap)
    {
        using var highs = new TwoStageLoop<HighsPeer>(StagePrograms.Of(model), program => new(program), cap);
        bool solved = false;
        double seconds = Clock.Time(() => solved = highs.Solve().IsProved);
        return Cell.AtLeast(seconds, !solved);
    }
}
