using Terms = System.Collections.Generic.Dictionary<int, Residua.Methods.Precise.BigFloat>;

namespace Residua.Methods.Precise;

/// <summary>Bounded variables, of which the basic ones are kept as sparse combinations of the others.</summary>
internal sealed class PreciseTableau
{
    public List<BigFloat> Values { get; } = [];

    /// <summary>Null is no bound.</summary>
    public List<(BigFloat? Lower, BigFloat? Upper)> Bounds { get; } = [];

    /// <summary>What brings each variable to the units of the balanced matrix.</summary>
    public List<double> Scales { get; } = [];

    /// <summary>For each basic variable, its rate in each nonbasic one.</summary>
    public Dictionary<int, Terms> Basics { get; } = [];

    /// <summary>The multiplications so far.</summary>
    public long Work { get; private set; }

    public int AddVariable(BigFloat value, BigFloat? lower, BigFloat? upper, double scale)
    {
        Scales.Add(scale);
        Values.Add(value);
        Bounds.Add((lower, upper));
        return Values.Count - 1;
    }

    /// <summary>The bound that a variable meets in a direction.</summary>
    public BigFloat? Bound(int variable, int direction) => direction > 0 ? Bounds[variable].Upper : Bounds[variable].Lower;

    /// <summary>Adds factor·(a variable), written in the nonbasic ones.</summary>
    public void AddVariableTo(Terms target, BigFloat factor, int variable) =>
        AddTo(target, factor, Basics.TryGetValue(variable, out Terms? rates) ? rates : new Terms { [variable] = BigFloat.One });

    public void AddTo(Terms target, BigFloat factor, Terms source)
    {
        Work += source.Count;
        foreach ((int variable, BigFloat rate) in factor.IsZero ? [] : source)
        {
            BigFloat sum = target[variable] = target.GetValueOrDefault(variable) + (factor * rate);
            if (sum.IsZero)
            {
                target.Remove(variable);
            }
        }
    }

    /// <summary>A move of nonbasic variables, with what the basic ones do along it.</summary>
    public Terms Complete(Terms move)
    {
        var whole = new Terms(move);
        foreach ((int basic, Terms rates) in Basics)
        {
            BigFloat rate = default;
            foreach ((int variable, BigFloat amount) in move)
            {
                if (rates.TryGetValue(variable, out BigFloat own))
                {
                    (rate, Work) = (rate + (own * amount), Work + 1);
                }
            }
            if (!rate.IsZero)
            {
                whole[basic] = rate;
            }
        }
        return whole;
    }

    public void Exchange(int leaving, int entering)
    {
        Basics.Remove(leaving, out Terms? old);
        old!.Remove(entering, out BigFloat pivot);
        old[leaving] = -BigFloat.One;
        Terms rates = [];
        AddTo(rates, -BigFloat.One / pivot, old);
        foreach (Terms other in Basics.Values)
        {
            if (other.Remove(entering, out BigFloat factor))
            {
                AddTo(other, factor, rates);
            }
        }
        Basics[entering] = rates;
    }
}
