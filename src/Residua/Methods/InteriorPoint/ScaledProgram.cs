using Residua.Algebra;
using Residua.Kernels;

namespace Residua.Methods.InteriorPoint;

/// <summary>
/// A stage program scaled by powers of two, with a node for each column and then each row. A point is (x, y), and its
/// response is (c + Qx + J'y, r(x) − κy), where κ is the compliance.
/// </summary>
internal sealed class ScaledProgram
{
    private readonly StageProgram source;
    private readonly SparseMatrix edges;
    private readonly QuadraticRow[] quadraticRows;
    private readonly int[] hessianPlaces;
    private readonly double[] scales;
    private int liveRows;

    public ScaledProgram(StageProgram source, SparseMatrix edges)
    {
        this.source = source;
        this.edges = edges;
        quadraticRows = Array.ConvertAll(source.CurvedRows, row => new QuadraticRow(row, ColumnCount, edges));
        hessianPlaces = source.Hessian is null ? []
            : Array.ConvertAll(source.Hessian.Entries.ToArray(), e => edges.Find(e.Row, e.Column));
        Entries = new double[edges.EntryCount];
        scales = new double[Size];
        Diagonal = new double[Size];
        Cost = new double[ColumnCount];
        Lower = new double[Size];
        Upper = new double[Size];
        Price = new double[Size];
    }

    /// <summary>
    /// Leaves the columns unscaled, and sizes the objective by its largest term. The balanced matrix knows nothing of the
    /// Hessians, and a mean says little of rows whose sizes lie far apart.
    /// </summary>
    public bool InPlainUnits { get; init; }

    public int ColumnCount => source.ColumnCount;

    public int Size => edges.ColumnCount;

    /// <summary>Q and A, in the pattern of the Newton system.</summary>
    public double[] Entries { get; }

    /// <summary>The diagonal of Q, and then −κ.</summary>
    public double[] Diagonal { get; }

    public double[] Cost { get; }

    public double[] Lower { get; }

    public double[] Upper { get; }

    /// <summary>The bound on each multiplier; infinite but for priced rows.</summary>
    public double[] Price { get; }

    /// <summary>The quadratic rows that are not free.</summary>
    public ReadOnlySpan<QuadraticRow> QuadraticRows => quadraticRows.AsSpan(0, liveRows);

    /// <summary>What one unit of the unscaled objective has become.</summary>
    public double ObjectiveUnit { get; private set; }

    /// <summary>The number of linear and squared terms in the objective.</summary>
    public int CostCount { get; private set; }

    public bool HasCompliance { get; private set; }

    /// <summary>Whether x and y have no equation in common, so that they may take steps of different lengths.</summary>
    public bool IsLinear => source.Hessian is null && liveRows == 0 && !HasCompliance;

    /// <summary>What one unit of an unscaled variable or row has become.</summary>
    public double Unit(int node) => node < ColumnCount ? 1 / scales[node] : scales[node];

    public int RowLength(int node) => source.ByRow.IndicesOf(node - ColumnCount).Length;

    /// <summary>Whether the unknown of a node is known: the value of a fixed column, or the multiplier of a free row.</summary>
    public bool IsSettled(int node) => node < ColumnCount
        ? Lower[node] == Upper[node]
        : (double.IsNegativeInfinity(Lower[node]) && double.IsPositiveInfinity(Upper[node])) || Price[node] == 0;

    /// <summary>
    /// The exchange rate of y for x, which splits regularisation between the two. Compliance fixes that rate, so with it
    /// a vanishing y must not take the columns' share below what a factorisation can resolve.
    /// </summary>
    public double Balance(double primalSize, double dualSize) =>
        Math.Clamp(dualSize / primalSize, HasCompliance ? 1e-4 : 1e-10, 1e10);

    /// <summary>
    /// The least cost of a column for each of its entries, at most 1: the size of the multipliers that pay for it.
    /// </summary>
    public double CostPerEntry()
    {
        double least = 1;
        for (int j = 0; j < Cost.Length; j++)
        {
            least = Cost[j] == 0 || IsSettled(j) ? least : Math.Min(least, Math.Abs(Cost[j]) / edges.IndicesOf(j).Length);
        }
        return least;
    }

