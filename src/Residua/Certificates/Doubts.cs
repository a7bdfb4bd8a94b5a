namespace Residua.Certificates;

/// <summary>Why a proof that meets the rule is still worth more digits, in rising order of concern.</summary>
[Flags]
internal enum Doubts
{
    None = 0,

    /// <summary>A multiplier, a reduced cost or an entry of a ray is <see cref="RoundOff.Faint"/>.</summary>
    Faint = 1,

    /// <summary>Round-off excuses an amount that is <see cref="RoundOff.Visible"/>, so the exact data may have another answer.</summary>
    Visible = 2,

    /// <summary>A level leaves a face that is too <see cref="RoundOff.Rough"/> for the stages on it.</summary>
    Rough = 4,
}
