namespace Residua;

/// <summary>How far an answer found from inexact data may be from the answer for the exact data.</summary>
/// <param name="Violation">The bound for the violation.</param>
/// <param name="Objective">The bound for the objective, or NaN where that stage did not run.</param>
public readonly record struct ErrorBounds(double Violation, double Objective);
