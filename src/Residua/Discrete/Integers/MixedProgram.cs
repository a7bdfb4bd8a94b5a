using System.Globalization;
using System.Runtime.InteropServices;
using static Residua.Discrete.Integers.HighsLibrary;

namespace Residua.Discrete.Integers;

/// <summary>How HiGHS is to solve a program. Values are in the units of its objective.</summary>
/// <param name="Tolerance">How far a row may be missed, and an integer be from whole.</param>
/// <param name="RelativeGap">The search ends within this share of its bound,</param>
/// <param name="AbsoluteGap">or within this distance.</param>
/// <param name="Cutoff">Only points below this are of interest.</param>
/// <param name="MostNodes">The search gives up after this many nodes.</param>
internal readonly record struct MixedSettings(double Tolerance, double RelativeGap, double AbsoluteGap, double Cutoff, int MostNodes);

/// <summary>What HiGHS says of a program.</summary>
/// <param name="IsFinished">Whether it searched to the end.</param>
/// <param name="Bound">Its lower bound, which is infinite if it finds the program infeasible.</param>
/// <param name="Point">Its best point, or null.</param>
/// <param name="Nodes">The size of its tree.</param>
internal readonly record struct MixedSolution(bool IsFinished, double Bound, double[]? Point, long Nodes);

/// <summary>A mixed-integer linear program to minimise, built row by row and solved by HiGHS on the calling thread.</summary>
internal sealed class MixedProgram
{
    private const int Ok = 0, Error = -1, ByRow = 2, Minimize = 1, MipInterrupt = 6;
    private const int Optimal = 7, Infeasible = 8, UnboundedOrInfeasible = 9, TimeLimit = 13, NodeLimit = 16, Interrupted = 17;

    private readonly List<double> columnLower = [], columnUpper = [], start = [], rowLower = [], rowUpper = [], values = [];
    private readonly List<int> integrality = [], starts = [0], indices = [];

    public List<double> Cost { get; } = [];

    public double Constant { get; set; }

    /// <summary>Whether the values given with the columns are a point of the program, for HiGHS to start from.</summary>
    public bool HasStart { get; set; }

    public int AddColumn(double lower, double upper, double startValue, bool isInteger = false)
    {
        columnLower.Add(lower);
        columnUpper.Add(upper);
        start.Add(startValue);
        integrality.Add(isInteger ? 1 : 0);
        Cost.Add(0);
        return Cost.Count - 1;
    }

    /// <summary>Adds a term to the row that <see cref="EndRow"/> will end.</summary>
    public void AddTerm(int column, double coefficient)
    {
        if (coefficient != 0)
        {
            indices.Add(column);
            values.Add(coefficient);
        }
    }

    public void EndRow(double lower, double upper)
    {
        rowLower.Add(lower);
        rowUpper.Add(upper);
        starts.Add(indices.Count);
    }

    public MixedSolution Solve(MixedSettings settings, SearchClock clock)
    {
        Callback interrupt = (_, _, _, reply, _) => Marshal.WriteInt32(reply, clock.HasPassed ? 1 : 0);
        nint highs = Highs_create();
        try
        {
            Configure(highs, settings, clock.HasPassed ? 0 : clock.Deadline.TimeLeft?.TotalSeconds ?? double.PositiveInfinity);
            if (Pass(highs) == Error || Highs_setCallback(highs, interrupt, 0) == Error
                || Highs_startCallback(highs, MipInterrupt) == Error)
            {
                return new MixedSolution(IsFinished: false, double.NegativeInfinity, null, 0);
            }

            // A start that HiGHS refuses is no loss, and a failed run shows in the model status.
            _ = HasStart ? Highs_setSolution(highs, [.. start], 0, 0, 0) : Ok;
            _ = Highs_run(highs);
            return Read(highs, settings.Cutoff);
        }
        finally
        {
            Highs_destroy(highs);
            GC.KeepAlive(interrupt);
        }
    }

    private static void Configure(nint highs, MixedSettings settings, double seconds)
    {
        Set("output_flag", "false");
        Set("threads", "1");
        Set("small_matrix_value", "1e-12");
        SetNumber("mip_feasibility_tolerance", settings.Tolerance);
        SetNumber("primal_feasibility_tolerance", Math.Min(1e-7, settings.Tolerance));
        SetNumber("mip_rel_gap", settings.RelativeGap);
        SetNumber("mip_abs_gap", settings.AbsoluteGap);
        SetNumber("mip_max_nodes", settings.MostNodes);
        SetNumber("objective_bound", settings.Cutoff);
        SetNumber("time_limit", seconds);

        void SetNumber(string option, double value)
        {
            if (double.IsFinite(value))
            {
                Set(option, value.ToString("R", CultureInfo.InvariantCulture));
            }
        }

        void Set(string option, string value)
        {
            if (Highs_setStringOptionValue(highs, option, value) == Error)
            {
                throw new InvalidOperationException($"HiGHS refused {value} for its option {option}.");
            }
        }
    }

    private int Pass(nint highs) => Highs_passMip(
        highs, Cost.Count, rowLower.Count, indices.Count, ByRow, Minimize, Constant, [.. Cost], [.. columnLower], [.. columnUpper],
        [.. rowLower], [.. rowUpper], [.. starts], [.. indices], [.. values], [.. integrality]);

    private MixedSolution Read(nint highs, double cutoff)
    {
        int status = Highs_getModelStatus(highs);
        long nodes = Highs_getInt64InfoValue(highs, "mip_node_count", out long count) == Ok ? count : 0;
        if (status == Infeasible || (status == UnboundedOrInfeasible && IsBoundedBelow()))
        {
            return new MixedSolution(IsFinished: true, cutoff, null, nodes);
        }

        double[] point = new double[Cost.Count];
        bool hasPoint = Highs_getIntInfoValue(highs, "primal_solution_status", out int solution) == Ok && solution != 0
            && Highs_getSolution(highs, point, 0, 0, 0) == Ok && Array.TrueForAll(point, double.IsFinite);

        // Time, nodes and an interrupt end a search with its bound intact. After an error, what is stored there means nothing.
        bool hasBound = Highs_getDoubleInfoValue(highs, "mip_dual_bound", out double bound) == Ok
            && status is Optimal or TimeLimit or NodeLimit or Interrupted;
        return new MixedSolution(
            status == Optimal, hasBound && bound < double.PositiveInfinity ? Math.Min(bound, cutoff) : double.NegativeInfinity,
            hasPoint ? point : null, nodes);
    }

    private bool IsBoundedBelow() =>
        Enumerable.Range(0, Cost.Count).All(j => Cost[j] == 0 || double.IsFinite(Cost[j] > 0 ? columnLower[j] : columnUpper[j]));
}
