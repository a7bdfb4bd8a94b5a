using Residua.Algebra;
using Residua.Kernels;

namespace Residua.Tests.Algebra;

public class SparseLdlTests
{
    public static TheoryData<int> Widths => [1, 2, 4, 8];

    [Theory]
    [MemberData(nameof(Widths))]
    public void Solves_quasi_definite_systems_of_every_density(int width)
    {
        var random = new Random(width);
        for (int trial = 0; trial < 60; trial++)
        {
            int size = trial < 10 ? trial : random.Next(10, 400);
            (SparseMatrix edges, double[] diagonal) = QuasiDefinite(random, size, (int)(size * Math.Pow(30, random.NextDouble()) / 2));
            var ldl = SparseLdl.Create(new LdlPattern(edges, width), threads: 1);
            Assert.Equal(0, ldl.Factor(edges.Values, diagonal, 1e-12));
            AssertSolves(ldl, edges, diagonal, random);
        }
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public void An_infinite_diagonal_takes_a_node_out(int width)
    {
        var random = new Random(5);
        (SparseMatrix edges, double[] diagonal) = QuasiDefinite(random, 300, 1500);
        var ldl = SparseLdl.Create(new LdlPattern(edges, width), threads: 1);
        ldl.Factor(edges.Values, diagonal, 1e-12);
        for (int k = 0; k < diagonal.Length; k += 3)
        {
            diagonal[k] *= double.PositiveInfinity;
        }
        ldl.Factor(edges.Values, diagonal, 1e-12);
        AssertSolves(ldl, edges, diagonal, random);
    }

    [Fact]
    public void Any_number_of_threads_gives_the_same_bits()
    {
        (SparseMatrix edges, double[] diagonal) = QuasiDefinite(new Random(2), 2000, 12000);
        var pattern = new LdlPattern(edges, 4);
        Assert.True(pattern.Work > 2e7, "the matrix is too small to be shared between threads");
        double[] Solution(int threads)
        {
            var ldl = SparseLdl.Create(pattern, threads);
            double[] x = [.. diagonal];
            for (int round = 0; round < 3; round++)
            {
                ldl.Factor(edges.Values, diagonal, 1e-12);
                ldl.Solve(x);
            }
            return x;
        }
        Assert.Equal(Solution(1), Solution(2));
        Assert.Equal(Solution(1), Solution(4));
    }

    [Fact]
    public void Refactoring_and_solving_allocate_nothing()
    {
        (SparseMatrix edges, double[] diagonal) = QuasiDefinite(new Random(3), 200, 900);
        var ldl = SparseLdl.Create(new LdlPattern(edges, 8), threads: 1);
        double[] x = [.. diagonal];
        long allocated = Allocations.OfWarm(() =>
        {
            ldl.Factor(edges.Values, diagonal, 1e-12);
            ldl.Solve(x);
        });
        Assert.Equal(0, allocated);
    }

    [Fact]
    public void Nodes_left_out_of_the_ordering_take_no_room()
    {
        var random = new Random(6);
        (SparseMatrix edges, double[] diagonal) = QuasiDefinite(random, 300, 1500);
        bool[] isPresent = [.. diagonal.Select(_ => random.Next(2) == 0)];
        diagonal = [.. diagonal.Zip(isPresent, (value, stays) => stays ? value : value * double.PositiveInfinity)];
        var pattern = new LdlPattern(edges, 4, isPresent: isPresent);
        var ldl = SparseLdl.Create(pattern, threads: 1);
        ldl.Factor(edges.Values, diagonal, 1e-12);
        AssertSolves(ldl, edges, diagonal, random);
        Assert.True(3 * pattern.EntryCount < new LdlPattern(edges, 4).EntryCount);
    }

    [Fact]
    public void A_factorisation_that_was_given_up_leaves_the_next_one_unharmed()
    {
        var random = new Random(7);
        (SparseMatrix edges, double[] diagonal) = QuasiDefinite(random, 2000, 12000);
        var ldl = SparseLdl.Create(new LdlPattern(edges, 4), threads: 2);
        int asked = 0;
        ldl.Factor(edges.Values, diagonal, 1e-12, () => Interlocked.Increment(ref asked) > 2);
        Assert.True(asked > 2);
        ldl.Factor(edges.Values, diagonal, 1e-12);
        AssertSolves(ldl, edges, diagonal, random);
    }

    [Fact]
    public void Each_lane_solves_its_own_submatrix_with_the_bits_that_it_gives_alone()
    {
        var random = new Random(8);
        for (int trial = 0; trial < 40; trial++)
        {
            int size = trial < 6 ? trial : random.Next(10, 300);
            (SparseMatrix edges, double[] whole) = QuasiDefinite(random, size, (int)(size * Math.Pow(20, random.NextDouble()) / 2));
            var pattern = new LdlPattern(edges, 1);
            double[][] diagonals = [.. Enumerable.Range(0, 4).Select(lane => whole.Select(
                (value, node) => node % 7 == 3 || random.Next(8) < lane ? value * double.PositiveInfinity : value * (1 + lane)).ToArray())];
            double[][] expected = [.. diagonals.Select(diagonal => Unknowns(diagonal, random))];
            double[][] sides = [.. diagonals.Zip(expected, (diagonal, x) => RightHandSide(edges, diagonal, x))];
            double[][] together = SolveInLanes<Lane4>(pattern, edges, diagonals, sides);
            for (int lane = 0; lane < 4; lane++)
            {
                Assert.All(expected[lane].Zip(together[lane]), pair => Assert.Equal(pair.First, pair.Second, 1e-10));
                Assert.Equal(SolveInLanes<Lane1>(pattern, edges, [diagonals[lane]], [sides[lane]])[0], together[lane]);
            }
        }
    }

    [Fact]
    public void A_shuffled_path_is_ordered_without_fill()
    {
        int[] nodes = [.. Enumerable.Range(0, 3000)];
        new Random(4).Shuffle(nodes);
        var edges = new Triplets();
        for (int k = 1; k < nodes.Length; k++)
        {
            edges.Add(nodes[k], nodes[k - 1], 1);
        }

        var path = Graph.Of(edges.ToMatrix(nodes.Length, nodes.Length));
        var gone = new HashSet<int>();
        foreach (int node in MinimumDegree.Order(path))
        {
            Assert.True(gone.Add(node));
            Assert.InRange(path.Around(node).ToArray().Count(neighbour => !gone.Contains(neighbour)), 0, 1);
        }
    }

    [Fact]
    public void A_grid_fills_far_less_than_its_band_and_a_dense_node_comes_last()
    {
        const int Side = 80, Nodes = (Side * Side) + 1;
        var edges = new Triplets();
        for (int node = 1; node < Nodes; node++)
        {
            edges.Add(node, 0, 1);
            if (node % Side != 0)
            {
                edges.Add(node + 1, node, 1);
            }
            if (node + Side < Nodes)
            {
                edges.Add(node + Side, node, 1);
            }
        }

        var pattern = new LdlPattern(edges.ToMatrix(Nodes, Nodes), 1);
        Assert.Equal(Enumerable.Range(0, Nodes), pattern.Order.Order());
        Assert.Equal(0, pattern.Order[^1]);
        Assert.InRange(pattern.ValueCount, Nodes, Side * Nodes * 2 / 5);
    }

    // Dominant within each of the two signs, and unrestricted between them.
    private static (SparseMatrix Edges, double[] Diagonal) QuasiDefinite(Random random, int size, int entries)
    {
        double[] diagonal = [.. Enumerable.Range(0, size).Select(_ => random.Next(2) - 0.5)];
        var edges = new Triplets();
        for (int k = 0; k < entries; k++)
        {
            int i = random.Next(size), j = random.Next(8) == 0 ? 0 : random.Next(size);
            if (i != j)
            {
                edges.Add(Math.Max(i, j), Math.Min(i, j), (2 * random.NextDouble()) - 1);
                if (diagonal[i] * diagonal[j] > 0)
                {
                    diagonal[i] += Math.Sign(diagonal[i]);
                    diagonal[j] += Math.Sign(diagonal[j]);
                }
            }
        }
        return (edges.ToMatrix(size, size), diagonal);
    }

    private static double[] Unknowns(double[] diagonal, Random random) =>
        [.. diagonal.Select(d => double.IsFinite(d) ? random.NextDouble() - 0.5 : 0)];

    private static double[] RightHandSide(SparseMatrix edges, double[] diagonal, double[] x)
    {
        double[] side = [.. x.Zip(diagonal, (value, d) => double.IsFinite(d) ? value * d : 1)];
        edges.AddProduct(x, side);
        edges.Transpose().AddProduct(x, side);
        return side;
    }

    private static double[][] SolveInLanes<T>(LdlPattern pattern, SparseMatrix edges, double[][] diagonals, double[][] sides)
        where T : unmanaged, ILane<T>
    {
        LaneVector<T> entries = new(edges.EntryCount), diagonal = new(pattern.Size), x = new(pattern.Size + 1);
        for (int lane = 0; lane < T.Width; lane++)
        {
            entries.Load(lane, edges.Values);
            diagonal.Load(lane, diagonals[lane]);
            x.Load(lane, sides[lane]);
        }
        var ldl = new LaneLdl<T>(new OrderedGraph(edges, pattern.Order), (int)pattern.EntryCount);
        ldl.Factor(entries, diagonal, T.Broadcast(1e-12));
        ldl.Solve(x);
        double[][] solutions = [.. sides.Select(side => new double[side.Length])];
        for (int lane = 0; lane < T.Width; lane++)
        {
            x.Store(lane, solutions[lane]);
        }
        return solutions;
    }

    private static void AssertSolves(SparseLdl ldl, SparseMatrix edges, double[] diagonal, Random random)
    {
        double[] expected = Unknowns(diagonal, random), x = RightHandSide(edges, diagonal, expected);
        ldl.Solve(x);
        Assert.All(expected.Zip(x), pair => Assert.Equal(pair.First, pair.Second, 1e-10));
    }
}
