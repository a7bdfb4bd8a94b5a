using System.Globalization;
using Residua.Modeling.Scenarios;

namespace Residua.Formats.Scenarios;

/// <summary>
/// The scenarios of a batch, in order. One thread at a time moves on and saves a scenario as raw bytes, which is quick;
/// any thread may then decode those bytes, which is where the work is.
/// </summary>
internal abstract class ScenarioSource : IDisposable
{
    private long wanted;
    private long stride = 1;

    public abstract IReadOnlyList<Parameter> Parameters { get; }

    /// <summary>What was assumed or left out. Reading may add to it.</summary>
    public virtual IEnumerable<string> Warnings => [];

    /// <summary>How many scenarios there are, if that is known beforehand.</summary>
    public virtual long? Count => null;

    /// <summary>Whether <see cref="MoveNext"/> would return without waiting for another program.</summary>
    public virtual bool IsReady => true;

    /// <summary>The place of the current scenario among all, from 0.</summary>
    public long Index { get; private set; } = -1;

    /// <summary>From now on gives only the scenarios first, first + step, first + 2·step and so on.</summary>
    public void Select(long first, long step) => (wanted, stride) = (first, step);

    /// <exception cref="InputException">The next scenario is malformed.</exception>
    public bool MoveNext()
    {
        while (Advance())
        {
            if (++Index >= wanted)
            {
                wanted += stride;
                return true;
            }
        }
        return false;
    }

    public virtual void WaitUntilReady(CancellationToken cancellation)
    {
    }

    /// <summary>Appends what <see cref="Decode"/> needs of the current scenario.</summary>
    public virtual void Save(Arena<byte> raw)
    {
    }

    /// <summary>Writes every value of a saved scenario, and appends its name.</summary>
    /// <exception cref="InputException">A value is malformed.</exception>
    public abstract void Decode(long index, ReadOnlySpan<byte> raw, Span<double> values, Arena<char> name);

    public void Dispose() => Close();

    /// <summary>Names a scenario that has no name of its own: s1, s2 and so on.</summary>
    protected static void AddNumberedName(long index, Arena<char> name)
    {
        name.Add('s');
        (index + 1).TryFormat(name.GetSpan(20), out int length, default, CultureInfo.InvariantCulture);
        name.Advance(length);
    }

    protected abstract bool Advance();

    protected virtual void Close()
    {
    }
}

/// <summary>The first scenarios of a perturbation.</summary>
internal sealed class PerturbedScenarios(Perturbation perturbation, long count) : ScenarioSource
{
    public override IReadOnlyList<Parameter> Parameters => perturbation.Parameters;

    public override IEnumerable<string> Warnings => perturbation.Warnings;

    public override long? Count => count;

    public override void Decode(long index, ReadOnlySpan<byte> raw, Span<double> values, Arena<char> name)
    {
        perturbation.Fill(index, values);
        AddNumberedName(index, name);
    }

    protected override bool Advance() => Index + 1 < count;
}
