using Residua.Elastic;

namespace Residua.Discrete.Integers;

/// <summary>
/// HiGHS proposes whole numbers and a bound, and the exact solve with those numbers fixed gives their true value. A stage is closed only
/// when the best true value meets the bound. HiGHS can fall short of that through a missing tangent or through its tolerances, as when a
/// binary of 1e-7 opens a big-M row; the region is then refined and solved again.
/// </summary>
internal sealed class StageSearch(Instance instance, SearchClock clock, int mostNodes = int.MaxValue)
{
    private const string Unconfirmed = "HiGHS's bound over the integers rests on its tolerances, and no exact point meets it";
    private const string GaveUp = "HiGHS gave up on the integer program";

    private const int MostRefinements = 200;
    private const double Tightening = 32, ProbeGap = 0.5;

    private readonly Problem problem = instance.Problem;
    private readonly StageGaps gaps = new(instance);
    private readonly List<Trial> trials = [];
    private int stage;

    public OuterApproximation Tangents { get; } = new(instance);

    public Trial? Best { get; private set; }

    /// <summary>HiGHS's lower bound on each stage. It is infinite in the first if the hard constraints have no whole point.</summary>
    public double[] Bounds { get; } = [.. Enumerable.Repeat(double.NegativeInfinity, instance.Problem.StageCount)];

    /// <summary>The stage after the one just closed, or an earlier one whose bound a trial has refuted.</summary>
    public int NextStage { get; private set; }

    public long Nodes { get; private set; }

    private double BestValue => Best?.Values[stage] ?? double.PositiveInfinity;

    /// <summary>Searches a stage, after those before it.</summary>
    /// <returns>Null, or why it stays open.</returns>
    public string? Close(int next)
    {
        (stage, NextStage) = (next, next + 1);
        if (Best is not null && !double.IsFinite(BestValue))
        {
            return Best.Answer.Reason ?? "the objective seems unbounded, but no ray proves it";
        }

        var open = new List<Region> { new(Floor()) };
        double closed = double.PositiveInfinity;
        string? reason = null;
        for (int refinements = 0; open.Count > 0 && reason is null && NextStage > stage;)
        {
            Region region = open[^1];
            open.RemoveAt(open.Count - 1);
            if (Meets(region.Bound))
            {
                closed = Math.Min(closed, region.Bound);
                continue;
            }
            reason = Explore(region, open, ref refinements);
            Bounds[stage] = open.Aggregate(Math.Min(closed, BestValue), (bound, part) => Math.Min(bound, part.Bound));
            Report();
        }

        Bounds[stage] = open.Aggregate(Math.Min(closed, BestValue), (bound, part) => Math.Min(bound, part.Bound));
        if (NextStage <= stage)
        {
            Bounds.AsSpan(NextStage).Fill(double.NegativeInfinity);
        }
        NextStage = Best is null ? problem.StageCount : NextStage;
        return reason;
    }

    private double Floor() => stage != problem.LevelCount ? 0
        : problem.Hessian is null && !instance.Cost.AsSpan().ContainsAnyExcept(0) ? problem.Sense * problem.Model.Data.Constant
        : double.NegativeInfinity;

    // A violation, however small, stands only against a bound above zero: another choice might need none.
    private bool Meets(double bound) =>
        bound >= BestValue - gaps.Of(stage, BestValue) && (stage >= problem.LevelCount || bound > 0 || BestValue == 0);

