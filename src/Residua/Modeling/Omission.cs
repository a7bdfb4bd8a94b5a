namespace Residua.Modeling;

/// <summary>A part of a file that Residua cannot work with, and that the model was read without.</summary>
/// <param name="What">The kind of part, in the plural.</param>
/// <param name="Cause">Why a job that needs the part is refused.</param>
/// <param name="IsObjective">Whether it is part of the objective, and not of the constraints.</param>
/// <param name="File">Where the model came from.</param>
/// <param name="Line">Where the part first shows, if one line does.</param>
internal sealed record Omission(string What, string Cause, bool IsObjective, string? File, long? Line)
{
    public static ModelUse UseOf(Stage last) => last == Stage.Violation ? ModelUse.Violation : ModelUse.Any;

    /// <summary>This omission, if the use can do without the part.</summary>
    /// <exception cref="InputException">The use needs the part.</exception>
    public Omission AllowedFor(ModelUse use) =>
        use == ModelUse.Explanation || (use == ModelUse.Violation && IsObjective) ? this : throw new InputException(Cause, File, Line);
}
