namespace Residua.Correction;

internal static class Tally
{
    public static long Staged { get; set; }
    public static int Knob(string name, int value) => Environment.GetEnvironmentVariable(name) is { } s ? int.Parse(s, null) : value;
    public static long Share { get; set; }
    public static long Cold { get; set; }
    public static long[] Steps { get; } = new long[12];
    public static Dictionary<(string?, int), int> Faults { get; } = [];
    public static void Note(string? fault, int stage) { lock (Faults) { Faults[(fault, stage)] = Faults.GetValueOrDefault((fault, stage)) + 1; } }
}
