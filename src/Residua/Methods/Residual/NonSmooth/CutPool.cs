using System.Runtime.InteropServices;
using Residua.Answers;

namespace Residua.Methods.Residual.NonSmooth;

/// <summary>Cuts with storage for their points, which is kept for the next use.</summary>
internal sealed class CutPool(int columnCount)
{
    private readonly List<double[]> points = [];
    private readonly List<Cut> cuts = [];
    private int pointCount;

    public ReadOnlySpan<Cut> Cuts => CollectionsMarshal.AsSpan(cuts);

    public void Clear()
    {
        cuts.Clear();
        pointCount = 0;
    }

    /// <summary>Cuts that are added in a row at one point share its storage.</summary>
    public void Add(int row, ReadOnlySpan<double> point, double weight)
    {
        point = point[..columnCount];
        if (pointCount == 0 || !point.SequenceEqual(points[pointCount - 1]))
        {
            if (pointCount == points.Count)
            {
                points.Add(new double[columnCount]);
            }
            point.CopyTo(points[pointCount++]);
        }
        cuts.Add(new Cut(row, points[pointCount - 1], weight));
    }
}
