using System.Runtime.CompilerServices;
using Residua.Algebra;
using Residua.Kernels;
using static Residua.Kernels.LaneArithmetic;

namespace Residua.Methods.InteriorPoint;

/// <summary>
/// One stage program in each lane, scaled by powers of two, with a node for each column and then each row. A point is (x, y), and
/// its image is (c + Qx + J'y, r(x) − κy), where κ is the compliance: reduced costs, and the rows' values less their shifts.
/// </summary>
internal sealed class ScaledProgram<T> where T : unmanaged, ILane<T>
{
    private readonly SparseMatrix edges;
    private readonly ProgramScales chosen;
    private readonly QuadraticRow<T>[] quadraticRows;
    private readonly int[] matrixPlaces, hessianPlaces, nodes;
    private readonly byte[] unknownIn;
    private readonly LaneVector<T> masks = new(1 << T.Width);
    private readonly List<LaneVector<T>> vectors = [];
    private T objectiveUnit, costCount, hasCompliance;
    private int liveRows, listedColumns;

    /// <param name="shape">Any program of the pattern.</param>
    /// <param name="edges">The pattern.</param>
    /// <param name="inPlainUnits">See <see cref="ProgramScales"/>.</param>
    public ScaledProgram(StageProgram shape, SparseMatrix edges, bool inPlainUnits)
    {
        this.edges = edges;
        (ColumnCount, Size) = (shape.ColumnCount, edges.ColumnCount);
        chosen = new ProgramScales(Size, inPlainUnits);
        quadraticRows = Array.ConvertAll(shape.CurvedRows, row => new QuadraticRow<T>(row, ColumnCount, edges));
        matrixPlaces = PlaceMatrix(shape.ByColumn);
        hessianPlaces = Array.ConvertAll(Hessian.EntriesOf(shape.Hessian).ToArray(), e => edges.Find(e.Row, e.Column));
        (nodes, unknownIn) = (new int[Size], new byte[Size]);
        (Entries, Cost) = (new(edges.EntryCount), new(ColumnCount));
        (Scales, Diagonal, Lower, Upper, Price) = (new(Size), new(Size), new(Size), new(Size), new(Size));
        Scratch = NewVector(more: 3 * (Size - ColumnCount));
        for (int bits = 0; bits < masks.Length; bits++)
        {
            for (int lane = 0; lane < T.Width; lane++)
            {
                masks[bits].Lane(lane) = BitConverter.Int64BitsToDouble(-((bits >> lane) & 1));
            }
        }
    }

    public int ColumnCount { get; }

    public int Size { get; }

    /// <summary>The rows, and before them the columns but for those that every lane fixes at zero.</summary>
    public ReadOnlySpan<int> Nodes => nodes.AsSpan(0, listedColumns + Size - ColumnCount);

    public ReadOnlySpan<int> Columns => nodes.AsSpan(0, listedColumns);

    public ReadOnlySpan<int> Rows => nodes.AsSpan(listedColumns, Size - ColumnCount);

    /// <summary>Q and A, in the pattern of the Newton system.</summary>
    public LaneVector<T> Entries { get; }

    /// <summary>The diagonal of Q, and then −κ.</summary>
    public LaneVector<T> Diagonal { get; }

    public LaneVector<T> Cost { get; }

    public LaneVector<T> Lower { get; }

    public LaneVector<T> Upper { get; }

    /// <summary>The bound on each multiplier; infinite but for priced rows.</summary>
    public LaneVector<T> Price { get; }

    /// <summary>The factor of each column and row of the matrix.</summary>
    public LaneVector<T> Scales { get; }

    /// <summary>Room for a value for each node and row variable, which no step of the method expects to find again.</summary>
    public LaneVector<T> Scratch { get; }

    /// <summary>The quadratic rows that are not free.</summary>
    public ReadOnlySpan<QuadraticRow<T>> QuadraticRows => quadraticRows.AsSpan(0, liveRows);

    /// <summary>What one unit of the unscaled objective has become.</summary>
    public T ObjectiveUnit => objectiveUnit;

    /// <summary>The number of linear and squared terms in the objective.</summary>
    public T CostCount => costCount;

    public T HasCompliance => hasCompliance > 0;

    public bool HasHessian { get; private set; }

    /// <summary>Where x and y have no equation in common, so that they may take steps of different lengths.</summary>
    public T IsLinear => Everywhere<T>(!HasHessian && liveRows == 0) & ~HasCompliance;

    /// <summary>The mask of the lanes whose bits are set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Mask(int bits) => masks[bits];

    /// <summary>Where a node is neither a fixed column nor a free row, whose value or multiplier is known.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T IsUnknown(int node) => masks[unknownIn[node]];

