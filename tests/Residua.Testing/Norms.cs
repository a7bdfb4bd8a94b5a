namespace Residua.Testing;

internal static class Norms
{
    /// <summary>The norms that the engine minimises itself.</summary>
    public static Norm[] Convex => [Norm.L2, Norm.L1, Norm.LInfinity];
}
