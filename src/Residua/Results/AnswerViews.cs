using System.Runtime.InteropServices;
using Residua.Algebra;
using Residua.Answers;
using Residua.Certificates;
using Residua.Elastic;
using Residua.Modeling;

namespace Residua.Results;

/// <summary>Reads an answer in the terms of the model, not of its elastic form.</summary>
internal static class AnswerViews
{
    // A shifted bound goes this share of the row's terms further out, so that another summation order still fits inside.
    private const double OutwardRounding = 4e-16;

    private const double BoundRoundOff = 1e-9;

    /// <summary>A deep copy that outlives the worker's storage.</summary>
    public static Answer Snapshot(this Answer answer, ReadOnlySpan<double> scenario)
    {
        var copy = new Answer(new Instance(answer.Instance.Problem))
        {
            Outcome = answer.Outcome,
            ObjectiveBound = answer.ObjectiveBound,
            Reason = answer.Reason,
            ErrorBounds = answer.ErrorBounds,
            Choice = answer.Choice,
            Work = answer.Work,
        };
        copy.Instance.Load(scenario);
        copy.Candidate.CopyFrom(answer.Candidate);
        foreach (StageProof stage in copy.Candidate.Stages)
        {
            foreach (ref Cut cut in CollectionsMarshal.AsSpan(stage.Cuts))
            {
                cut = cut with { Point = [.. cut.Point] };
            }
        }
        answer.Shifts.CopyTo(copy.Shifts, 0);
        answer.Levels.CopyTo(copy.Levels, 0);
        copy.Notes.AddRange(answer.Notes);
        return copy;
    }

    public static bool KeepsIntegers(this Problem problem) => problem.Options.KeepsIntegersOf(problem.Model);

    /// <summary>The rows of the problem that move, the largest weighted shift first.</summary>
    public static int[] MovedRows(this Answer answer)
    {
        List<int> rows = [.. Enumerable.Range(0, answer.Shifts.Length).Where(row => answer.Shifts[row] != 0)];
        rows.Sort((a, b) => answer.WeightedShift(b).CompareTo(answer.WeightedShift(a)) is not 0 and int order ? order : a - b);
        return [.. rows];
    }

    public static double WeightedShift(this Answer answer, int row) => Math.Abs(answer.Shifts[row]) * answer.Instance.Weights[row];

    public static Shift ShiftOf(this Answer answer, int row)
    {
        Instance instance = answer.Instance;
        double shift = answer.Shifts[row], from = (shift > 0 ? instance.RowUpper : instance.RowLower)[row];
        (ConstraintKind kind, string name, Side side) = instance.Problem.SideOf(row, shift);
        return new Shift(kind, name, side, from, from + shift);
    }

    /// <summary>The model's constraint behind a row of the problem: the upper side for a positive direction.</summary>
    public static ConstraintSide SideOf(this Problem problem, int row, double direction)
    {
        RowSource source = problem.Sources[row];
        return new ConstraintSide(source.Kind, problem.Model.NameOf(source.Kind, source.Index), direction > 0 ? Side.Upper : Side.Lower);
    }

    public static ConstraintSide[] ConflictMembers(this Answer answer)
    {
        if (answer.Outcome.Status != Status.Conflict)
        {
            return [];
        }
        if (answer.Choice is { } choice)
        {
            return choice.Conflict;
        }

        Instance instance = answer.Instance;
        IReadOnlyList<string> columns = instance.Problem.Model.ColumnNames;
        if (instance.CrossedColumn() is >= 0 and int crossed)
        {
            return [new(ConstraintKind.Column, columns[crossed], Side.Lower), new(ConstraintKind.Column, columns[crossed], Side.Upper)];
        }

        double[] y = answer.Candidate.Stages[0].Rows, z = Certifier.BoundMultipliers(answer);
        return
        [
            .. Enumerable.Range(0, y.Length).Where(i => y[i] != 0).Select(i => instance.Problem.SideOf(i, y[i])),
            .. Enumerable.Range(0, z.Length).Where(j => z[j] != 0)
                .Select(j => new ConstraintSide(ConstraintKind.Column, columns[j], z[j] > 0 ? Side.Upper : Side.Lower)),
        ];
    }

    public static Model CorrectedModel(this Answer answer)
    {
        Instance instance = answer.Instance;
        Problem problem = instance.Problem;
        ModelData own = problem.Model.Data;
        ModelData data = own with
        {
            Matrix = problem.Edits.ChangesMatrix ? OwnRows(instance) : own.Matrix,
            Cost = Array.ConvertAll(instance.Cost[..problem.ColumnCount], cost => (problem.Sense * cost) + 0.0),
            RowLower = [.. own.RowLower],
            RowUpper = [.. own.RowUpper],
            ColumnLower = instance.ColumnLower[..problem.ColumnCount],
            ColumnUpper = instance.ColumnUpper[..problem.ColumnCount],
            IntegerColumns = problem.KeepsIntegers() ? own.IntegerColumns : [],
            Warnings = [],
        };

        for (int i = 0; i < problem.RowCount; i++)
        {
            RowSource source = problem.Sources[i];
            bool isRow = source.Kind == ConstraintKind.Row;
            double shift = answer.Shifts[i] == 0 ? 0 : answer.Shifts[i] + Math.CopySign(Margin(answer, i), answer.Shifts[i]);
            if (source is { HasLower: true, Margin: 0 })
            {
                (isRow ? data.RowLower : data.ColumnLower)[source.Index] =
                    shift < 0 ? Math.BitDecrement(instance.RowLower[i] + shift) : instance.RowLower[i];
            }
            if (source is { HasUpper: true, Margin: 0 })
            {
                (isRow ? data.RowUpper : data.ColumnUpper)[source.Index] =
                    shift > 0 ? Math.BitIncrement(instance.RowUpper[i] + shift) : instance.RowUpper[i];
            }
        }
        foreach (int j in data.IntegerColumns)
        {
            (data.ColumnLower[j], data.ColumnUpper[j]) = WholeRange(data.ColumnLower[j], data.ColumnUpper[j]);
        }
        return new Model(data);
    }

    /// <summary>The least and the greatest whole number between two bounds. Round-off keeps none out, so 0.1 × 30 admits 3.</summary>
    public static (double Lower, double Upper) WholeRange(double lower, double upper) =>
        (Math.Ceiling(lower - BoundRoundOff) + 0.0, Math.Floor(upper + BoundRoundOff));

    private static double Margin(Answer answer, int row)
    {
        SparseMatrix rows = answer.Instance.ByRow;
        double terms = 0;
        for (int p = rows.Starts[row]; p < rows.Starts[row + 1]; p++)
        {
            terms += Math.Abs(rows.Values[p] * answer.Candidate.X[rows.Indices[p]]);
        }
        return OutwardRounding * terms;
    }

    private static SparseMatrix OwnRows(Instance instance)
    {
        SparseMatrix rows = instance.ByRow;
        return new SparseMatrix(rows.RowCount, rows.Starts[..(instance.Problem.Model.RowCount + 1)], rows.Indices, rows.Values).Transpose();
    }
}
