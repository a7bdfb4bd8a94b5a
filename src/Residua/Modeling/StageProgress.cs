namespace Residua;

/// <summary>Where a long solve stands. A number that is not known yet is NaN.</summary>
/// <param name="Stage">What is being minimised.</param>
/// <param name="Route">The method at work, in a few words.</param>
/// <param name="Violation">The violation of the best point so far.</param>
/// <param name="ViolationBound">The best lower bound proved on the violation so far.</param>
internal readonly record struct StageProgress(Stage Stage, string Route, double Violation, double ViolationBound);
