using System.Runtime.CompilerServices;
using Residua.Kernels;
using static Residua.Kernels.LaneArithmetic;

namespace Residua.Methods.InteriorPoint;

/// <summary>
/// The inequality Sign·(v − bound) = t ≥ 0 on one variable, with the multiplier z. Only the lanes whose bits are set have it;
/// the others hold t = 1 and z = 0, and add exact zeros to every sum.
/// </summary>
internal readonly record struct BarrierTerm(int Variable, sbyte Sign, byte Lanes);

/// <summary>A variable of one row alone: the row's slack, or the priced excess over one of its bounds.</summary>
internal readonly record struct RowVariable(int Node, sbyte Coefficient, bool IsExcess, byte Lanes);

/// <summary>
/// A program as equations and simple bounds: each row that is not free reads r(x) − κy + Σ coefficient·variable = target.
/// Variables are numbered as the nodes, and then the row variables. On the central path tz = weight·μ for each term.
/// </summary>
internal sealed class BarrierForm<T> where T : unmanaged, ILane<T>
{
    private readonly ScaledProgram<T> program;
    private readonly BarrierTerm[] terms;
    private readonly RowVariable[] rowVariables;
    private readonly int[] firstTerms;
    private int termCount, rowVariableCount;

    public BarrierForm(ScaledProgram<T> program)
    {
        this.program = program;
        int rows = program.Size - program.ColumnCount;
        terms = new BarrierTerm[(2 * program.ColumnCount) + (4 * rows)];
        rowVariables = new RowVariable[3 * rows];
        firstTerms = new int[program.Size + rowVariables.Length + 1];
        Targets = new(program.Size);
    }

    public int MaxTerms => terms.Length;

    public int MaxRowVariables => rowVariables.Length;

    /// <summary>By rising variable, a lower bound before an upper.</summary>
    public ReadOnlySpan<BarrierTerm> Terms => terms.AsSpan(0, termCount);

    /// <summary>Where the terms of each variable start.</summary>
    public ReadOnlySpan<int> FirstTerms => firstTerms;

    public ReadOnlySpan<RowVariable> RowVariables => rowVariables.AsSpan(0, rowVariableCount);

    /// <summary>The right-hand side of each row.</summary>
    public LaneVector<T> Targets { get; }

    /// <summary>The weight of the terms of row variables. Those of columns have weight 1.</summary>
    public T RowWeight { get; private set; }

    /// <summary>The sum of the weights, at least 1.</summary>
    public T TotalWeight { get; private set; }

    /// <summary>The weight of a term, or zero in the lanes without it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Weight(BarrierTerm term) => (term.Variable < program.Size ? T.Broadcast(1) : RowWeight) & program.Mask(term.Lanes);

    /// <summary>The sign of a term, or zero in the lanes without it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Sign(BarrierTerm term) => T.Broadcast(term.Sign) & program.Mask(term.Lanes);

    /// <summary>The bound of a term, or zero in the lanes without it.</summary>
    public T Bound(BarrierTerm term)
    {
        RowVariable owner = Owner(term);
        T bound = term.Sign > 0 ? program.Lower[owner.Node] : program.Upper[owner.Node];
        return owner.IsExcess ? default : (bound - Targets[owner.Node]) & program.Mask(term.Lanes);
    }

    /// <summary>The linear cost of a column or a row variable.</summary>
    public T Cost(int variable) => variable < program.Size ? program.Cost[variable] : Cost(rowVariables[variable - program.Size]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Cost(RowVariable variable) => variable.IsExcess ? program.Price[variable.Node] & program.Mask(variable.Lanes) : default;

    /// <summary>A number for a term that is the same in every program of the pattern, below four times the number of nodes.</summary>
    public int Slot(BarrierTerm term)
    {
        RowVariable owner = Owner(term);
        return (4 * owner.Node) + (owner.IsExcess ? 2 : 0) + ((owner.IsExcess ? owner.Coefficient : term.Sign) > 0 ? 0 : 1);
    }

    public void Build()
    {
        termCount = rowVariableCount = 0;
        T columnTerms = default, rowTerms = default;
        for (int j = 0; j < program.ColumnCount; j++)
        {
            columnTerms += AddTerms(j, program.IsUnknown(j), program.Lower[j], program.Upper[j]);
        }
        firstTerms.AsSpan(program.ColumnCount..(program.Size + 1)).Fill(termCount);
        for (int node = program.ColumnCount; node < program.Size; node++)
        {
            T lower = program.Lower[node], upper = program.Upper[node], binds = program.IsUnknown(node);
            T priced = IsFinite(program.Price[node]);
            Targets[node] = T.Select(T.Abs(lower) < T.Abs(upper), lower, upper) & binds;
            rowTerms += AddVariable(node, -1, isExcess: false, binds & (lower < upper), lower, upper);
            rowTerms += AddVariable(node, -1, isExcess: true, priced & IsFinite(upper), default, Infinity<T>());
            rowTerms += AddVariable(node, 1, isExcess: true, priced & IsFinite(lower), default, Infinity<T>());
        }
        firstTerms[program.Size + rowVariableCount] = termCount;

        // Far more columns than rows would pull the path so far that each row gives way in a sharp turn of its own.
        RowWeight = Max(1.0 / Math.Max(1, program.Size - program.ColumnCount) * columnTerms, 1);
        TotalWeight = Max(columnTerms + (RowWeight * rowTerms), 1);
    }

    private RowVariable Owner(BarrierTerm term) =>
        term.Variable < program.Size ? new(term.Variable, 0, false, 0) : rowVariables[term.Variable - program.Size];

    private T AddVariable(int node, sbyte coefficient, bool isExcess, T lanes, T lower, T upper)
    {
        if (!Any(lanes))
        {
            return default;
        }
        rowVariables[rowVariableCount] = new RowVariable(node, coefficient, isExcess, (byte)T.Bits(lanes));
        return AddTerms(program.Size + rowVariableCount++, lanes, lower, upper);
    }

    /// <returns>How many each lane got.</returns>
    private T AddTerms(int variable, T lanes, T lower, T upper)
    {
        firstTerms[variable] = termCount;
        return AddTerm(variable, 1, lanes & IsFinite(lower)) + AddTerm(variable, -1, lanes & IsFinite(upper));
    }

    private T AddTerm(int variable, sbyte sign, T lanes)
    {
        if (Any(lanes))
        {
            terms[termCount++] = new BarrierTerm(variable, sign, (byte)T.Bits(lanes));
        }
        return T.Broadcast(1) & lanes;
    }
}
