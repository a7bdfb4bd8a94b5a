using Residua.Algebra;

namespace Residua.Tests.Algebra;

public class HessianTests
{
    [Fact]
    public void Terms_add_up_in_the_lower_triangle_whatever_their_variables()
    {
        const int Last = int.MaxValue - 1;
        Hessian hessian = Hessian.OfTerms([(Last, Last, 1), (0, Last, 2), (5, 3, 1), (Last, 0, 3), (3, 5, -1), (3, 3, 4)])!;
        Assert.Equal([(Last, 0, 5.0), (3, 3, 8.0), (Last, Last, 2.0)], hessian.Entries.ToArray());
    }

    // Where they share hashes, collecting a covariance of a thousand variables takes seconds.
    [Fact]
    public void The_places_of_a_dense_matrix_have_hashes_of_their_own()
    {
        int[] hashes = [.. from i in Enumerable.Range(0, 500) from j in Enumerable.Range(0, i + 1) select Hessian.Key(i, j).GetHashCode()];
        Assert.InRange(hashes.Distinct().Count(), 0.99 * hashes.Length, hashes.Length);
    }
}
