using Residua.Kernels;

namespace Residua.Algebra;

/// <summary>
/// The numbers of a factorisation, which the threads that compute it share. L holds zeros on and above its diagonal.
/// </summary>
internal sealed unsafe class LdlFactor(LdlPattern pattern)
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

    public double* Entries { get; private set; }

    public double* Diagonal { get; private set; }

    public double LeastPivot { get; private set; }

    /// <summary>The matrix must stay pinned until every panel is finished.</summary>
    public void Begin(double* entries, double* diagonal, double leastPivot)
    {
        Entries = entries;
        Diagonal = diagonal;
        LeastPivot = leastPivot;
        round++;
    }

    public void Finish(int panel) => Volatile.Write(ref finishedIn[panel], round);

    /// <summary>Leaves some panels as they are, and lets no thread wait for them.</summary>
    public void Abandon(int firstPanel, int endPanel)
    {
        for (int panel = firstPanel; panel < endPanel; panel++)
        {
            Finish(panel);
        }
    }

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
