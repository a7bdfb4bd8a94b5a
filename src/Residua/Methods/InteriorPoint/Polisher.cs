namespace Residua.Methods.InteriorPoint;

/// <summary>
/// Where a column or row stands against its bounds. Only a priced row can be outside them, and then it pays its price.
/// </summary>
internal enum Standing : sbyte
{
    Below = -2,
    AtLower,
    Between,
    AtUpper,
    Above,
}

/// <summary>
/// Turns a nearly optimal point into an exactly complementary one. Given the standing of each node, optimality is a system
/// of equations; it may be singular, and damped Newton steps converge to a solution near the start. Nodes whose standing
/// that solution contradicts change sides, and the system is solved again.
/// </summary>
internal sealed class Polisher(ScaledProgram program, NewtonSystem system)
{
    private const int MaxSteps = 12;
    private const double Damping = 1e-8;

    private readonly double[] response = new double[program.Size], step = new double[program.Size];
    private readonly double[] allowances = new double[program.Size], originResponse = new double[program.Size];
    private double multiplierAllowance, balance, relief;
    private readonly double[] origin = new double[program.Size];

    public Standing[] Standings { get; } = new Standing[program.Size];

    public double[] Point { get; } = new double[program.Size];

    /// <summary>
    /// Takes the standings of another program as far as this one's bounds, and a feasible point if given, allow.
    /// </summary>
    public void Adopt(ReadOnlySpan<Standing> standings, double[]? feasible)
    {
        for (int node = 0; node < Standings.Length; node++)
        {
            Standings[node] = standings[node];
            bool outside = standings[node] is Standing.Below or Standing.Above;
            bool possible = double.IsFinite(Bound(node)) && (!outside || double.IsFinite(program.Price[node]))
                && (feasible is null || node >= program.ColumnCount || feasible[node] == Bound(node));
            if (!possible || standings[node] == Standing.Between)
            {
                Standings[node] = program.Lower[node] == program.Upper[node] ? Standing.AtUpper : Standing.Between;
            }
        }
    }

    /// <summary>
    /// Polishes from a point, with the present <see cref="Standings"/> as the first guess, down to an error of
    /// <paramref name="goal"/>.
    /// </summary>
    /// <returns>
    /// The error of <see cref="Point"/> in the optimality conditions, where 1 is a hundredth of what a proof allows.
    /// </returns>
    public double Run(double[] start, int rounds, double goal, Deadline deadline)
    {
        start.AsSpan(0, Point.Length).CopyTo(origin);
        program.Respond(origin, originResponse);
        relief = 1;
        for (int round = 1; ; round++)
        {
            origin.CopyTo(Point, 0);
            double error = SolveEquations(goal);
            bool last = round == rounds || deadline.HasPassed;
            int moved = last ? 0 : Revise(origin, error > 1);
            if (last || (moved == 0 && (error <= 1 || relief < 1e-8)))
            {
                return Finish();
            }
            relief *= moved == 0 ? 1e-3 : 1;
            if (error <= 1 || moved == 0)
            {
                Point.CopyTo(origin, 0);
                response.CopyTo(originResponse, 0);
            }
        }
    }

    /// <summary>How far a point lies outside its worst row, in the units of <see cref="Run"/>.</summary>
    public double Outside(double[] point)
    {
        point.CopyTo(Point, 0);
        SetAllowances();
        program.Respond(Point, response);
        double error = 0;
        for (int node = program.ColumnCount; node < Point.Length; node++)
        {
            error = Math.Max(
                error, Math.Max(program.Lower[node] - response[node], response[node] - program.Upper[node]) / allowances[node]);
        }
        return error;
    }

    private bool IsUnknown(int node) => !program.IsSettled(node)
        && (node < program.ColumnCount ? Standings[node] == Standing.Between
            : Standings[node] is Standing.AtLower or Standing.AtUpper);

    private double Bound(int node) => Standings[node] < 0 ? program.Lower[node] : program.Upper[node];

    private double SolveEquations(double goal)
    {
        for (int node = 0; node < Point.Length; node++)
        {
            if (!IsUnknown(node))
            {
                Point[node] = node < program.ColumnCount ? Bound(node)
                    : Standings[node] == Standing.Between ? 0 : Math.CopySign(program.Price[node], (int)Standings[node]);
            }
        }
        SetAllowances();
        Factor();

        double error = Mismatch();
        for (int count = 0; count < MaxSteps && error > goal; count++)
        {
            system.Solve(step);
            for (int node = 0; node < Point.Length; node++)
            {
                Point[node] += step[node];
            }
            double before = error;
            error = Mismatch();
            if (count > 0 && !(error < 0.5 * before))
            {
                break;
            }
            if (count > 0 && error > 1 && error > 1e-2 * before && !program.QuadraticRows.IsEmpty)
            {
                Factor();
            }
        }
        return error;
    }

    private void Factor()
    {
        for (int node = 0; node < Point.Length; node++)
        {
            system.Damping[node] = !IsUnknown(node) ? double.PositiveInfinity
                : node < program.ColumnCount ? relief * Damping * balance
                : program.Diagonal[node] < 0 ? Math.Min(relief * Damping / balance, -1e-6 * program.Diagonal[node])
                    : relief * Damping / balance;
        }
        system.Factor(Point);
    }

