using CsCheck;
using Residua.Algebra;
using Residua.Kernels;

namespace Residua.Tests.Algebra;

public sealed class LuTests
{
    private static readonly Gen<(int Size, double Density, int Seed)> Shapes =
        Gen.Select(Gen.Int[1, 10], Gen.Double[0, 0.4], Gen.Int, (blocks, density, seed) => (8 * blocks, density, seed));

    [Fact]
    public void A_solve_recovers_the_vector_that_made_its_right_hand_side() => Shapes.Check(
        shape =>
        {
            var random = new Random(shape.Seed);
            double[][] columns = Regular(shape.Size, shape.Density, random);
            double[] expected = [.. columns.Select(_ => random.Next(4) == 0 ? random.NextDouble() : 0)];
            var factors = new LuFactors(shape.Size);
            Assert.True(Loaded(columns).TryFactor(factors, 1e-13));

            var work = new LuWork(shape.Size);
            var solution = new BlockVector(shape.Size);
            for (int i = 0; i < shape.Size; i++)
            {
                factors.Add(work, i, columns.Zip(expected, (column, x) => column[i] * x).Sum());
            }
            factors.Solve(work, solution, noise: 0);
            Assert.All(expected, (x, j) => Assert.Equal(x, solution[j], 1e-9));
            Assert.All(work.Values, left => Assert.Equal(0, left));
        });

    [Fact]
    public void One_of_three_dependent_columns_is_named() => Shapes.Check(
        shape =>
        {
            double[][] columns = Regular(shape.Size, shape.Density, new Random(shape.Seed));
            columns[5] = [.. columns[1].Zip(columns[3], (a, b) => a - (2 * b))];
            LuFactorizer factorizer = Loaded(columns);
            Assert.False(factorizer.TryFactor(new LuFactors(shape.Size), 1e-9));
            Assert.True(Assert.Single(Enumerable.Range(0, shape.Size), factorizer.IsDependent) is 1 or 3 or 5);
        });

    [Fact]
    public void A_column_that_is_not_a_number_counts_as_dependent()
    {
        double[][] columns = Regular(8, density: 1, new Random(1));
        Array.Fill(columns[2], double.NaN);
        LuFactorizer factorizer = Loaded(columns);
        Assert.False(factorizer.TryFactor(new LuFactors(8), 1e-13));
        Assert.True(factorizer.IsDependent(2));
    }

    // Each column has one dominant entry, in a row of its own.
    private static double[][] Regular(int size, double density, Random random)
    {
        int[] rows = [.. Enumerable.Range(0, size)];
        random.Shuffle(rows);
        return Array.ConvertAll(rows, dominant =>
        {
            double[] column = [.. rows.Select(_ => random.NextDouble() < density ? random.NextDouble() - 0.5 : 0)];
            column[dominant] = 1 + column.Sum(Math.Abs);
            return column;
        });
    }

    private static LuFactorizer Loaded(double[][] columns)
    {
        var factorizer = new LuFactorizer(columns.Length);
        foreach ((int j, double[] column) in columns.Index())
        {
            foreach ((int i, double value) in column.Index().Where(entry => entry.Item != 0))
            {
                factorizer.Entries.Add(i, value);
            }
            factorizer.Starts[j + 1] = factorizer.Entries.Count;
        }
        return factorizer;
    }
}
