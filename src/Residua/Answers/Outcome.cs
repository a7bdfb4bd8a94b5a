namespace Residua;

/// <summary>The verdict on one model or scenario. A value that does not exist is NaN.</summary>
/// <param name="Status">What was proved.</param>
/// <param name="Violation">The norm of the weighted shifts that the point needs.</param>
/// <param name="ViolationBound">A proved lower bound on the least violation.</param>
/// <param name="Objective">The objective at the point, in the model's own sense.</param>
public readonly record struct Outcome(Status Status, double Violation, double ViolationBound, double Objective)
{
    internal bool IsProved => Status != Status.Limit;

    internal bool HasOptimum => Status is Status.Feasible or Status.Corrected;
}
