using System.Runtime.CompilerServices;
using Residua.Algebra;
using Residua.Kernels;

namespace Residua.Methods.ActiveSet;

/// <summary>
/// The optimality equations of a stage program, scaled: Qx + A'y + z = 0 and Ax − Dy − r = 0, with D the compliances.
/// Each column and each row is an <em>index</em> k with two <em>variables</em>: its value (x or r) numbered k, and its
/// multiplier (z or y) numbered Size + k. The cost is part of z, so the equations are homogeneous. Columns come first.
/// </summary>
internal sealed class KktSystem
{
    private readonly StageProgram program;
    private readonly int[] starts;
    private readonly int[] rows;
    private readonly double[] entries;
    private readonly int[] next;

    /// <param name="program">Gives the pattern and, now and at each <see cref="Refresh"/>, the values.</param>
    /// <param name="multiplierScale">Multiplies the objective; by default it brings the multipliers near 1.</param>
    public KktSystem(StageProgram program, double? multiplierScale = null)
    {
        this.program = program;
        FirstRow = Lanes.Pad(program.ColumnCount);
        Size = Math.Max(Lanes.MaxWidth, FirstRow + Lanes.Pad(program.RowCount));
        IsLinear = program.IsLinear;
        MultiplierScale = multiplierScale ?? BalancingScale(program);
        ValueScales = Lanes.Padded(Size, 1);
        for (int j = 0; j < program.ColumnCount; j++)
        {
            ValueScales[j] = 1 / program.Scaling.Columns[j];
        }
        program.Scaling.Rows.AsSpan(0, program.RowCount).CopyTo(ValueScales.AsSpan(FirstRow));
        InverseScales = Array.ConvertAll(ValueScales, scale => 1 / scale);

        starts = new int[Size + 1];
        next = new int[Size];
        CountEntries();
        rows = new int[starts[Size]];
        entries = new double[starts[Size]];
        Matrix = new SparseMatrix(Size, starts, rows, entries);
        WriteEntries();
        Product = new CompensatedProduct(Matrix);
    }

    public int Size { get; }

    /// <summary>[Q A'; A −D]. In each column the entries of A come first.</summary>
    public SparseMatrix Matrix { get; }

    public CompensatedProduct Product { get; }

    /// <summary>The index of row 0.</summary>
    public int FirstRow { get; }

    /// <summary>True where Q and D vanish, so that values and multipliers do not affect each other.</summary>
    public bool IsLinear { get; }

    /// <summary>A scaled value is the program's times this.</summary>
    public double[] ValueScales { get; }

    /// <summary>A scaled multiplier is the program's times this and <see cref="MultiplierScale"/>.</summary>
    public double[] InverseScales { get; }

    public double MultiplierScale { get; }

    /// <summary>
    /// The system for pivoting near an optimum. With compliances its multipliers are scaled well above its values, where it is about as
    /// well conditioned as the rows are, and not as their square (Björck).
    /// </summary>
    public static KktSystem Near(StageProgram program, StagePoint point)
    {
        double values = 0, multipliers = 0, scale = BalancingScale(program);
        for (int j = 0; j < program.ColumnCount; j++)
        {
            values = Math.Max(values, Math.Abs(point.X[j]) / program.Scaling.Columns[j]);
        }
        for (int i = 0; i < program.RowCount; i++)
        {
            multipliers = Math.Max(multipliers, program.Compliance[i] > 0 ? scale * Math.Abs(point.Y[i]) / program.Scaling.Rows[i] : 0);
        }
        double lift = multipliers > 0 ? Scaling.PowerOfTwo(Math.Clamp(16 * values / multipliers, 1, 1 << 20)) : 1;
        return new KktSystem(program, scale * lift);
    }

    public int IndexOf(int variable) => variable < Size ? variable : variable - Size;

    public int Partner(int variable) => variable < Size ? variable + Size : variable - Size;

    /// <summary>True for x and y, whose columns are those of [Q A'; A −D]; z and r have unit columns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsStructural(int variable) => variable < FirstRow || variable >= Size + FirstRow;

    /// <summary>The one entry of a unit column, which is in the equation of its own index.</summary>
    public double UnitEntry(int variable) => variable < Size ? -1 : 1;

