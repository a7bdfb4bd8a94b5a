using System.Diagnostics.CodeAnalysis;

namespace Residua.Verification;

/// <summary>A stored result that can be read, but does not prove what it claims. The first cause ends the check.</summary>
internal sealed class RejectionException(string cause) : Exception(cause)
{
    public static void Require([DoesNotReturnIf(false)] bool holds, string cause)
    {
        if (!holds)
        {
            throw new RejectionException(cause);
        }
    }
}
