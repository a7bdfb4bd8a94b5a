namespace Residua.Formats.Models;

/// <summary>What model files can hold that Residua refuses, since dropping it would change the model.</summary>
internal static class Unsupported
{
    public const string Sos = "SOS constraints (special ordered sets)";
    public const string Indicators = "indicator constraints";
    public const string SemiContinuous = "semi-continuous variables";
    public const string General = "general constraints";
    public const string Piecewise = "piecewise-linear functions";
    public const string SeveralObjectives = "multiple objectives";
    public const string Scenarios = "scenarios inside a model file";

    public static string Cause(string what) => $"{what} are not supported";
}
