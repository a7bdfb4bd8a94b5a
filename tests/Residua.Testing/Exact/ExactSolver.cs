using Sparse = System.Collections.Generic.Dictionary<int, Residua.Testing.Exact.Rational>;

namespace Residua.Testing.Exact;

/// <summary>The true answer to a small model, rounded at the very end. What does not exist is null.</summary>
/// <param name="Status">Never a limit.</param>
/// <param name="Levels">The least violation of each priority, the most protected first.</param>
/// <param name="Objective">The optimum of the corrected model.</param>
/// <param name="SquaredLength">‖x‖² of the normal solution, at that stage.</param>
/// <param name="X">The last point, in the order of the columns.</param>
internal sealed record ExactAnswer(Status Status, double[] Levels, double? Objective, double? SquaredLength, double[] X)
{
    public bool IsFeasible => Status != Status.Conflict && Array.TrueForAll(Levels, level => level == 0);

    public override string ToString() =>
        $"{Status}, levels [{string.Join(", ", Levels)}], objective {Objective:R}{(SquaredLength is { } s ? $", |x|^2 {s:R}" : "")}";
}

/// <summary>Runs every stage of a correction in rational arithmetic. It shares no code with the library.</summary>
internal sealed class ExactSolver
{
    private readonly ExactProgram program = new();
    private readonly SmallModel model;
    private readonly Func<double, Rational> read;
    private readonly Dictionary<string, int> columns = [];

    // The weight of each shift, by priority; and what the starting point lacks to meet the hard sides and the caps.
    private readonly Dictionary<int, Sparse> levels;
    private readonly Sparse artificials = [];

    private ExactSolver(SmallModel model, Func<double, Rational> read)
    {
        (this.model, this.read) = (model, read);
        levels = model.Priorities.ToDictionary(priority => priority, _ => new Sparse());
        foreach (SmallColumn column in model.Columns)
        {
            bool isPlain = column.Lower <= column.Upper && !model.MovableSides(column).Any();
            (Rational? lower, Rational? upper) = isPlain ? Bounds(column) : default;
            columns[column.Name] = program.Add(lower, upper, lower > 0 ? lower.Value : upper < 0 ? upper.Value : 0);
            if (!isPlain)
            {
                AddConstraint(column);
            }
        }
        model.Rows.ForEach(AddConstraint);
    }

    /// <summary>The answer, or null if it takes too much work.</summary>
    /// <param name="model">The model.</param>
    /// <param name="read">The exact value of each number of the model; by default that of the double itself.</param>
    public static ExactAnswer? Solve(SmallModel model, Func<double, Rational>? read = null)
    {
        try
        {
            return new ExactSolver(model, read ?? (value => value)).RunStages();
        }
        catch (OutOfWorkException)
        {
            return null;
        }
    }

    private Rational? Finite(double value) => double.IsFinite(value) ? read(value) : default(Rational?);

    private (Rational? Lower, Rational? Upper) Bounds(Bounded owner)
    {
        Rational? lower = Finite(owner.Lower);
        return (lower, owner.Upper == owner.Lower ? lower : Finite(owner.Upper));
    }

    private void AddConstraint(Bounded owner)
    {
        Sparse sum = owner.Sum.ToDictionary(term => columns[term.Key], term => owner is SmallRow ? read(term.Value) : 1);
        (Rational? lower, Rational? upper) = Bounds(owner);
        Dictionary<int, SideRule> movable = model.MovableSides(owner).ToDictionary();
        if (lower > upper)
        {
            AddSides(new Sparse(sum), lower, null, movable);
            AddSides(sum, null, upper, movable);
        }
        else
        {
            AddSides(sum, lower, upper, movable);
        }
    }

    /// <summary>lower ≤ sum + ξ_lower − ξ_upper ≤ upper, with the shifts starting as large as the point needs and the caps allow.</summary>
    private void AddSides(Sparse sum, Rational? lower, Rational? upper, Dictionary<int, SideRule> movable)
    {
        Rational value = program.ValueOf(sum);
        foreach ((int sign, Rational? bound) in new[] { (-1, lower), (1, upper) }.Where(side => side.Item2 is not null))
        {
            Rational excess = Rational.Max(0, sign * (value - bound!.Value));
            if (movable.TryGetValue(sign, out SideRule? rule))
            {
                Rational? cap = Finite(rule.Cap);
                int shift = program.Add(0, cap, Rational.Min(excess, cap ?? excess));
                (sum[shift], levels[rule.Priority][shift]) = (-sign, read(rule.Weight));
                excess -= program[shift];
            }
            if (!excess.IsZero)
            {
                int artificial = program.Add(0, null, excess);
                (sum[artificial], artificials[artificial]) = (-sign, 1);
            }
        }
        program.Define(sum, lower, upper);
    }

    private ExactAnswer RunStages()
    {
        if (program.Minimize(artificials, []) > 0)
        {
            return new ExactAnswer(Status.Conflict, [], null, null, []);
        }

        double[] violations = Array.ConvertAll(model.Priorities, priority => LeastViolation(levels[priority]));
        int sense = model.Maximize ? -1 : 1;
        Rational? optimum = program.Minimize(ByColumn(column => sense * column.Cost), ByColumn(column => sense * column.Square));
        Rational? length = optimum is not null && model.Stage == Stage.Normal
            ? program.Minimize([], columns.Values.ToDictionary(j => j, _ => (Rational)1))
            : null;
        return new ExactAnswer(
            optimum is null ? Status.Unbounded : violations.Any(violation => violation > 0) ? Status.Corrected : Status.Feasible,
            violations,
            ((sense * optimum) + model.Constant)?.ToDouble(),
            length?.ToDouble(),
            [.. model.Columns.Select(column => program[columns[column.Name]].ToDouble())]);
    }

    private Sparse ByColumn(Func<SmallColumn, double> number) =>
        model.Columns.Where(column => number(column) != 0).ToDictionary(column => columns[column.Name], column => read(number(column)));

    private double LeastViolation(Sparse weights)
    {
        if (model.Norm == Norm.L2)
        {
            // Simplex steps are far cheaper than Newton steps, and end near the Euclidean optimum.
            program.Descend(weights, []);
            return Math.Sqrt(program.Minimize([], weights.ToDictionary(w => w.Key, w => w.Value * w.Value))!.Value.ToDouble());
        }
        if (model.Norm == Norm.L1)
        {
            return program.Minimize(weights, [])!.Value.ToDouble();
        }

        int largest = program.Add(0, null, weights.Max(weight => weight.Value * program[weight.Key]));
        foreach ((int shift, Rational weight) in weights)
        {
            program.Define(new Sparse { [largest] = 1, [shift] = -weight }, lower: 0);
        }
        return program.Minimize(new Sparse { [largest] = 1 }, [])!.Value.ToDouble();
    }
}
