using Residua.Kernels;

namespace Residua.Algebra;

/// <summary>
/// LDL' of one matrix in each lane, all of one pattern. Each is positive definite on some nodes and negative definite on the rest,
/// so that every ordering has a factorisation and the sign of each pivot is known. Neither step allocates.
/// There are two, on one <see cref="PanelPattern"/>: <see cref="LaneLdl{T}"/> fills its vectors with the matrices of a bundle, and
/// <see cref="SparseLdl"/>, which has only one matrix, with rows of a panel. The first in one lane would be scalar code.
/// </summary>
internal interface IQuasiDefiniteFactor<T> where T : unmanaged, ILane<T>
{
    /// <param name="entries">The off-diagonal values, in the order of the matrix that the pattern was made from.</param>
    /// <param name="diagonal">Its signs are those of the pivots. An infinite value takes a node out: its unknown is zero.</param>
    /// <param name="leastPivot">A pivot below this, or of the wrong sign, is replaced by a safely larger one.</param>
    /// <param name="givesUp">Asked now and then. Once it says so, the factor is left unfinished, and solves are meaningless.</param>
    void Factor(LaneVector<T> entries, LaneVector<T> diagonal, T leastPivot, Func<bool>? givesUp = null);

    /// <summary>Overwrites a finite right-hand side with the solution.</summary>
    void Solve(LaneVector<T> vector);
}
