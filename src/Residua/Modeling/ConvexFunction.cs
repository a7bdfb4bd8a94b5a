namespace Residua;

/// <summary>A convex function, smooth or not. It may be called from several threads at once.</summary>
/// <param name="x">The value of every variable, in the model's order.</param>
/// <param name="subgradient">Zero on entry; receives a subgradient at <paramref name="x"/>.</param>
/// <returns>The value at <paramref name="x"/>.</returns>
public delegate double ConvexFunction(ReadOnlySpan<double> x, Span<double> subgradient);