    /// <summary>Reads the program's current numbers.</summary>
    public void Load()
    {
        source.Scaling.Columns.AsSpan(0, ColumnCount).CopyTo(scales);
        source.Scaling.Rows.AsSpan(0, source.RowCount).CopyTo(scales.AsSpan(ColumnCount));
        if (InPlainUnits)
        {
            scales.AsSpan(0, ColumnCount).Fill(1);
            for (int i = 0; i < source.RowCount; i++)
            {
                scales[ColumnCount + i] = Scaling.Balancing(source.ByRow, i, scales, geometric: false);
            }
        }
        foreach (QuadraticRow row in quadraticRows)
        {
            scales[row.Node] = 1 / Scaling.PowerOfTwo(Math.Max(row.Largest(scales), LargestLinearTerm(row.Node - ColumnCount)));
        }
        ObjectiveUnit = 1 / Scaling.PowerOfTwo(ObjectiveSize());
        LoadColumns();
        LoadRows();
        LoadHessians();
    }

    public void Respond(double[] point, double[] response)
    {
        SymmetricKernels.Multiply(edges.Starts, edges.Indices, Entries, Diagonal, point, response);
        for (int j = 0; j < Cost.Length; j++)
        {
            response[j] += Cost[j];
        }
        AddCurvature(point, response);
    }

    /// <summary>Adds the terms of the response that are of second degree in the point.</summary>
    public void AddCurvature(double[] point, double[] response)
    {
        foreach (QuadraticRow row in QuadraticRows)
        {
            row.AddResponse(point, response);
        }
    }

    /// <summary>The sum of the absolute terms of each response, which scales its round-off.</summary>
    public void Measure(double[] point, double[] sizes)
    {
        SymmetricKernels.MultiplySizes(edges.Starts, edges.Indices, Entries, Diagonal, point, sizes);
        for (int j = 0; j < Cost.Length; j++)
        {
            sizes[j] += Math.Abs(Cost[j]);
        }
        foreach (QuadraticRow row in QuadraticRows)
        {
            row.AddSizes(point, sizes);
        }
    }

    /// <summary>c'x + ½x'Qx + ½y'κy.</summary>
    public double SmoothObjective(double[] point)
    {
        double sum = 0;
        for (int node = 0; node < Size; node++)
        {
            sum += point[node] * ((node < Cost.Length ? Cost[node] : 0) + (0.5 * Math.Abs(Diagonal[node]) * point[node]));
        }
        ReadOnlySpan<(int Row, int Column, double Value)> terms = source.Hessian is null ? [] : source.Hessian.Entries;
        for (int k = 0; k < terms.Length; k++)
        {
            sum += hessianPlaces[k] < 0 ? 0 : Entries[hessianPlaces[k]] * point[terms[k].Row] * point[terms[k].Column];
        }
        return sum;
    }

    public void Scale(StagePoint from, double[] point)
    {
        for (int node = 0; node < Size; node++)
        {
            point[node] = (node < ColumnCount ? from.X[node] : from.Y[node - ColumnCount] * ObjectiveUnit) / scales[node];
        }
    }

    public void Unscale(double[] point, StagePoint to)
    {
        for (int j = 0; j < ColumnCount; j++)
        {
            to.X[j] = point[j] * scales[j];
        }
        for (int node = ColumnCount; node < Size; node++)
        {
            to.Y[node - ColumnCount] = point[node] * scales[node] / ObjectiveUnit;
        }
    }

    /// <summary>Moves x into its bounds, and y to the signs and prices that its rows allow.</summary>
    public void Clamp(double[] point)
    {
        for (int j = 0; j < ColumnCount; j++)
        {
            point[j] = Math.Min(Math.Max(point[j], Lower[j]), Upper[j]);
        }
        for (int node = ColumnCount; node < Size; node++)
        {
            double least = double.IsFinite(Lower[node]) ? -Price[node] : 0, most = double.IsFinite(Upper[node]) ? Price[node] : 0;
            point[node] = Math.Min(Math.Max(point[node], least), most);
        }
    }

    private double LargestLinearTerm(int row)
    {
        SparseMatrix rows = source.ByRow;
        double largest = 0;
        for (int p = rows.Starts[row]; p < rows.Starts[row + 1]; p++)
        {
            largest = Math.Max(largest, Math.Abs(rows.Values[p]) * scales[rows.Indices[p]]);
        }
        return largest;
    }

