using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Residua.Kernels;

/// <summary>Doubles that never move and start on a cache line, so that no lane straddles two. They start as zeros.</summary>
internal sealed unsafe class AlignedBuffer
{
    private const int CacheLine = 64;

    private readonly double[] storage;

    /// <exception cref="InsufficientMemoryException">No array is that long.</exception>
    public AlignedBuffer(long length)
    {
        if (length > Array.MaxLength - Lanes.MaxWidth)
        {
            throw new InsufficientMemoryException($"A factorisation would need {length >> 27} GB.");
        }
        storage = GC.AllocateArray<double>((int)length + Lanes.MaxWidth, pinned: true);
    }

    /// <summary>Valid while this object is reachable.</summary>
    public double* Start =>
        (double*)(((nint)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(storage)) + CacheLine - 1) & -CacheLine);
}
