using System.Runtime.CompilerServices;
using Residua.Kernels;

namespace Residua.Methods.ActiveSet;

/// <summary>
/// A complementary basis and its point: of the two variables of each index one is an input, and the other an output that
/// holds a <em>position</em>. It all lies in two arrays, so that a restart is two copies.
/// </summary>
internal sealed class BasisState
{
    /// <summary>The kind of a position whose output is a value, so that its index is free to move.</summary>
    public const double ValueKind = 0;

    /// <summary>The kind of a position whose output is a multiplier, so that its index is pinned.</summary>
    public const double MultiplierKind = 1;

    private readonly AlignedArray numbers;
    private readonly int[] places;
    private readonly RangedValues outputs;

    public BasisState(int size)
    {
        Size = size;
        numbers = new AlignedArray(7 * size);
        places = new int[2 * size];
        outputs = new RangedValues(Part(0), Part(1), Part(2), Part(3), Part(4));
        OutputVector = new BlockVector(outputs.Values);
        Inputs = numbers.Slice(5 * size, 2 * size);
    }

    public int Size { get; }

    /// <summary>By position.</summary>
    public ref readonly RangedValues Outputs => ref outputs;

    /// <summary>The outputs' values as the target of a solve. Its mask is not kept up to date.</summary>
    public BlockVector OutputVector { get; }

    /// <summary>By variable; zero for an output.</summary>
    public AlignedArray Inputs { get; }

    /// <summary>The output variable at each position.</summary>
    public Span<int> Variables => places.AsSpan(0, Size);

    /// <summary>The position of each index.</summary>
    public Span<int> Positions => places.AsSpan(Size);

    public void CopyFrom(BasisState other)
    {
        other.numbers.Span.CopyTo(numbers.Span);
        other.places.CopyTo(places, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsPinnedAt(int position) => places[position] >= Size;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int IndexAt(int position) => places[position] >= Size ? places[position] - Size : places[position];

    /// <summary>The input variable of the index at a position.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int InputAt(int position) => places[position] >= Size ? places[position] - Size : places[position] + Size;

    /// <summary>Makes a variable the output at a position, and its partner an input.</summary>
    public void Seat(int position, int variable, double output, double partnerInput)
    {
        places[position] = variable;
        places[Size + IndexAt(position)] = position;
        outputs.Kinds[position] = variable >= Size ? MultiplierKind : ValueKind;
        outputs.Values[position] = output;
        Inputs[variable] = 0;
        Inputs[InputAt(position)] = partnerInput;
    }

    private AlignedArray Part(int number) => numbers.Slice(number * Size, Size);
}
