namespace Residua.Cli.Shell;

internal static class ExitCode
{
    public const int Success = 0;

    /// <summary>The status is unbounded, conflict or limit, or a result was rejected.</summary>
    public const int NotProved = 1;

    public const int BadInput = 2;

    /// <summary>A fault of the program itself: EX_SOFTWARE of sysexits.h.</summary>
    public const int InternalError = 70;
}
