namespace Residua.Tests;

internal static class Allocations
{
    /// <summary>
    /// The bytes that an action allocates on this thread once it is warm. A collection that another test sets off can add the
    /// thread's unused allocation buffer to one reading, so this is the least of several.
    /// </summary>
    public static long OfWarm(Action action)
    {
        long least = long.MaxValue;
        for (int run = 0; run < 5 && least > 0; run++)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            action();
            least = Math.Min(least, GC.GetAllocatedBytesForCurrentThread() - before);
        }
        return least;
    }
}
