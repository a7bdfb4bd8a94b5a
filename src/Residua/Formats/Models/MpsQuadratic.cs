using Residua.Algebra;

namespace Residua.Formats.Models;

/// <summary>One quadratic section of an MPS file. Its entries go to the draft as they come, and are judged at its end.</summary>
internal sealed class MpsQuadratic(ModelDraft draft, MpsSection section, int row)
{
    private readonly int start = draft.Quadratics.TermsOf(row).Length;

    public void Add(int first, int second, double value)
    {
        if (row != MpsRows.Dropped)
        {
            bool isHalved = section == MpsSection.HalvedMatrix || (section == MpsSection.Triangle && first == second);
            draft.Quadratics.Add(row, first, second, isHalved ? value / 2 : value);
        }
    }

    /// <summary>Compares each entry with its mirror image, which a triangle should lack and a whole matrix should have.</summary>
    public void Finish()
    {
        Span<(int First, int Second, double Coefficient)> terms = draft.Quadratics.TermsOf(row)[start..];
        var sums = new Dictionary<long, double>(terms.Length);
        foreach ((int first, int second, double coefficient) in terms)
        {
            if (!sums.TryAdd(Key(first, second), coefficient))
            {
                sums[Key(first, second)] += coefficient;
                Warn(first, second, "is given twice; duplicates are added");
            }
        }

        foreach (ref (int First, int Second, double Coefficient) term in terms)
        {
            double own = sums[Key(term.First, term.Second)], mirror = sums.GetValueOrDefault(Key(term.Second, term.First));
            if (term.First == term.Second || own == 0)
            {
                continue;
            }
            if (section != MpsSection.Triangle && own != mirror)
            {
                Warn(term.First, term.Second, "differs from its mirror entry in a whole matrix; each takes their mean");
            }
            else if (section == MpsSection.Triangle && own == mirror)
            {
                term.Coefficient /= 2;
                Warn(term.First, term.Second, "is given in both triangles; an equal pair counts once");
            }
            else if (section == MpsSection.Triangle && mirror != 0)
            {
                Warn(term.First, term.Second, "is given in both triangles with different values, which are added");
            }
        }
    }

    /// <summary>The key of the pair, or its complement in the upper triangle.</summary>
    private static long Key(int first, int second) => first < second ? ~Hessian.Key(first, second) : Hessian.Key(first, second);

    private void Warn(int first, int second, string fault)
    {
        if (draft.IsFirst(fault))
        {
            draft.Warn($"the quadratic entry for {draft.QuoteColumn(first)} and {draft.QuoteColumn(second)} {fault}");
        }
    }
}
