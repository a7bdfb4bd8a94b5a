using Residua.Answers;
using Residua.Elastic;

namespace Residua.Presolve;

/// <summary>Carries one thread's scenarios to a reduced problem, and its solutions back. It allocates nothing.</summary>
internal sealed class Translator
{
    private readonly Reduction reduction;
    private readonly Sides[] slots;
    private readonly ShiftFactors factors;
    private readonly Postsolve postsolve;
    private Instance loaded;

    /// <summary>Starts with the model itself loaded.</summary>
    public Translator(Reduction reduction)
    {
        (this.reduction, loaded, factors) = (reduction, reduction.Reduced.Base, new ShiftFactors(reduction.Reduced.LevelCount));
        slots = new Sides[reduction.History.Formulas.SlotCount];
        reduction.History.Formulas.Evaluate(reduction.Original.Base, slots);
        postsolve = new Postsolve(reduction.History, reduction.Original.Options.Norm, slots, factors);
    }

    /// <summary>Writes the scenario that an instance of the original holds into a private instance of the reduced problem.</summary>
    public void Load(Instance original, Instance reduced)
    {
        loaded = reduced;
        reduction.History.Formulas.Evaluate(original, slots);
        foreach ((int row, int slot) in reduction.VaryingRows)
        {
            (reduced.RowLower[row], reduced.RowUpper[row]) = (slots[slot].Lower, slots[slot].Upper);
        }
        foreach (int row in reduction.VaryingWeights)
        {
            reduced.Weights[row] = original.Weights[reduction.Rows[row]];
        }
        ScenarioEdits edits = original.Problem.Edits;
        foreach (int column in reduction.VaryingColumns)
        {
            int j = reduction.Columns[column];
            if (edits.ChangesCosts)
            {
                reduced.Cost[column] = original.Cost[j];
            }
            if (edits.ChangesColumnBounds)
            {
                (reduced.ColumnLower[column], reduced.ColumnUpper[column]) = (original.ColumnLower[j], original.ColumnUpper[j]);
            }
        }
        foreach ((int place, int byRow, int byColumn) in reduction.VaryingEntries)
        {
            reduced.ByRow.Values[byRow] = reduced.ByColumn.Values[byColumn] = original.ByRow.Values[place];
        }
    }

    /// <summary>Turns a candidate for the scenario last loaded into one for the original.</summary>
    public void Restore(Candidate reduced, Candidate original)
    {
        original.Clear();
        original.Claim = reduced.Claim;
        Scatter(reduced.X, reduction.Columns, original.X);
        for (int stage = 0; stage < reduced.Stages.Length; stage++)
        {
            StageProof from = reduced.Stages[stage], to = original.Stages[stage];
            Scatter(from.Rows, reduction.Rows, to.Rows);
            if (from.Curvature.Length > 0)
            {
                Scatter(from.Curvature, reduction.Columns, to.Curvature);
            }
        }
        factors.Measure(loaded, reduced);
        postsolve.RestorePoint(original.X, original.Stages);
        if (reduced.Claim == Claim.Unbounded)
        {
            Scatter(reduced.Ray, reduction.Columns, original.Ray);
            postsolve.RestoreRay(original.Ray);
        }
    }

    private static void Scatter(double[] values, int[] places, double[] destination)
    {
        for (int k = 0; k < places.Length; k++)
        {
            destination[places[k]] = values[k];
        }
    }
}
