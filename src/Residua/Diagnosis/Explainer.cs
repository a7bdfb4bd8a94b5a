using Residua.Diagnosis;

namespace Residua;

/// <summary>
/// Finds out why a model is infeasible. The objective is ignored, and the same model always gives the same answer unless
/// the search is cut short. Cancellation and the time limit do not throw: they return what is proved so far.
/// </summary>
public static class Explainer
{
    /// <summary>Finds a small irreducible set of row sides and bounds that contradict each other.</summary>
    /// <param name="model">The model.</param>
    /// <param name="timeLimit">The time allowed, or null for no limit.</param>
    /// <param name="cancellation">Stops the search.</param>
    /// <exception cref="InputException">The time limit is negative.</exception>
    public static Explanation Explain(Model model, TimeSpan? timeLimit = null, CancellationToken cancellation = default) =>
        ExplainAll(model, timeLimit, cancellation).First();

    /// <summary>
    /// Finds conflicts that share no constraint, one as each is asked for, starting with that of <see cref="Explain"/>.
    /// The last item has no conflict: it says that the rest of the model is feasible, or that this is not known.
    /// </summary>
    /// <param name="model">The model.</param>
    /// <param name="timeLimit">The time allowed from the start of the enumeration, or null for no limit.</param>
    /// <param name="cancellation">Stops the search.</param>
    /// <exception cref="InputException">The time limit is negative.</exception>
    public static IEnumerable<Explanation> ExplainAll(
        Model model, TimeSpan? timeLimit = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        new CorrectionOptions { TimeLimit = timeLimit }.Validate();
        return Enumerate();

        IEnumerable<Explanation> Enumerate()
        {
            var system = new Inequalities(model);
            var judge = new Feasibility(system, timeLimit, cancellation);
            var search = new ConflictSearch(system, judge);
            while (search.Next() is { } conflict)
            {
                yield return new Explanation(system, conflict.Normalised(system), conflict.IsIrreducible ? null : judge.Doubt);
                Array.ForEach(conflict.Sides, system.Remove);
                if (judge.Deadline.HasPassed)
                {
                    break;
                }
            }
            yield return new Explanation(system, null, search.IsRestFeasible ? null : judge.Doubt);
        }
    }
}
