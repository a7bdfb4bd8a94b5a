using System.Runtime.CompilerServices;

namespace Residua.Kernels;

/// <summary>Dense products on tiles: a tile is one lane high, and holds one lane for each of its columns in turn.</summary>
internal static unsafe class TileKernels
{
    /// <summary>The tiles of a strip. With <see cref="Group"/> that makes twelve sums, which fit sixteen registers.</summary>
    public const int Strip = 3;

    /// <summary>The columns that one product yields.</summary>
    public const int Group = 4;

    /// <summary>product[t·Group + c] = Σₖ tiles[t·stride + k]·factors[k·Group + c], for up to a strip of tiles.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Multiply<T>(T* tiles, int tileCount, int stride, double* factors, int depth, T* product)
        where T : unmanaged, ILane<T>
    {
        if (tileCount == Strip)
        {
            MultiplyStrip(tiles, stride, factors, depth, product);
            return;
        }
        for (int t = 0; t < tileCount; t++)
        {
            MultiplyTile(tiles + (t * stride), factors, depth, product + (t * Group));
        }
    }

    /// <summary>Σₖ tile[k]·factors[k].</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Combine<T>(T* tile, double* factors, int depth) where T : unmanaged, ILane<T>
    {
        T even = default, odd = default;
        int k = 0;
        for (; k + 1 < depth; k += 2)
        {
            even = T.MultiplyAdd(tile[k], T.Broadcast(factors[k]), even);
            odd = T.MultiplyAdd(tile[k + 1], T.Broadcast(factors[k + 1]), odd);
        }
        return k < depth ? T.MultiplyAdd(tile[k], T.Broadcast(factors[k]), even) + odd : even + odd;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MultiplyStrip<T>(T* top, nint stride, double* factors, int depth, T* product) where T : unmanaged, ILane<T>
    {
        T a0 = default, a1 = default, a2 = default, a3 = default;
        T b0 = default, b1 = default, b2 = default, b3 = default;
        T c0 = default, c1 = default, c2 = default, c3 = default;
        for (T* middle = top + stride, bottom = middle + stride, end = top + depth; top < end; top++, middle++, bottom++)
        {
            T a = *top, b = *middle, c = *bottom, factor = T.Broadcast(factors[0]);
            a0 = T.MultiplyAdd(a, factor, a0);
            b0 = T.MultiplyAdd(b, factor, b0);
            c0 = T.MultiplyAdd(c, factor, c0);
            factor = T.Broadcast(factors[1]);
            a1 = T.MultiplyAdd(a, factor, a1);
            b1 = T.MultiplyAdd(b, factor, b1);
            c1 = T.MultiplyAdd(c, factor, c1);
            factor = T.Broadcast(factors[2]);
            a2 = T.MultiplyAdd(a, factor, a2);
            b2 = T.MultiplyAdd(b, factor, b2);
            c2 = T.MultiplyAdd(c, factor, c2);
            factor = T.Broadcast(factors[3]);
            a3 = T.MultiplyAdd(a, factor, a3);
            b3 = T.MultiplyAdd(b, factor, b3);
            c3 = T.MultiplyAdd(c, factor, c3);
            factors += Group;
        }
        Store(product, a0, a1, a2, a3);
        Store(product + Group, b0, b1, b2, b3);
        Store(product + (2 * Group), c0, c1, c2, c3);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MultiplyTile<T>(T* tile, double* factors, int depth, T* product) where T : unmanaged, ILane<T>
    {
        T a0 = default, a1 = default, a2 = default, a3 = default;
        for (T* end = tile + depth; tile < end; tile++, factors += Group)
        {
            a0 = T.MultiplyAdd(*tile, T.Broadcast(factors[0]), a0);
            a1 = T.MultiplyAdd(*tile, T.Broadcast(factors[1]), a1);
            a2 = T.MultiplyAdd(*tile, T.Broadcast(factors[2]), a2);
            a3 = T.MultiplyAdd(*tile, T.Broadcast(factors[3]), a3);
        }
        Store(product, a0, a1, a2, a3);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store<T>(T* product, T first, T second, T third, T fourth) where T : unmanaged
    {
        product[0] = first;
        product[1] = second;
        product[2] = third;
        product[3] = fourth;
    }
}
