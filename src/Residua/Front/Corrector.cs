using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Residua.Discrete;
using Residua.Elastic;
using Residua.Front;
using Residua.Methods;

namespace Residua;

/// <summary>
/// A model prepared for correction. Prepare it once, then correct any number of scenarios from any number of threads.
/// A result depends on its scenario alone, never on order or threads. Cancellation and the time limit do not throw:
/// they return the best point so far, as <see cref="Status.Limit"/> unless it is proved.
/// </summary>
public sealed class Corrector
{
    private readonly ConcurrentBag<SingleFeed> idle = [];
    private readonly Func<IScenarioWorker> createWorker;

    /// <summary>Prepares a model.</summary>
    /// <param name="model">The model.</param>
    /// <param name="options">The options, or null for the defaults.</param>
    /// <param name="parameters">The numbers that scenarios replace, in the order of their values.</param>
    /// <exception cref="InputException">
    /// An option is out of range or does not suit the model, a parameter names nothing in it, or kept integers lack HiGHS.
    /// </exception>
    public Corrector(Model model, CorrectionOptions? options = null, IEnumerable<Parameter>? parameters = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        options ??= new CorrectionOptions();
        model.RequireWholeFor(options.Stage);
        Problem = new Problem(model, options, parameters is null ? [] : [.. parameters]);
        createWorker = DiscreteWorker.FactoryFor(Problem);
    }

    /// <summary>The model.</summary>
    public Model Model => Problem.Model;

    /// <summary>The numbers that scenarios replace.</summary>
    public IReadOnlyList<Parameter> Parameters => Problem.Parameters;

    internal Problem Problem { get; }

    /// <summary>Corrects one scenario, and returns everything about it.</summary>
    /// <param name="scenario">A value for each parameter, where NaN keeps the model's; or empty, for the model itself.</param>
    /// <param name="cancellation">Stops the search.</param>
    public CorrectionResult Correct(ReadOnlySpan<double> scenario = default, CancellationToken cancellation = default)
    {
        SingleFeed feed = Rent();
        CorrectionResult result = feed.Result(Complete(scenario), cancellation);
        idle.Add(feed);
        return result;
    }

    /// <summary>Corrects one scenario without allocating.</summary>
    /// <param name="scenario">A value for each parameter, where NaN keeps the model's; or empty, for the model itself.</param>
    /// <param name="x">Receives the value of each variable, unless it is empty.</param>
    /// <param name="cancellation">Stops the search.</param>
    public Outcome CorrectInto(ReadOnlySpan<double> scenario, Span<double> x, CancellationToken cancellation = default) =>
        CorrectInto(scenario, x, [], cancellation);

    /// <summary>Corrects one scenario and finds its shadow prices, without allocating.</summary>
    /// <param name="scenario">A value for each parameter, where NaN keeps the model's; or empty, for the model itself.</param>
    /// <param name="x">Receives the value of each variable, unless it is empty.</param>
    /// <param name="prices">Receives <see cref="CorrectionResult.Prices"/>, one for each row, unless it is empty.</param>
    /// <param name="cancellation">Stops the search.</param>
    [SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads differ in the type of their third argument.")]
    [OverloadResolutionPriority(-1)]
    public Outcome CorrectInto(ReadOnlySpan<double> scenario, Span<double> x, Span<double> prices, CancellationToken cancellation = default)
    {
        if (!prices.IsEmpty)
        {
            ArgumentOutOfRangeException.ThrowIfNotEqual(prices.Length, Model.RowCount, nameof(prices));
        }
        if (!x.IsEmpty)
        {
            ArgumentOutOfRangeException.ThrowIfNotEqual(x.Length, Model.ColumnCount, nameof(x));
        }
        SingleFeed feed = Rent();
        Outcome outcome = feed.Outcome(Complete(scenario), x, prices, cancellation);
        idle.Add(feed);
        return outcome;
    }

    /// <summary>A new worker for one thread of a batch.</summary>
    internal IScenarioWorker CreateWorker() => createWorker();

    private SingleFeed Rent() => idle.TryTake(out SingleFeed? feed) ? feed : new SingleFeed(Problem, createWorker());

    private ReadOnlySpan<double> Complete(ReadOnlySpan<double> scenario)
    {
        if (scenario.IsEmpty)
        {
            return Problem.Edits.ModelValues;
        }
        ArgumentOutOfRangeException.ThrowIfNotEqual(scenario.Length, Parameters.Count, nameof(scenario));
        return scenario;
    }
}