    /// <summary>What one unit of an unscaled variable or row has become.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Unit(int node) => node < ColumnCount ? 1 / Scales[node] : Scales[node];

    public int EntriesOf(int column) => edges.Starts[column + 1] - edges.Starts[column];

    /// <summary>
    /// The exchange rate of y for x, which splits regularisation between the two. Compliance fixes that rate, so with it
    /// a vanishing y must not take the columns' share below what a factorisation can resolve.
    /// </summary>
    public T Balance(T primalSize, T dualSize) => T.Max(Clamp(dualSize / primalSize, 1e-10, 1e10), T.Broadcast(1e-4) & HasCompliance);

    /// <summary>A vector over the nodes, and more, that each load makes zero on the columns that are not listed.</summary>
    public LaneVector<T> NewVector(int more = 0)
    {
        vectors.Add(new LaneVector<T>(Size + more));
        return vectors[^1];
    }

    /// <summary>Reads the current numbers of the programs. Lanes beyond them repeat the first.</summary>
    public void Load(ReadOnlySpan<StageProgram> programs)
    {
        Array.Clear(unknownIn);
        if (HasHessian)
        {
            Diagonal.Doubles.Clear();
        }
        HasHessian = programs[0].Hessian is not null;
        for (int lane = 0; lane < T.Width; lane++)
        {
            StageProgram source = programs[lane < programs.Length ? lane : 0];
            chosen.Choose(source);
            (objectiveUnit.Lane(lane), costCount.Lane(lane)) = (chosen.ObjectiveUnit, chosen.CostCount);
            LoadColumns(source, lane);
            LoadRows(source, lane);
        }
        ListNodes();

        // The rows that are not free go first, in rising order whatever an earlier program left.
        quadraticRows.AsSpan().Sort(static (a, b) => a.Node - b.Node);
        liveRows = 0;
        for (int k = 0; k < quadraticRows.Length; k++)
        {
            if (unknownIn[quadraticRows[k].Node] != 0)
            {
                quadraticRows[k].Load(Scales);
                (quadraticRows[liveRows], quadraticRows[k]) = (quadraticRows[k], quadraticRows[liveRows]);
                liveRows++;
            }
        }
    }

    /// <summary>The image of a point but for the costs.</summary>
    public void Multiply(LaneVector<T> point, LaneVector<T> image)
    {
        SymmetricKernels.Multiply(Nodes, edges.Starts, edges.Indices, Entries, Diagonal, point, image);
        AddCurvature(point, image);
    }

    /// <summary>Adds the terms of the image that are of second degree in the point.</summary>
    public void AddCurvature(LaneVector<T> point, LaneVector<T> image)
    {
        foreach (QuadraticRow<T> row in QuadraticRows)
        {
            row.AddImage(point, image);
        }
    }

    /// <summary>The image of a point, and the sum of the absolute terms of each entry, which scales its round-off.</summary>
    public void Measure(LaneVector<T> point, LaneVector<T> image, LaneVector<T> errors, LaneVector<T> sizes)
    {
        SymmetricKernels.MultiplyFinely(Nodes, edges.Starts, edges.Indices, Entries, Diagonal, point, image, errors, sizes);
        foreach (QuadraticRow<T> row in QuadraticRows)
        {
            row.AddImage(point, image, errors, sizes);
        }
        foreach (int j in Columns)
        {
            image[j] = (image[j] + Cost[j]) + errors[j];
            sizes[j] += T.Abs(Cost[j]);
        }
    }

    /// <summary>For each column Σ a²/κ over its rows, the curvature that they can give it. A hard row makes that infinite.</summary>
    public void MeasureStiffness(LaneVector<T> result)
    {
        foreach (int j in Columns)
        {
            T sum = default;
            for (int p = edges.Starts[j]; p < edges.Starts[j + 1]; p++)
            {
                int node = edges.Indices[p];
                T compliance = -Diagonal[node], term = T.Select(compliance > 0, Entries[p] * Entries[p] / compliance, Infinity<T>());
                sum += node < ColumnCount ? default : term & IsUnknown(node);
            }
            result[j] = T.Select(sum > 0, sum, Infinity<T>());
        }
    }

    /// <summary>½x'Qx.</summary>
    public T QuadraticCost(LaneVector<T> point)
    {
        T sum = default;
        foreach (int j in HasHessian ? Columns : [])
        {
            T half = 0.5 * Diagonal[j] * point[j];
            for (int p = edges.Starts[j]; p < edges.Starts[j + 1] && edges.Indices[p] < ColumnCount; p++)
            {
                half += Entries[p] * point[edges.Indices[p]];
            }
            sum += half * point[j];
        }
        return sum;
    }