    /// <summary>Solves a region, and puts it back with its new bound or replaces it by its parts.</summary>
    private string? Explore(Region region, List<Region> open, ref int refinements)
    {
        if (clock.Reason is { } late)
        {
            open.Add(region);
            return late;
        }

        var model = new StageModel(instance, stage, region, Best, Tangents, gaps);
        MixedSolution solution = Solve(model, region);
        int known = trials.Count;
        Trial? trial = solution.Point is null ? null : Try(solution.Point, region);

        // HiGHS prunes to its tolerance, which is too coarse where the value proves small for the scale.
        double resolution = model.ValueOf(region.Tolerance);
        double bound = model.BoundOf(solution.Bound) - (resolution > gaps.Of(stage, BestValue) / 2 ? resolution : 0);

        // A bound above a point that lies in the region shows only that HiGHS has lost its way.
        bool isRefuted = region.IsWhole && bound > BestValue + gaps.Of(stage, BestValue);
        region = region with { Bound = isRefuted ? region.Bound : Math.Max(region.Bound, bound) };

        bool isNewTangent = model.HasTangents && trials.Count > known && trial!.HasPoint;
        if (Meets(region.Bound) || NextStage <= stage || (isNewTangent && LevelToSplit(region, trial) < 0))
        {
            if (isNewTangent)
            {
                Tangents.Add(solution.Point!);
            }
            open.Add(region);
            return null;
        }

        bool mayGoOn = !clock.HasPassed && solution.Nodes < mostNodes && refinements++ < MostRefinements;
        Region[] parts = mayGoOn ? Refine(region, trial, solution.Point) : [];
        open.AddRange(parts.Length > 0 ? parts : [region]);
        return parts.Length > 0 ? null : clock.Reason ?? trial?.Answer.Reason ?? (solution.IsFinished ? Unconfirmed : GaveUp);
    }

    private MixedSolution Solve(StageModel model, Region region)
    {
        // HiGHS gets a quarter of the gap. Where it has no point to start from, it need not look for any but a better one.
        double cutoff = model.Program.HasStart ? double.PositiveInfinity : BestValue - (gaps.Of(stage, BestValue) / 2);
        var settings = new MixedSettings(
            region.Tolerance, model.IsProbe ? ProbeGap : problem.Options.Tolerance / 4, gaps.Of(stage, 0) / 4 / model.ValueOf(1),
            model.ObjectiveOf(cutoff), mostNodes);
        MixedSolution solution = model.Program.Solve(settings, clock);
        Nodes += solution.Nodes;
        return solution;
    }

    /// <summary>Rounds a point into a region and solves the rest, once for each choice. A better trial becomes the best.</summary>
    public Trial Try(double[] point, Region region)
    {
        double[] whole = point[..problem.ColumnCount];
        for (int j = 0; j < whole.Length; j++)
        {
            whole[j] = Math.Min(Math.Max(whole[j], instance.ColumnLower[j]), instance.ColumnUpper[j]);
        }
        foreach (int j in problem.Model.Data.IntegerColumns)
        {
            (double lower, double upper) = StageModel.Range(instance, region, j);
            whole[j] = Math.Min(Math.Max(Math.Round(point[j]), lower), upper) + 0.0;
        }
        double[] integers = Trial.IntegersOf(problem, whole);
        Trial? trial = trials.Find(tried => tried.Integers.AsSpan().SequenceEqual(integers));
        if (trial is null)
        {
            trials.Add(trial = new Trial(instance, whole, clock));
            if (trial.HasPoint)
            {
                Tangents.Add(trial.X);
            }
        }

        int untied = FirstUntied(trial);
        if (untied < stage && trial.Values[untied] < Bounds[untied])
        {
            (Best, NextStage) = (trial, untied);
        }
        else if (untied == stage && trial.HasPoint && (Best is null || IsBetter(trial)))
        {
            Best = trial;
        }
        return trial;
    }

    /// <summary>The first closed stage whose optimum a trial does not have, or else the present stage.</summary>
    private int FirstUntied(Trial trial)
    {
        int earlier = 0;
        while (earlier < stage && Math.Abs(trial.Values[earlier] - Bounds[earlier]) <= gaps.Of(earlier, trial.Values[earlier])
            && (earlier >= problem.LevelCount || trial.Values[earlier] == 0 == (Best!.Values[earlier] == 0)))
        {
            earlier++;
        }
        return earlier;
    }

