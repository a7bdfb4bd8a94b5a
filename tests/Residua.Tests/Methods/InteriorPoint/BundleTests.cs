using Residua.Algebra;
using Residua.Methods;
using Residua.Methods.InteriorPoint;

namespace Residua.Tests.Methods.InteriorPoint;

public class BundleTests
{
    public static TheoryData<StageKind> Kinds => [.. Enum.GetValues<StageKind>()];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Every_optimum_holds_to_its_own_terms_in_a_bundle_and_alone(StageKind kind)
    {
        for (int seed = 0; seed < 10; seed++)
        {
            var family = new StageFamily(kind, seed);
            BundleSolver solver = BundlePlan.Create(family.Draw(0), default)!.CreateSolver();
            StageProgram[] programs = [.. Enumerable.Range(1, solver.Width).Select(family.Draw)];
            foreach ((StageProgram program, (StagePoint point, StageEnd end)) in programs.Zip(Solve(solver, programs)))
            {
                Assert.Equal(StageEnd.Optimal, end);
                StageFamily.AssertOptimal(program, point);

                var alone = new InteriorPointSolver(program, KktPattern.Analyse(program, default)!, threads: 1, inPlainUnits: false);
                Assert.Equal(StageEnd.Optimal, alone.Solve(point, default));
                Assert.True(alone.IsExact);
                StageFamily.AssertOptimal(program, point);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_result_has_the_same_bits_in_any_lane_beside_any_neighbours(StageKind kind)
    {
        var family = new StageFamily(kind, seed: 1);
        BundlePlan plan = BundlePlan.Create(family.Draw(0), default)!;
        StageProgram[] programs = [.. Enumerable.Range(1, 20).Select(family.Draw)];

        // One program has no feasible point, and one has numbers that overflow.
        programs[0].Price[0] = double.PositiveInfinity;
        (programs[0].Compliance[0], programs[0].RowLower[0], programs[0].RowUpper[0]) = (0, 1e6, 1e6);
        Array.Clear(programs[0].ColumnLower);
        Array.Fill(programs[0].ColumnUpper, 1e-3, 0, programs[0].ColumnCount);
        (programs[1].RowLower[1], programs[1].RowUpper[1]) = (1e300, 1e300);

        Dictionary<StageProgram, string> alone = programs.ToDictionary(p => p, p => Bits(Solve(plan.CreateSolver(), [p])[0]));
        Assert.StartsWith(nameof(StageEnd.Stopped), alone[programs[0]]);
        BundleSolver solver = plan.CreateSolver();
        var random = new Random(2);
        for (int trial = 0; trial < 30; trial++)
        {
            StageProgram[] bundle = random.GetItems(programs, random.Next(1, solver.Width + 1));
            Assert.Equal(bundle.Select(program => alone[program]), Solve(solver, bundle).Select(Bits));
        }
    }

    [Fact]
    public void Stages_that_share_a_workspace_get_the_results_of_their_own()
    {
        StageProgram first = new StageFamily(StageKind.Compliant, seed: 3).Draw(0);
        StageProgram drawn = new StageFamily(StageKind.Linear, seed: 3).Draw(0);
        var second = new StageProgram(first.ByColumn, first.ByRow, first.Scaling) { Hessian = Hessian.OfTerms([(0, 0, 1.0)]) };
        drawn.Cost.CopyTo(second.Cost, 0);
        drawn.ColumnUpper.CopyTo(second.ColumnUpper, 0);
        drawn.RowUpper.CopyTo(second.RowUpper, 0);
        BundlePlan plan = BundlePlan.Create(first, default)!, next = BundlePlan.Create(second, default)!;
        BundleSolver solver = plan.CreateSolver(), sharing = next.CreateSolver(solver);
        Assert.NotNull(solver.TryShare(next, second));

        string before = Bits(Solve(solver, [first])[0]);
        Assert.Equal(Bits(Solve(next.CreateSolver(), [second])[0]), Bits(Solve(sharing, [second])[0]));
        Assert.Equal(before, Bits(Solve(solver, [first])[0]));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_warm_solve_allocates_nothing(StageKind kind)
    {
        var family = new StageFamily(kind, seed: 4);
        BundleSolver solver = BundlePlan.Create(family.Draw(0), default)!.CreateSolver();
        StageProgram[] programs = [.. Enumerable.Range(1, solver.Width).Select(family.Draw)];
        StagePoint[] points = [.. programs.Select(program => new StagePoint(program))];
        var ends = new StageEnd[programs.Length];
        Assert.Equal(0, Allocations.OfWarm(() => solver.Solve(programs, points, ends, default)));
    }

    [Fact]
    public void A_passed_deadline_gives_no_plan_and_a_point_within_the_bounds()
    {
        StageProgram program = new StageFamily(StageKind.Compliant, seed: 5).Draw(0);
        var passed = new Deadline(null, new CancellationToken(canceled: true));
        Assert.Null(BundlePlan.Create(program, passed));

        (StagePoint point, StageEnd end) = Solve(BundlePlan.Create(program, default)!.CreateSolver(), [program], passed)[0];
        Assert.Equal(StageEnd.Stopped, end);
        Assert.All(point.X.Index(), x => Assert.InRange(x.Item, program.ColumnLower[x.Index], program.ColumnUpper[x.Index]));
    }

    private static (StagePoint Point, StageEnd End)[] Solve(BundleSolver solver, StageProgram[] programs, Deadline deadline = default)
    {
        StagePoint[] points = [.. programs.Select(program => new StagePoint(program))];
        var ends = new StageEnd[programs.Length];
        solver.Solve(programs, points, ends, deadline);
        return [.. points.Zip(ends)];
    }

    private static string Bits((StagePoint Point, StageEnd End) result) =>
        $"{result.End} {string.Join(' ', result.Point.X.Concat(result.Point.Y).Select(BitConverter.DoubleToInt64Bits))}";
}