    // The geometric mean of the costs, prices, stiffnesses and curvatures.
    private double ObjectiveSize()
    {
        long exponents = 0, count = 0;
        int largest = int.MinValue;
        for (int j = 0; j < ColumnCount; j++)
        {
            Include(source.ColumnLower[j] < source.ColumnUpper[j] ? source.Cost[j] * scales[j] : 0);
        }
        foreach ((int i, int j, double value) in source.Hessian is null ? [] : source.Hessian.Entries)
        {
            Include(i == j ? value * scales[j] * scales[j] : 0);
        }
        CostCount = (int)count;
        for (int j = 0; CostCount == 1 && j < ColumnCount; j++)
        {
            // A lone cost is the largest shift's, and any one of its rows may have to pay for it.
            for (int p = source.ByColumn.Starts[j]; source.Cost[j] != 0 && p < source.ByColumn.Starts[j + 1]; p++)
            {
                double price = source.Cost[j] / (source.ByColumn.Values[p] * scales[ColumnCount + source.ByColumn.Indices[p]]);
                largest = Math.Max(largest, double.IsNormal(price) ? Math.ILogB(price) : largest);
            }
        }
        for (int i = 0; i < source.RowCount; i++)
        {
            double scale = scales[ColumnCount + i];
            if (double.IsFinite(source.RowLower[i]) || double.IsFinite(source.RowUpper[i]))
            {
                Include(source.Compliance[i] > 0 ? 1 / (source.Compliance[i] * scale * scale) : source.Price[i] / scale);
            }
        }
        return count == 0 ? 1 : Math.ScaleB(1, Math.Max((int)(exponents / count), InPlainUnits ? largest - 3 : int.MinValue));

        void Include(double size)
        {
            if (double.IsNormal(size))
            {
                exponents += Math.ILogB(size);
                largest = Math.Max(largest, Math.ILogB(size));
                count++;
            }
        }
    }

    private void LoadColumns()
    {
        SparseMatrix matrix = source.ByColumn;
        int[] nodes = edges.Indices;
        int columns = ColumnCount;
        for (int j = 0; j < columns; j++)
        {
            double scale = scales[j];
            Cost[j] = source.Cost[j] * scale * ObjectiveUnit;
            Lower[j] = source.ColumnLower[j] / scale;
            Upper[j] = source.ColumnUpper[j] / scale;
            Price[j] = double.PositiveInfinity;
            for (int p = matrix.Starts[j], place = edges.Starts[j]; p < matrix.Starts[j + 1]; p++)
            {
                int node = columns + matrix.Indices[p];
                while (nodes[place] != node)
                {
                    place++;
                }
                Entries[place++] = matrix.Values[p] * scale * scales[node];
            }
        }
    }

    private void LoadRows()
    {
        HasCompliance = false;
        for (int i = 0, node = ColumnCount; node < Size; i++, node++)
        {
            double scale = scales[node], compliance = source.Compliance[i];
            Lower[node] = source.RowLower[i] * scale;
            Upper[node] = source.RowUpper[i] * scale;
            Price[node] = compliance > 0 ? double.PositiveInfinity : source.Price[i] * ObjectiveUnit / scale;
            Diagonal[node] = -compliance * scale * scale / ObjectiveUnit;
            HasCompliance |= compliance > 0 && !IsSettled(node);
        }
    }

    private void LoadHessians()
    {
        int k = 0;
        foreach ((int i, int j, double value) in source.Hessian is null ? [] : source.Hessian.Entries)
        {
            (i == j ? ref Diagonal[j] : ref Entries[hessianPlaces[k]]) = value * scales[i] * scales[j] * ObjectiveUnit;
            k++;
        }

        // The rows that are not free go first, in rising order whatever an earlier program left.
        quadraticRows.AsSpan().Sort(static (a, b) => a.Node - b.Node);
        liveRows = 0;
        for (k = 0; k < quadraticRows.Length; k++)
        {
            if (!IsSettled(quadraticRows[k].Node))
            {
                quadraticRows[k].Load(scales);
                (quadraticRows[liveRows], quadraticRows[k]) = (quadraticRows[k], quadraticRows[liveRows]);
                liveRows++;
            }
        }
    }
}