    // Between equals, the stages to come decide. One without a proved value loses.
    private bool IsBetter(Trial trial) => trial.Values.AsSpan(stage).SequenceCompareTo(Best!.Values.AsSpan(stage)) < 0;

    /// <summary>
    /// Tangents let the shifts of a closed Euclidean level slide a little along its sphere, which a later stage gains from. Only finitely
    /// many shift vectors are least, so each that turns up gets a region of its own, in which the level is exact.
    /// </summary>
    private int LevelToSplit(Region region, Trial? trial)
    {
        int tied = trial is null || problem.Options.Norm != Norm.L2 ? 0 : Math.Min(FirstUntied(trial), problem.LevelCount);
        int level = Enumerable.Range(0, tied).FirstOrDefault(level => trial!.Values[level] > 0 && !region.Kept.ContainsKey(level), -1);
        return level < 0 || region.Avoided.Exists(avoided => avoided.Level == level && AreAlike(avoided.Trial, trial!, level)) ? -1 : level;
    }

    private bool AreAlike(Trial first, Trial second, int level) =>
        Enumerable.Range(0, problem.RowCount).Where(i => problem.RowLevels[i] == level)
            .Sum(i => first.Answer.Shifts[i] * second.Answer.Shifts[i] * instance.Weights[i] * instance.Weights[i])
        > first.Values[level] * second.Values[level] * (1 - (StageModel.LeastTurn / 2));

    /// <summary>Parts that cover a region and leave HiGHS less room for the same point; none where nothing is left to try.</summary>
    private Region[] Refine(Region region, Trial? trial, double[]? point)
    {
        if (LevelToSplit(region, trial) is >= 0 and int level)
        {
            return [region with { Avoided = region.Avoided.Add((level, trial!)) }, region with { Kept = region.Kept.Add(level, trial!) }];
        }

        Region tighter = region with { Tolerance = Math.Max(Region.TightestTolerance, region.Tolerance / Tightening) };
        int column = point is null ? -1 : MostFractional(region, point);
        if (column < 0)
        {
            return tighter.Tolerance < region.Tolerance ? [tighter] : [];
        }

        // A fixed column is exact whatever the tolerance.
        (double lower, double upper) = StageModel.Range(instance, region, column);
        double value = Math.Clamp(Math.Round(point![column]), lower, upper);
        return
        [
            .. from range in new (double Lower, double Upper)[] { (lower, value - 1), (value + 1, upper), (value, value) }
               where range.Lower <= range.Upper
               select tighter with { Ranges = region.Ranges.SetItem(column, range) },
        ];
    }

    /// <summary>The unfixed integer column whose distance from whole changes a row most, or −1 if all are whole.</summary>
    private int MostFractional(Region region, double[] point)
    {
        (int worst, double largest) = (-1, Region.TightestTolerance);
        foreach (int j in problem.Model.Data.IntegerColumns)
        {
            (double lower, double upper) = StageModel.Range(instance, region, j);
            double distance = lower < upper ? Math.Abs(point[j] - Math.Round(point[j])) : 0;
            foreach (double value in instance.ByColumn.ValuesOf(j))
            {
                (worst, largest) = distance * Math.Abs(value) > largest ? (j, distance * Math.Abs(value)) : (worst, largest);
            }
        }
        return worst;
    }

    private void Report()
    {
        problem.Options.Trace?.Invoke(FormattableString.Invariant(
            $"integers: stage {stage + 1}, {trials.Count} choices tried, {Nodes} nodes, value {BestValue:G10}, bound {Bounds[stage]:G10}"));
        if (!problem.IsBatch)
        {
            problem.Options.Progress?.Invoke(
                new StageProgress(problem.StageKind(stage), "HiGHS", Best?.Answer.Outcome.Violation ?? double.NaN, Math.Max(0, Bounds[0])));
        }
    }
}
