using Residua.Verification;

namespace Residua.Testing.Exact;

/// <summary>One drawn model: solved exactly, corrected alone, corrected as a scenario of a nearby base, and explained.</summary>
internal sealed class Trial
{
    private readonly SmallModel model;
    private readonly NearbyBase nearby;
    private readonly List<string> report = [];

    private Trial(string name, SmallModel model, ExactAnswer exact, ExactAnswers answers)
    {
        (Name, this.model, nearby) = (name, model, new NearbyBase(model, new Dice($"base of {name}")));
        var referee = new Referee(model, exact, answers);
        CorrectionOptions options = model.Options();
        Model read = model.Read();
        report.Add($"exact    {exact}");
        (Alone, StatedResult? alone) = Correct("correct", referee, () => new Corrector(read, options).Correct());
        (InBatch, StatedResult? inBatch) = Correct(
            "batch", referee, () => new Corrector(nearby.Model.Read(), options, nearby.Parameters).Correct([.. nearby.Scenario]));
        Explained = Record("explain", () =>
        {
            Explanation explanation = Explainer.Explain(read, options.TimeLimit);
            return (referee.JudgeExplanation(explanation.Status), $"{explanation.Status} {explanation.Reason}");
        });

        Differ = alone is not null && inBatch is not null && !Referee.Agree(alone, inBatch);
        if (alone is not null && StatedCertificate.Applies(model, alone))
        {
            double bound = StatedCertificate.Bound(model, alone, StatedCertificate.RoundOff), stated = alone.ViolationBound!.Value;
            CertificateHolds = Referee.Reaches(bound, stated);
            CertificateIsExact = Referee.Reaches(StatedCertificate.Bound(model, alone, 0), stated);
            report.Add($"the certificate gives {bound:R} for the stated bound {stated:R}");
        }
    }

    public string Name { get; }

    public Finding Alone { get; }

    public Finding InBatch { get; }

    public Finding Explained { get; }

    /// <summary>Whether both results are proved, and not the same.</summary>
    public bool Differ { get; }

    /// <summary>How many of the two proved results <c>verify</c> rejects.</summary>
    public int Rejected { get; private set; }

    /// <summary>
    /// Whether the certificate gives the stated bound with round-off taken as zero; null where the formula does not apply.
    /// </summary>
    public bool? CertificateHolds { get; }

    /// <summary>Whether it does so with nothing taken as zero.</summary>
    public bool CertificateIsExact { get; }

    public bool IsWrong => Findings.Any(finding => finding.Grade == Grade.Wrong);

    public bool IsFlawless => Findings.All(finding => finding == Finding.Right) && !Differ && Rejected == 0 && CertificateHolds != false;

    /// <summary>One line with all that is amiss.</summary>
    public string Summary =>
        $"{Name} {model.Norm} {model.Stage}: correct {Alone}; batch {InBatch}; explain {Explained}"
        + $"{(Differ ? "; differ" : "")}{(Rejected > 0 ? "; rejected" : "")}{(CertificateHolds == false ? "; certificate" : "")}";

    private Finding[] Findings => [Alone, InBatch, Explained];

    /// <summary>The trial, or null for a model that the oracle does not finish.</summary>
    public static Trial? Run(string family, int seed, int number, ExactAnswers answers, Method method = Method.Auto)
    {
        SmallModel model = Families.Draw(family, seed, number);
        return answers.Of(model) is { } exact
            ? new Trial($"{family}-{seed}-{number}", model with { Method = method }, exact, answers)
            : null;
    }

    /// <summary>
    /// Writes the model, its rules, its base and scenario, and a text with the answers and the commands that repeat them.
    /// </summary>
    public void Keep(string folder)
    {
        string flags = model.Flags() + (model.RulesCsv() is { } rules ? $" --rules {Write("rules.csv", rules)}" : "");
        string lp = Write("lp", model.Lp()), baseLp = Write("base.lp", nearby.Model.Lp());
        Write("txt", $"""
            {this}

            residua correct {lp} {flags} --json
            residua batch {baseLp} --scenarios {Write("scenarios.csv", nearby.ScenarioCsv)} {flags} --detail
            residua explain {lp}

            """);

        string Write(string extension, string text)
        {
            string path = Path.GetFullPath(Path.Combine(folder, $"{Name}.{extension}"));
            File.WriteAllText(path, text);
            return path;
        }
    }

    public override string ToString() => string.Join("\n  ", [Summary, .. report]);

    /// <summary>The finding, and the result if it is proved.</summary>
    private (Finding, StatedResult?) Correct(string command, Referee referee, Func<CorrectionResult> run)
    {
        StatedResult? proved = null;
        Finding finding = Record(command, () =>
        {
            var result = StatedResult.Of(run());
            proved = result.Status == Status.Limit ? null : result;
            string? rejection = proved is null ? null : ResultJsonVerifier.Verify(model.Read(), result.Json, Name, null).Rejection;
            Rejected += rejection is null ? 0 : 1;
            return (referee.Judge(result), rejection is null ? $"{result}" : $"{result}; verify rejects it: {rejection}");
        });
        return (finding, proved);
    }

    // A crash on one model is a finding like any other, and must not end a sweep of thousands.
    private Finding Record(string command, Func<(Finding, string)> run)
    {
        try
        {
            (Finding finding, string said) = run();
            report.Add($"{command,-8} {said}");
            return finding;
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            report.Add($"{command,-8} {fault}");
            return new Finding(Grade.Wrong, fault.GetType().Name);
        }
    }
}