    // How far the position of each node may be off: a row's by its round-off, and any by a trace of its unscaled unit.
    private void SetAllowances()
    {
        program.Measure(Point, allowances);
        double primal = 1, dual = 1e-9 * Math.Min(1, program.ObjectiveUnit);
        for (int node = 0; node < Point.Length; node++)
        {
            bool column = node < program.ColumnCount;
            primal = Math.Max(primal, column ? Math.Abs(Point[node]) : 0);
            dual = Math.Max(dual, program.IsSettled(node) ? 0 : column ? allowances[node] : Math.Abs(Point[node]));
            allowances[node] =
                (1e-13 * (column ? Math.Abs(Point[node]) : allowances[node])) + (1e-11 * Math.Min(1, program.Unit(node)));
        }
        multiplierAllowance = 1e-13 * dual;
        balance = program.Balance(primal, dual);
    }

    // A row of very large terms is aimed a few rounding errors inside, where they cost its multiplier and not its whole weight.
    // Those errors grow as the root of its length.
    private double Inset(int node)
    {
        if (program.Lower[node] == program.Upper[node] || program.Diagonal[node] != 0)
        {
            return 0;
        }
        double share = Math.Clamp(2e-3 * Math.Sqrt(program.RowLength(node)), 0.02, 1);
        return (int)Standings[node] * Math.Max(0, (share * allowances[node]) - (1e-11 * program.Unit(node)));
    }

    // Leaves the right-hand side of the next Newton step in place.
    private double Mismatch()
    {
        program.Respond(Point, response);
        double error = 0;
        for (int node = 0; node < Point.Length; node++)
        {
            bool column = node < program.ColumnCount;
            step[node] = !IsUnknown(node) ? 0 : column ? -response[node] : Bound(node) - Inset(node) - response[node];
            error = Math.Max(error, Math.Abs(step[node]) / (column ? multiplierAllowance : allowances[node]));
        }
        return error;
    }

    // Inconsistent equations send the point far along a null direction. Only the nodes that it passes first are to blame then.
    private int Revise(double[] start, bool inconsistent)
    {
        double first = double.PositiveInfinity;
        for (int node = 0; node < Point.Length; node++)
        {
            (_, double room, double excess) = Conflict(node, start);
            step[node] = excess > 0 ? Math.Max(room, 0) / (Math.Max(room, 0) + excess) : double.NaN;
            first = step[node] < first ? step[node] : first;
        }

        int moved = 0;
        double limit = inconsistent ? Math.Max(10 * first, 1e-3) : 1;
        for (int node = 0; node < Point.Length; node++)
        {
            if (step[node] <= limit)
            {
                Standings[node] = Conflict(node, start).Next;
                moved++;
            }
        }
        return moved;
    }

    // The standing that a node is pushed to, how far inside its own it started, and how far outside it now is.
    private (Standing Next, double Room, double Excess) Conflict(int node, double[] start)
    {
        Standing standing = Standings[node];
        bool column = node < program.ColumnCount, equality = program.Lower[node] == program.Upper[node];
        double now, before, least, most, allowance;
        if (standing is Standing.AtLower or Standing.AtUpper)
        {
            (now, before) = column ? (-response[node], -originResponse[node]) : (Point[node], start[node]);
            least = equality || standing < 0 ? -program.Price[node] : 0;
            most = equality || standing > 0 ? program.Price[node] : 0;
            allowance = multiplierAllowance;
        }
        else
        {
            (now, before) = column ? (Point[node], start[node]) : (response[node], originResponse[node]);
            least = standing == Standing.Below ? double.NegativeInfinity : standing > 0 ? program.Upper[node]
                : program.Lower[node];
            most = standing == Standing.Above ? double.PositiveInfinity : standing < 0 ? program.Lower[node]
                : program.Upper[node];
            allowance = allowances[node];
        }

        bool skips = equality && standing is Standing.AtLower or Standing.AtUpper;
        return now > most + allowance ? (skips ? Standing.Above : standing + 1, most - before, now - most)
            : now < least - allowance ? (skips ? Standing.Below : standing - 1, before - least, least - now)
            : (standing, 0, 0);
    }

    // Clears round-off from the multipliers, and then measures the point as a proof will: by their signs alone.
    private double Finish()
    {
        program.Clamp(Point);
        SetAllowances();
        bool strained = program.CostCount > 0 || !program.HasCompliance;
        for (int node = program.ColumnCount; node < Point.Length; node++)
        {
            bool wrongSide = program.Lower[node] < program.Upper[node] && (int)Standings[node] * Point[node] < 0;
            Point[node] = wrongSide || Math.Abs(Point[node]) < 1e-3 * multiplierAllowance ? 0 : Point[node];
            strained |= Math.Abs(program.Diagonal[node] * Point[node]) > allowances[node];
        }
        if (!strained)
        {
            Point.AsSpan(program.ColumnCount).Clear();
        }

        program.Respond(Point, response);
        double error = 0;
        for (int j = 0; j < program.ColumnCount; j++)
        {
            bool held = Point[j] == (response[j] > 0 ? program.Lower[j] : program.Upper[j]);
            error = Math.Max(error, held ? 0 : Math.Abs(response[j]) / multiplierAllowance);
        }
        for (int node = program.ColumnCount; node < Point.Length; node++)
        {
            double y = Point[node], price = program.Price[node];
            double least = y == -price ? double.NegativeInfinity : y > 0 ? program.Upper[node] : program.Lower[node];
            double most = y == price ? double.PositiveInfinity : y < 0 ? program.Lower[node] : program.Upper[node];
            error = Math.Max(error, Math.Max(least - response[node], response[node] - most) / allowances[node]);
        }
        return double.IsNaN(error) ? double.PositiveInfinity : error;
    }
}
