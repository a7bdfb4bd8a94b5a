using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Residua.Diagnosis;
using Residua.Discrete;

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
    /// Finds conflicts that share no constraint, one as each is asked for, starting with that of <c>Explain</c>.
    /// The last item has no conflict: it says that the rest of the model is feasible, or that this is not known.
    /// </summary>
    /// <param name="model">The model.</param>
    /// <param name="timeLimit">The time allowed from the start of the enumeration, or null for no limit.</param>
    /// <param name="cancellation">Stops the search.</param>
    /// <exception cref="InputException">The time limit is negative.</exception>
    public static IEnumerable<Explanation> ExplainAll(
        Model model, TimeSpan? timeLimit = null, CancellationToken cancellation = default) =>
        ExplainAll(model, Integrality.Relax, timeLimit, cancellation);

    /// <summary>Finds an irreducible conflict: in the relaxation if it has one, and otherwise, if integers are kept, with them.</summary>
    /// <param name="model">The model.</param>
    /// <param name="integers">Whether integer columns stay whole.</param>
    /// <param name="timeLimit">The time allowed, or null for no limit.</param>
    /// <param name="cancellation">Stops the search.</param>
    /// <exception cref="InputException">The time limit is negative, or the integers cannot be kept.</exception>
    [SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads differ in the type of their second argument.")]
    [OverloadResolutionPriority(-1)]
    public static Explanation Explain(
        Model model, Integrality integers, TimeSpan? timeLimit = null, CancellationToken cancellation = default) =>
        ExplainAll(model, integers, timeLimit, cancellation).First();

    /// <summary>Finds conflicts that share no constraint: those of the relaxation, and then any that need the kept integers.</summary>
    /// <param name="model">The model.</param>
    /// <param name="integers">Whether integer columns stay whole.</param>
    /// <param name="timeLimit">The time allowed from the start of the enumeration, or null for no limit.</param>
    /// <param name="cancellation">Stops the search.</param>
    /// <exception cref="InputException">The time limit is negative, or the integers cannot be kept.</exception>
    [SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads differ in the type of their second argument.")]
    [OverloadResolutionPriority(-1)]
    public static IEnumerable<Explanation> ExplainAll(
        Model model, Integrality integers, TimeSpan? timeLimit = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        var options = new CorrectionOptions { TimeLimit = timeLimit, Integers = integers };
        options.Validate();
        if (options.KeepsIntegersOf(model))
        {
            WholeConflicts.RequireSupport(model);
        }
        return Enumerate(model, options, cancellation);
    }

    private static IEnumerable<Explanation> Enumerate(Model model, CorrectionOptions options, CancellationToken cancellation)
    {
        using var clock = new SearchClock(options.TimeLimit, cancellation);
        var system = new Inequalities(model);
        var judge = new Feasibility(system, clock);
        var search = new ConflictSearch(system, judge, clock.Deadline);
        while (search.Next() is { } conflict)
        {
            string? doubt = conflict.IsIrreducible ? null : judge.Doubt;
            yield return new Explanation(system, conflict.Normalised(system), doubt, options.Integers);
            Array.ForEach(conflict.Sides, system.Remove);
            if (clock.HasPassed)
            {
                break;
            }
        }
        if (!search.IsRestFeasible || !options.KeepsIntegersOf(model))
        {
            yield return new Explanation(system, null, search.IsRestFeasible ? model.Incompleteness : judge.Doubt, options.Integers);
            yield break;
        }

        Explanation next;
        do
        {
            yield return next = WholeConflicts.Next(system, clock);
            Array.ForEach(next.Proof.Sides, system.Remove);
        }
        while (next.Status == Status.Conflict);
    }
}
