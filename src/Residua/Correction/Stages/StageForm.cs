using Residua.Algebra;
using Residua.Answers;
using Residua.Certificates;
using Residua.Elastic;
using Residua.Kernels;
using Residua.Methods;
using Residua.Methods.ActiveSet;
using Residua.Methods.InteriorPoint;
using Residua.Modeling;

namespace Residua.Correction.Stages;

/// <summary>Writes one stage of an instance as a program over the face that the earlier stages left, and reads its solution back.</summary>
internal sealed class StageForm<T> where T : unmanaged, ILane<T>
{
    private readonly Instance instance;
    private readonly Problem problem;
    private readonly StageMatrix matrix;
    private readonly CurvedRow[] flattened;

    /// <param name="instance">Whatever scenario it holds later is the one written.</param>
    /// <param name="stage">The number of the stage.</param>
    /// <param name="face">Tells which quadratic rows are flat; null if none is.</param>
    public StageForm(Instance instance, int stage, Face? face = null)
    {
        this.instance = instance;
        problem = instance.Problem;
        Stage = stage;
        flattened = face is null || !problem.HasCurvedRows ? [] : Array.FindAll(problem.CurvedRows, face.IsFlat);
        matrix = new StageMatrix(instance, stage, flattened);
        Program = new StageProgram(matrix.ByColumn, matrix.ByRow, matrix.Scaling)
        {
            Hessian = Kind switch
            {
                Residua.Stage.Objective => problem.Hessian,
                Residua.Stage.Normal => Hessian.OfTerms(Enumerable.Range(0, problem.ColumnCount).Select(j => (j, j, 0.5))),
                _ => null,
            },
            CurvedRows = flattened.Length == 0 ? problem.CurvedRows : [.. problem.CurvedRows.Except(flattened)],
        };
        Point = new StagePoint(Program);
        WriteCompliances();
    }

    public int Stage { get; }

    public Stage Kind => problem.StageKind(Stage);

    public StageProgram Program { get; }

    public StagePoint Point { get; }

    /// <summary>Kept here because it holds the program's storage and ordering.</summary>
    public InteriorPointSolver? Interior { get; set; }

    public bool HasFlatRows => flattened.Length > 0;

    /// <summary>Whether scenarios change the program's matrix or compliances.</summary>
    public bool MatrixVaries => problem.Edits.ChangesMatrix || matrix.Varies || (IsEuclideanLevel && problem.Edits.ChangesWeights);

    /// <summary>What the active-set method may assume about this stage.</summary>
    public PivotSettings Settings => new()
    {
        IsFeasible = Stage > 0 || !problem.HasHardRows,
        IsBounded = Kind != Residua.Stage.Objective,
        MostSteps = 2000 + (30L * (Program.RowCount + Program.ColumnCount)),
    };

    private bool IsEuclideanLevel => Stage < problem.LevelCount && problem.Options.Norm == Norm.L2;

    /// <summary>Whether a face flattens just the rows that this form does.</summary>
    public bool Suits(Face face)
    {
        int found = 0;
        foreach (CurvedRow row in problem.CurvedRows)
        {
            if (face.IsFlat(row) && (found == flattened.Length || flattened[found++].Row != row.Row))
            {
                return false;
            }
        }
        return found == flattened.Length;
    }

    /// <param name="face">The face of the earlier stages.</param>
    /// <param name="x">A point on it.</param>
    public void Write(Face face, double[] x)
    {
        matrix.Refresh(x);
        Program.Price.AsSpan().Fill(double.PositiveInfinity);
        Array.Copy(face.ColumnLower, Program.ColumnLower, problem.ColumnCount);
        Array.Copy(face.ColumnUpper, Program.ColumnUpper, problem.ColumnCount);
        WriteRows(face);
        if (Stage < problem.LevelCount)
        {
            WriteLevel();
        }
        else if (Stage == problem.LevelCount)
        {
            Array.Copy(instance.Cost, Program.Cost, problem.ColumnCount);
        }
        WriteFlats(x);
    }

