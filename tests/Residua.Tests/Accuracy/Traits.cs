namespace Residua.Tests.Accuracy;

/// <summary>What a random model or its options contain, beyond bounded variables and one-sided or equality rows.</summary>
[Flags]
public enum Traits
{
    None = 0,
    Weights = 1 << 0,
    HardRows = 1 << 1,
    RelaxAll = 1 << 2,
    RelaxBounds = 1 << 3,
    Ranges = 1 << 4,
    Maximize = 1 << 5,
    FreeAndFixedColumns = 1 << 6,
    EmptyAndDuplicateRows = 1 << 7,
    Degenerate = 1 << 8,
    CrossedBounds = 1 << 9,
    QuadraticObjective = 1 << 10,
    Caps = 1 << 11,
    Priorities = 1 << 12,
    RelativeWeights = 1 << 13,
    ScaledRows = 1 << 14,
    QuadraticRows = 1 << 15,

    Shapes = Ranges | Maximize | FreeAndFixedColumns | EmptyAndDuplicateRows,
    Rules = Weights | HardRows | Caps | Priorities,
}
