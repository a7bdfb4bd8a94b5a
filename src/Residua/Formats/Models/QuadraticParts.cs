using System.Runtime.InteropServices;
using Residua.Algebra;
using Residua.Formats.Text;
using Residua.Modeling;

namespace Residua.Formats.Models;

/// <summary>Collects the terms coefficient·x[first]·x[second] of the objective and of each row.</summary>
internal sealed class QuadraticParts(LineReader lines)
{
    private readonly Dictionary<int, List<(int First, int Second, double Coefficient)>> parts = [];
    private int count;

    /// <summary>Adds a term to a row, or to <see cref="ModelDraft.Objective"/>.</summary>
    public void Add(int row, int first, int second, double coefficient)
    {
        if (!double.IsFinite(coefficient))
        {
            throw lines.Error("a quadratic coefficient is infinite");
        }
        if (++count > Limits.QuadraticTerms)
        {
            throw lines.Error(Limits.Exceeded(Limits.QuadraticTerms, "quadratic terms"));
        }
        if (!parts.TryGetValue(row, out List<(int, int, double)>? terms))
        {
            parts[row] = terms = [];
        }
        terms.Add((first, second, coefficient));
    }

    /// <summary>The terms of a row so far, for a reader that learns only afterwards how to scale them.</summary>
    public Span<(int First, int Second, double Coefficient)> TermsOf(int row) =>
        CollectionsMarshal.AsSpan(parts.GetValueOrDefault(row));

    public Hessian? HessianOf(int row) => parts.TryGetValue(row, out List<(int, int, double)>? terms) ? Hessian.OfTerms(terms) : null;

    public CurvedRow[] CurvedRows(Arena<DraftRow> all)
    {
        int[] rows = [.. parts.Keys];
        Array.Sort(rows);
        var curved = new List<CurvedRow>();
        foreach (int row in rows)
        {
            if (row != ModelDraft.Objective && !all[row].IsOmitted && HessianOf(row) is { } hessian)
            {
                curved.Add(new CurvedRow(row, hessian, null));
            }
        }
        return [.. curved];
    }
}