    /// <summary>Takes the rows of this level again. In the first stage that is all rows, and enough where only they have changed.</summary>
    public void WriteLevel()
    {
        Span<T> level = Lanes.Of<T>(problem.RowLevels), weight = Lanes.Of<T>(instance.Weights), price = Lanes.Of<T>(Program.Price);
        Span<T> lower = Lanes.Of<T>(instance.RowLower), upper = Lanes.Of<T>(instance.RowUpper);
        Span<T> from = Lanes.Of<T>(Program.RowLower), to = Lanes.Of<T>(Program.RowUpper);
        T current = T.Broadcast(Stage);
        bool priced = problem.Options.Norm == Norm.L1;
        for (int i = 0; i < level.Length; i++)
        {
            T member = T.Equal(level[i], current), taken = Stage == 0 ? T.LessOrEqual(level[i], current) : member;
            from[i] = T.Select(taken, lower[i], from[i]);
            to[i] = T.Select(taken, upper[i], to[i]);
            price[i] = T.Select(priced ? member : default, weight[i], price[i]);
        }
        if (problem.Edits.ChangesWeights)
        {
            WriteCompliances();
        }
        if (!matrix.HasLargestShift)
        {
            return;
        }

        (Program.Cost[problem.ColumnCount], Program.ColumnUpper[problem.ColumnCount]) = (1, double.PositiveInfinity);
        for (int twin = 0; twin < matrix.Twins.Length; twin++)
        {
            Program.RowLower[problem.RowCount + twin] = instance.RowLower[matrix.Twins[twin]];
            Program.RowLower[matrix.Twins[twin]] = double.NegativeInfinity;
        }
    }

    /// <summary>Sets <see cref="Point"/> to a point of the problem, with the multipliers of its rows if they are given.</summary>
    public void Seed(double[] x, double violation = 0, double[]? y = null)
    {
        Array.Copy(x, Point.X, problem.ColumnCount);
        Array.Clear(Point.Y);
        y?.AsSpan(0, problem.RowCount).CopyTo(Point.Y);
        for (int twin = 0; twin < matrix.Twins.Length; twin++)
        {
            ref double upper = ref Point.Y[matrix.Twins[twin]];
            (upper, Point.Y[problem.RowCount + twin]) = (Math.Max(upper, 0), Math.Min(upper, 0));
        }
        if (matrix.HasLargestShift)
        {
            Point.X[problem.ColumnCount] = violation;
        }
    }

    public void ReadPoint(double[] x) => Array.Copy(Point.X, x, problem.ColumnCount);

    public void ReadRay(double[] ray) => Array.Copy(Point.Ray, ray, problem.ColumnCount);

    /// <summary>Turns multipliers of the program's rows into those of the problem's.</summary>
    public void ReadProof(double[] y, StageProof proof)
    {
        Array.Copy(y, proof.Rows, problem.RowCount);
        for (int twin = 0; twin < matrix.Twins.Length; twin++)
        {
            proof.Rows[matrix.Twins[twin]] += y[problem.RowCount + twin];
        }
        Array.Clear(proof.Curvature);
        for (int f = 0; f < matrix.FlatColumns.Length; f++)
        {
            proof.Curvature[matrix.FlatColumns[f]] = y[matrix.FirstFlatRow + f];
        }
    }

    // The implied shifts agree with each other to more digits than the rows' values do, except where a shift cancels its bound.
    private void WriteRows(Face face)
    {
        Span<T> lower = Lanes.Of<T>(face.RowLower), upper = Lanes.Of<T>(face.RowUpper), errors = Lanes.Of<T>(face.RowErrors);
        Span<T> from = Lanes.Of<T>(Program.RowLower), to = Lanes.Of<T>(Program.RowUpper);
        Span<T> ownLower = Lanes.Of<T>(instance.RowLower), ownUpper = Lanes.Of<T>(instance.RowUpper);
        for (int i = 0; i < lower.Length; i++)
        {
            T shift = T.Abs(lower[i] - Lanes.Clamp(lower[i], ownLower[i], ownUpper[i]));
            T error = T.Equal(lower[i], upper[i]) & T.Less(T.Broadcast(RoundOff.OfData) * shift, T.Abs(errors[i])) & errors[i];
            (from[i], to[i]) = (lower[i] + error, upper[i] + error);
        }
    }

    private void WriteCompliances()
    {
        for (int i = 0; IsEuclideanLevel && i < problem.RowCount; i++)
        {
            Program.Compliance[i] = problem.RowLevels[i] == Stage ? 1 / (instance.Weights[i] * instance.Weights[i]) : 0;
        }
    }

    // Where Hx = Hx̄, a row a'x + ½x'Hx equals (a + Hx̄)'x − ½x̄'Hx̄.
    private void WriteFlats(double[] x)
    {
        foreach (CurvedRow row in flattened)
        {
            double offset = row.Hessian!.Value(x);
            Program.RowLower[row.Row] += offset;
            Program.RowUpper[row.Row] += offset;
        }
        for (int i = matrix.FirstFlatRow; i < Program.RowCount; i++)
        {
            double value = 0;
            for (int p = matrix.ByRow.Starts[i]; p < matrix.ByRow.Starts[i + 1]; p++)
            {
                value += matrix.ByRow.Values[p] * x[matrix.ByRow.Indices[p]];
            }
            Program.RowLower[i] = Program.RowUpper[i] = value;
        }
    }
}
