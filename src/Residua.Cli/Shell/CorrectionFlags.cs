using System.CommandLine;
using Residua.Cli.Tables;
using Residua.Results;

namespace Residua.Cli.Shell;

/// <summary>The options that say how to correct, shared by every command that does.</summary>
internal sealed class CorrectionFlags
{
    private const int MostThreads = 4096;
    private const double MostSeconds = 1e9;

    public Option<string> Norm { get; } =
        Flags.Choice("--norm", Keywords.Norms, "How the weighted shifts add up; count moves the fewest constraints [default: l2]");

    public Option<string> Stage { get; } = Flags.Choice("--stage", Keywords.Stages, "The last stage to run [default: objective]");

    public Option<string> Relax { get; } = Flags.Choice("--relax", Keywords.Relaxations, "What may move [default: rows]");

    public Option<string> Rules { get; } = Flags.Value("--rules", "FILE", "A table of weights, hard constraints, caps and priorities");

    public Option<string> Weights { get; } =
        Flags.Choice("--weights", Keywords.Weightings, "relative measures each shift against the size of its bound [default: absolute]");

    public Option<string> Integers { get; } =
        Flags.Choice("--integers", Keywords.Integralities, "keep holds integer columns whole, with HiGHS [default: relax]");

    public Option<string> Method { get; } =
        Flags.Choice("--method", Keywords.Methods, "residual runs the matrix-free method alone [default: auto]");

    public Option<string> Tolerance { get; } = Flags.Value("--tolerance", "T", "The relative tolerance of the proof [default: 1e-7]");

    public Option<string> DataError { get; } =
        Flags.Value("--data-error", "E", "How far the data may be from the truth, for --method residual [default: 0]");

    public Option<string> TimeLimit { get; } = Flags.Value("--time-limit", "SECONDS", "The time allowed for each scenario");

    public Option<string> Threads { get; } = Flags.Value("--threads", "N", "The most threads to use [default: all cores]");

    public Option<bool> Trace { get; } = Flags.Switch("--trace", "Show each way of solving that is tried, on standard error");

    public Option[] All => [Norm, Stage, Relax, Rules, Weights, Integers, Method, Tolerance, DataError, TimeLimit, Threads, Trace];

    /// <summary>The checked options, with the rule file read. An option that the command does not take has its default.</summary>
    public CorrectionOptions Read(ParseResult parsed, Terminal terminal)
    {
        var defaults = new CorrectionOptions();
        double seconds = parsed.Number(TimeLimit, absent: double.PositiveInfinity);
        var options = new CorrectionOptions
        {
            Norm = (Norm)parsed.Choice(Norm, Keywords.Norms, (int)defaults.Norm),
            Stage = (Stage)parsed.Choice(Stage, Keywords.Stages, (int)defaults.Stage),
            Relax = (Relax)parsed.Choice(Relax, Keywords.Relaxations, (int)defaults.Relax),
            Weights = (Weighting)parsed.Choice(Weights, Keywords.Weightings, (int)defaults.Weights),
            Integers = (Integrality)parsed.Choice(Integers, Keywords.Integralities, (int)defaults.Integers),
            Method = (Method)parsed.Choice(Method, Keywords.Methods, (int)defaults.Method),
            Tolerance = parsed.Number(Tolerance, defaults.Tolerance),
            DataError = parsed.Number(DataError, defaults.DataError),
            TimeLimit = seconds <= MostSeconds ? TimeSpan.FromSeconds(seconds) : null,
            Threads = (int)parsed.Integer(Threads, 1, MostThreads, defaults.Threads),
            Trace = parsed.Has(Trace) ? terminal.Say : null,
            Rules = parsed.GetValue(Rules) is { } path ? TableFile.ReadRules(path) : [],
        };
        options.Validate();
        if (options.Integers == Integrality.Keep)
        {
            NativeOutput.Discard();
        }
        return options;
    }
}
