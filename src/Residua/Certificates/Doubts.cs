namespace Residua.Certificates;

/// <summary>Why a proof that meets the rule is still worth more digits, in rising order of concern.</summary>
[Flags]
internal enum Doubts
{
    None = 0,

    /// <summary>The last stage's evidence has a <see cref="RoundOff.Faint"/> term. That matters only if it was padded on purpose.</summary>
    Faint = 1,

    /// <summary>A faint multiplier or reduced cost fixes its constraint for a later stage.</summary>
    FaintPin = 2,

    /// <summary>Round-off excuses an amount that is <see cref="RoundOff.Visible"/>, so the exact data may have another answer.</summary>
    Visible = 4,

    /// <summary>A level leaves a face that is too <see cref="RoundOff.Rough"/> for the stages on it.</summary>
    Rough = 8,
}
