namespace Residua.Results;

/// <summary>The fixed spelling of each choice on the command line and in results, in the order of its enum.</summary>
internal static class Keywords
{
    public static readonly string[] Statuses = ["feasible", "corrected", "unbounded", "conflict", "limit"];
    public static readonly string[] Norms = ["l2", "l1", "linf", "count"];
    public static readonly string[] Stages = ["violation", "objective", "normal"];
    public static readonly string[] Relaxations = ["rows", "bounds", "all"];
    public static readonly string[] Weightings = ["absolute", "relative"];
    public static readonly string[] Methods = ["auto", "residual"];
    public static readonly string[] Integralities = ["relax", "keep"];
    public static readonly string[] Kinds = ["row", "column"];
    public static readonly string[] Sides = ["lower", "upper"];

    public static string Word(this Status status) => Statuses[(int)status];

    public static string Word(this Norm norm) => Norms[(int)norm];

    public static string Word(this Stage stage) => Stages[(int)stage];

    public static string Word(this Relax relax) => Relaxations[(int)relax];

    public static string Word(this Weighting weighting) => Weightings[(int)weighting];

    public static string Word(this Method method) => Methods[(int)method];

    public static string Word(this Integrality integrality) => Integralities[(int)integrality];

    public static string Word(this ConstraintKind kind) => Kinds[(int)kind];

    public static string Word(this Side side) => Sides[(int)side];

    public static string Phrase(this ConstraintSide constraint) =>
        $"the {constraint.Side.Word()} bound of {constraint.Kind.Word()} '{constraint.Name}'";
}
