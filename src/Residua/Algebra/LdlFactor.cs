using Residua.Kernels;

namespace Residua.Algebra;

/// <summary>
/// The numbers of a factorisation, which the threads that compute it share. L holds zeros on and above its diagonal.
/// </summary>
internal sealed class LdlFactor(LdlPattern pattern)
{
    private readonly int[] finishedIn = new int[pattern.Panels.Length];
    private int round;

    public LdlPattern Pattern { get; } = pattern;

    public AlignedArray Values { get; } = pattern.ValueCount < Array.MaxLength - Lanes.MaxWidth
        ? new((int)pattern.ValueCount, zeroed: false)
        : throw new InsufficientMemoryException($"the factorisation would need {pattern.ValueCount >> 27} GB");

    /// <summary>D, with zero for a node that is taken out.</summary>
    public double[] Pivots { get; } = new double[pattern.Size];

    /// <summary>1/D, with zero for a node that is taken out.</summary>
    public double[] InversePivots { get; } = new double[pattern.Size];

    public double[] Entries { get; private set; } = [];

    public double[] Diagonal { get; private set; } = [];

    public double LeastPivot { get; private set; }

    public void Begin(double[] entries, double[] diagonal, double leastPivot)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(entries.Length, Pattern.Entries.Length);
        ArgumentOutOfRangeException.ThrowIfLessThan(diagonal.Length, Pattern.Size);
        (Entries, Diagonal, LeastPivot) = (entries, diagonal, leastPivot);
        round++;
    }

    public void Finish(int panel) => Volatile.Write(ref finishedIn[panel], round);

    public bool IsFinished(int panel) => Volatile.Read(ref finishedIn[panel]) == round;

    public void Await(int panel)
    {
        SpinWait wait = default;
        while (!IsFinished(panel))
        {
            wait.SpinOnce(sleep1Threshold: -1);
        }
    }
}
