namespace Residua.Certificates;

/// <summary>Why a result is not proved, in the words that the user reads.</summary>
internal static class Reasons
{
    public const string Outside = "the point breaks a hard constraint, or is not optimal in an earlier stage";
    public const string ViolationOpen = "the violation is not proved to be the least";
    public const string Hidden = "the point is so large that round-off hides its violation";
    public const string TooSensitive = "the objective is too sensitive to round-off in the least correction to be proved";
    public const string ObjectiveOpen = "the objective is not proved to be the best";
    public const string NormalOpen = "the point is not proved to be the shortest";
    public const string NoRay = "the objective seems unbounded, but the ray does not prove it";
    public const string NoConflict = "the hard constraints seem to conflict, but the multipliers do not prove it";
    public const string OutOfTime = "the time limit was reached, or the run was cancelled";
}
