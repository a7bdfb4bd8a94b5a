namespace Residua.Formats.Models;

/// <summary>What model files can hold that Residua cannot. A job that needs such a part is refused.</summary>
internal static class Unsupported
{
    public const string Sos = "SOS constraints (special ordered sets)";
    public const string Indicators = "indicator constraints";
    public const string SemiContinuous = "semi-continuous variables";
    public const string PartialIntegers = "partial integer variables";
    public const string General = "general constraints";
    public const string Cones = "conic constraints";
    public const string Piecewise = "piecewise-linear functions";
    public const string PiecewiseObjective = "piecewise-linear functions in the objective";
    public const string SeveralObjectives = "multiple objectives";

    /// <summary>Refused for every job, since their sections look like the model's own.</summary>
    public const string Scenarios = "scenarios inside a model file";

    public static string Cause(string what) => $"{what} are not supported";

    public static bool IsObjective(string what) => what is PiecewiseObjective or SeveralObjectives;
}