    /// <summary>Writes a point in every lane.</summary>
    public void Scale(StagePoint from, LaneVector<T> point)
    {
        foreach (int node in Nodes)
        {
            point[node] = node < ColumnCount ? from.X[node] / Scales[node] : from.Y[node - ColumnCount] * objectiveUnit / Scales[node];
        }
    }

    /// <summary>Writes the first lanes of a point. A negative zero becomes zero.</summary>
    public void Unscale(LaneVector<T> point, ReadOnlySpan<StagePoint> to)
    {
        for (int node = 0; node < Size; node++)
        {
            T value = (point[node] * (node < ColumnCount ? Scales[node] : Scales[node] / objectiveUnit)) + 0.0;
            for (int lane = 0; lane < to.Length; lane++)
            {
                (node < ColumnCount ? ref to[lane].X[node] : ref to[lane].Y[node - ColumnCount]) = value.Lane(lane);
            }
        }
    }

    /// <summary>Moves x into its bounds, and y to the signs and prices that its rows allow.</summary>
    public void Project(LaneVector<T> point)
    {
        foreach (int j in Columns)
        {
            point[j] = Clamp(point[j], Lower[j], Upper[j]);
        }
        for (int node = ColumnCount; node < Size; node++)
        {
            point[node] = Clamp(point[node], -Price[node] & IsFinite(Lower[node]), Price[node] & IsFinite(Upper[node]));
        }
    }

    private int[] PlaceMatrix(SparseMatrix matrix)
    {
        int[] places = new int[matrix.EntryCount];
        for (int j = 0; j < ColumnCount; j++)
        {
            for (int p = matrix.Starts[j], place = edges.Starts[j]; p < matrix.Starts[j + 1]; p++)
            {
                while (edges.Indices[place] != ColumnCount + matrix.Indices[p])
                {
                    place++;
                }
                places[p] = place;
            }
        }
        return places;
    }

    private void LoadColumns(StageProgram source, int lane)
    {
        SparseMatrix matrix = source.ByColumn;
        double unit = chosen.ObjectiveUnit;
        for (int j = 0; j < ColumnCount; j++)
        {
            double scale = Scales[j].Lane(lane) = chosen[j];
            Cost[j].Lane(lane) = source.Cost[j] * scale * unit;
            Lower[j].Lane(lane) = source.ColumnLower[j] / scale;
            Upper[j].Lane(lane) = source.ColumnUpper[j] / scale;
            Price[j].Lane(lane) = double.PositiveInfinity;
            unknownIn[j] |= (byte)(KktPattern.IsUnknown(source, j) ? 1 << lane : 0);
            for (int p = matrix.Starts[j]; p < matrix.Starts[j + 1]; p++)
            {
                Entries[matrixPlaces[p]].Lane(lane) = matrix.Values[p] * scale * chosen[ColumnCount + matrix.Indices[p]];
            }
        }

        int k = 0;
        foreach ((int i, int j, double value) in Hessian.EntriesOf(source.Hessian))
        {
            (i == j ? ref Diagonal[j] : ref Entries[hessianPlaces[k]]).Lane(lane) = value * chosen[i] * chosen[j] * unit;
            k++;
        }
    }

    private void LoadRows(StageProgram source, int lane)
    {
        double unit = chosen.ObjectiveUnit, largest = 0;
        for (int i = 0, node = ColumnCount; node < Size; i++, node++)
        {
            bool binds = KktPattern.IsUnknown(source, node);
            double scale = Scales[node].Lane(lane) = chosen[node], compliance = binds ? source.Compliance[i] : 0;
            Lower[node].Lane(lane) = binds ? source.RowLower[i] * scale : double.NegativeInfinity;
            Upper[node].Lane(lane) = binds ? source.RowUpper[i] * scale : double.PositiveInfinity;
            Price[node].Lane(lane) = compliance > 0 || !binds ? double.PositiveInfinity : source.Price[i] * unit / scale;
            Diagonal[node].Lane(lane) = -compliance * scale * scale / unit;
            unknownIn[node] |= (byte)(binds ? 1 << lane : 0);
            largest = Math.Max(largest, compliance);
        }
        hasCompliance.Lane(lane) = largest;
    }

    private void ListNodes()
    {
        int count = 0;
        for (int node = 0; node < Size; node++)
        {
            if (node >= ColumnCount || unknownIn[node] != 0 || Any(~Equal(Lower[node], 0)))
            {
                nodes[count++] = node;
                continue;
            }
            foreach (LaneVector<T> vector in vectors)
            {
                vector[node] = default;
            }
        }
        listedColumns = count - (Size - ColumnCount);
    }
}
