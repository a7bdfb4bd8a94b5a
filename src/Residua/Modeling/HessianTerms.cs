using Residua.Algebra;

namespace Residua.Modeling;

internal static class HessianTerms
{
    /// <summary>½x'Hx as terms coefficient·x[first]·x[second]: the inverse of <see cref="Hessian.OfTerms"/>.</summary>
    public static (int First, int Second, double Coefficient)[] Terms(this Hessian hessian) => Array.ConvertAll(
        hessian.Entries.ToArray(), entry => (entry.Column, entry.Row, entry.Row == entry.Column ? entry.Value / 2 : entry.Value));
}
