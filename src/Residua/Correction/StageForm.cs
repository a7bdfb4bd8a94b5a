using Residua.Algebra;
using Residua.Answers;
using Residua.Certificates;
using Residua.Elastic;
using Residua.Kernels;
using Residua.Methods;
using Residua.Methods.ActiveSet;
using Residua.Modeling;

namespace Residua.Correction;

/// <summary>Writes one stage of an instance as a program over the face that the earlier stages left, and reads its solution back.</summary>
internal sealed class StageForm<T> where T : unmanaged, ILane<T>
{
    private const long InteriorWorkPerEntry = 6000;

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
        flattened = face is null || problem.CurvedRows.Length == 0 ? [] : Array.FindAll(problem.CurvedRows, face.IsFlat);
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

    public bool HasFlatRows => flattened.Length > 0;

    /// <summary>Whether scenarios change the program's matrix or compliances.</summary>
    public bool MatrixVaries => problem.Edits.ChangesMatrix || matrix.Varies || (IsEuclideanLevel && problem.Edits.ChangesWeights);

    /// <summary>About what an interior-point solve of this stage costs, in the active-set method's units of work.</summary>
    public long InteriorWork => InteriorWorkPerEntry
        * (Program.ByColumn.EntryCount + Program.RowCount + Program.ColumnCount + (Program.Hessian?.Entries.Length ?? 0));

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
        Array.Copy(face.ColumnLower, Program.ColumnLower, problem.ColumnCount);
        Array.Copy(face.ColumnUpper, Program.ColumnUpper, problem.ColumnCount);
        Array.Copy(face.RowLower, Program.RowLower, problem.RowCount);
        Array.Copy(face.RowUpper, Program.RowUpper, problem.RowCount);
        if (Stage < problem.LevelCount)
        {
            WriteLevel(heldToo: false);
        }
        else if (Stage == problem.LevelCount)
        {
            Array.Copy(instance.Cost, Program.Cost, problem.ColumnCount);
        }
        WriteFlats(x);
    }

    /// <summary>For the first stage, once written: takes the instance's rows again, where nothing else has changed.</summary>
    public void WriteRows() => WriteLevel(heldToo: true);

    /// <summary>Sets <see cref="Point"/> to a point of the problem, without multipliers.</summary>
    public void Seed(double[] x, double violation)
    {
        Array.Copy(x, Point.X, problem.ColumnCount);
        Array.Clear(Point.Y);
        if (matrix.HasLargestShift)
        {
            Point.X[problem.ColumnCount] = violation;
        }
    }

    public void SeedMultipliers(double[] y) => Array.Copy(y, Point.Y, problem.RowCount);

    public void ReadPoint(double[] x) => Array.Copy(Point.X, x, problem.ColumnCount);

    public void ReadRay(double[] ray) => Array.Copy(Point.Ray, ray, problem.ColumnCount);

    /// <summary>Turns multipliers of the program's rows into those of the problem's.</summary>
    public void ReadProof(double[] y, StageProof proof)
    {
        proof.PinsFinely = false;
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

    private void WriteLevel(bool heldToo)
    {
        Span<T> level = Lanes.Of<T>(problem.RowLevels), weight = Lanes.Of<T>(instance.Weights), price = Lanes.Of<T>(Program.Price);
        Span<T> lower = Lanes.Of<T>(instance.RowLower), upper = Lanes.Of<T>(instance.RowUpper);
        Span<T> from = Lanes.Of<T>(Program.RowLower), to = Lanes.Of<T>(Program.RowUpper);
        T current = T.Broadcast(Stage);
        bool priced = problem.Options.Norm == Norm.L1;
        for (int i = 0; i < level.Length; i++)
        {
            T member = T.Equal(level[i], current), taken = heldToo ? T.LessOrEqual(level[i], current) : member;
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