    /// <summary>Takes the program's matrix values and compliances again.</summary>
    public void Refresh()
    {
        WriteEntries();
        Product.Load(Matrix);
    }

    /// <summary>x'Qx + y'Dy of a direction, and the sum of the absolute terms.</summary>
    public (double Energy, double Size) Energy(ReadOnlySpan<double> variables)
    {
        double energy = 0, size = 0;
        for (int k = 0; k < Size; k++)
        {
            double own = variables[StructuralOf(k)];
            if (own == 0)
            {
                continue;
            }
            // Entries of Q and D come last in their columns.
            for (int p = starts[k + 1] - 1; p >= starts[k] && (rows[p] < FirstRow) == (k < FirstRow); p--)
            {
                double term = (k < FirstRow ? own : -own) * entries[p] * variables[StructuralOf(rows[p])];
                energy += term;
                size += Math.Abs(term);
            }
        }
        return (energy, size);
    }

    public int StructuralOf(int index) => index < FirstRow ? index : Size + index;

    private static double BalancingScale(StageProgram program)
    {
        Scaling scaling = program.Scaling;
        double logs = 0, largest = 0;
        int count = 0;
        for (int i = 0; i < program.RowCount; i++)
        {
            double typical = program.Compliance[i] > 0 ? 1 / (program.Compliance[i] * scaling.Rows[i]) : program.Price[i];
            if (double.IsFinite(typical) && typical > 0)
            {
                logs += Math.Log2(typical / scaling.Rows[i]);
                count++;
            }
        }
        if (count > 0)
        {
            return 1 / Scaling.PowerOfTwo(double.Exp2(logs / count));
        }

        foreach ((int i, int j, double value) in Hessian.EntriesOf(program.Hessian))
        {
            if (i == j)
            {
                logs += Math.Log2(Math.Abs(value) * scaling.Columns[j] * scaling.Columns[j]);
                count++;
            }
        }
        for (int j = 0; j < program.ColumnCount; j++)
        {
            largest = Math.Max(largest, Math.Abs(program.Cost[j]) * scaling.Columns[j]);
        }
        return 1 / Scaling.PowerOfTwo(count > 0 ? double.Exp2(logs / count) : largest > 0 ? largest : 1);
    }

    private void WriteEntries()
    {
        starts.AsSpan(0, Size).CopyTo(next);
        SparseMatrix matrix = program.ByColumn;
        for (int j = 0; j < matrix.ColumnCount; j++)
        {
            for (int p = matrix.Starts[j]; p < matrix.Starts[j + 1]; p++)
            {
                int k = FirstRow + matrix.Indices[p];
                PutPair(k, j, ValueScales[k] * matrix.Values[p] * InverseScales[j]);
            }
        }
        foreach ((int i, int j, double value) in Hessian.EntriesOf(program.Hessian))
        {
            PutPair(i, j, MultiplierScale * InverseScales[i] * value * InverseScales[j]);
        }
        for (int i = 0, k = FirstRow; i < program.RowCount; i++, k++)
        {
            if (next[k] < starts[k + 1])
            {
                PutPair(k, k, -program.Compliance[i] * ValueScales[k] * ValueScales[k] / MultiplierScale);
            }
        }
    }

    private void CountEntries()
    {
        for (int j = 0; j < program.ColumnCount; j++)
        {
            starts[j + 1] = program.ByColumn.IndicesOf(j).Length;
        }
        for (int i = 0; i < program.RowCount; i++)
        {
            starts[FirstRow + i + 1] = program.ByRow.IndicesOf(i).Length + (program.Compliance[i] > 0 ? 1 : 0);
        }
        foreach ((int i, int j, _) in Hessian.EntriesOf(program.Hessian))
        {
            starts[j + 1]++;
            starts[i + 1] += i == j ? 0 : 1;
        }
        SparseMatrix.Accumulate(starts);
    }

    private void PutPair(int row, int column, double value)
    {
        rows[next[column]] = row;
        entries[next[column]++] = value;
        if (row != column)
        {
            rows[next[row]] = column;
            entries[next[row]++] = value;
        }
    }
}
