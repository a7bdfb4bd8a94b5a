using Residua.Algebra;
using Residua.Modeling;
using Residua.Modeling.Scenarios;

namespace Residua.Elastic;

/// <summary>
/// Where a row of a <see cref="Problem"/> comes from: one or both sides of a row or of a variable's bounds.
/// A positive <paramref name="Margin"/> marks the hard row that enforces a cap, that far outside the model's bound.
/// </summary>
internal readonly record struct RowSource(ConstraintKind Kind, int Index, bool HasLower, bool HasUpper, Terms Terms, double Margin = 0);

/// <summary>
/// A model and its options in the one elastic form that every method and the certifier share: minimise, with hard bounds
/// on the model's own columns, and rows that are either hard or have one weight and one level for both sides.
/// A movable bound of a variable, a side on other terms than its twin, and a cap each become a row of their own.
/// The first rows are the model's, in order. This is the structure that all scenarios share; see <see cref="Instance"/>.
/// </summary>
internal sealed class Problem
{
    /// <summary>The entry of <see cref="RowLevels"/> for a hard row.</summary>
    public const int HardLevel = -1;

    public Problem(Model model, CorrectionOptions options, IReadOnlyList<Parameter> parameters)
    {
        options.Validate();
        Model = model;
        Options = options;
        Parameters = parameters;
        var map = new ParameterMap(model, parameters);
        Targets = map.Targets;

        var lowering = new Lowering(model, options, map);
        Sources = lowering.Sources;
        ColumnMargins = lowering.ColumnMargins;
        CurvedRows = lowering.CurvedRows();
        Warnings = [.. options.WarningsOf(model), .. lowering.Warnings, .. map.Warnings];
        Priorities = lowering.Priorities();
        RowLevels = Levels(Sources, Priorities);

        Hessian = model.Data.Maximize ? model.Data.Hessian?.Times(-1) : model.Data.Hessian;
        (SparseMatrix byColumn, SparseMatrix byRow) = lowering.Matrix();
        Scaling = Scaling.Of(byColumn, byRow);
        Base = new Instance(this, byColumn, byRow);
        Edits = new ScenarioEdits(this, map);
    }

    /// <summary>
    /// A smaller problem with linear rows that stands in for another, with the same options, levels and parameters. Row i is row i
    /// of <paramref name="data"/>, with exactly the weight of its terms. Loading a scenario changes nothing: the maker writes the numbers.
    /// </summary>
    public Problem(Problem original, ModelData data, RowSource[] sources)
    {
        (Model, Sources, IsPresolved) = (new Model(data), sources, true);
        (Options, Parameters, Priorities) = (original.Options, original.Parameters, original.Priorities);
        (Targets, Warnings, CurvedRows) = ([], [], []);
        ColumnMargins = new double[2 * ColumnCount];
        RowLevels = Levels(sources, Priorities);
        Hessian = data.Maximize ? data.Hessian?.Times(-1) : data.Hessian;
        SparseMatrix byRow = data.Matrix.Transpose();
        Scaling = Scaling.Of(data.Matrix, byRow);
        Base = new Instance(this, data.Matrix, byRow);
        for (int i = 0; i < RowCount; i++)
        {
            Base.Weights[i] = sources[i].Terms.Weight;
        }
        Edits = new ScenarioEdits(this, original.Edits);
    }

    public Model Model { get; }

    public CorrectionOptions Options { get; }

    public IReadOnlyList<Parameter> Parameters { get; }

    /// <summary>Each number of the model that scenarios may change, once. A glob is one parameter with many targets.</summary>
    public Target[] Targets { get; }

    public string[] Warnings { get; }

    /// <summary>Whether there are scenarios to restart from a base, or only the model itself.</summary>
    public bool IsBatch => Parameters.Count > 0;

    /// <summary>Whether this is what presolve left of another problem.</summary>
    public bool IsPresolved { get; }

    public int RowCount => Sources.Length;

    public int ColumnCount => Model.ColumnCount;

    /// <summary>The number of rows and columns.</summary>
    public int Size => RowCount + ColumnCount;

    public RowSource[] Sources { get; }

    /// <summary>
    /// How far outside the model's bound the hard bound of a column lies, lower at 2j and upper at 2j + 1: 0 where it is
    /// held, else its cap.
    /// </summary>
    public double[] ColumnMargins { get; }

    /// <summary>The priority of each level, most protected first. There is always one.</summary>
    public int[] Priorities { get; }

    /// <summary>The level of each row or <see cref="HardLevel"/>; padded, and in doubles so that kernels can compare it.</summary>
    public double[] RowLevels { get; }

    public bool HasHardRows => RowLevels.AsSpan(0, RowCount).Contains(HardLevel);

    public int LevelCount => Priorities.Length;

    /// <summary>One stage for each level, then the objective and the normal solution as far as they are asked for.</summary>
    public int StageCount => LevelCount + (int)Options.Stage;

    /// <summary>The model's objective is this times the minimised one.</summary>
    public double Sense => Model.Data.Maximize ? -1 : 1;

    /// <summary>Q of the minimised objective.</summary>
    public Hessian? Hessian { get; }

    public ConvexFunction? ObjectiveFunction => Model.Data.ObjectiveFunction;

    /// <summary>The rows of this problem that are not linear, in rising order.</summary>
    public CurvedRow[] CurvedRows { get; }

    public bool HasCurvedRows => CurvedRows.Length > 0;

    public bool HasCallbacks => ObjectiveFunction is not null || Array.Exists(CurvedRows, row => row.Function is not null);

    /// <summary>Balances the base matrix. Nothing stored here or in an instance is scaled.</summary>
    public Scaling Scaling { get; }

    /// <summary>The model's own numbers. Shared between threads, and never changed.</summary>
    public Instance Base { get; }

    public ScenarioEdits Edits { get; }

    public Stage StageKind(int stage) => (Stage)Math.Max(0, stage - LevelCount + 1);

    private static double[] Levels(RowSource[] sources, int[] priorities)
    {
        double[] levels = Kernels.Lanes.Padded(sources.Length, HardLevel);
        for (int i = 0; i < sources.Length; i++)
        {
            levels[i] = sources[i].Terms.IsHard ? HardLevel : Array.IndexOf(priorities, sources[i].Terms.Priority);
        }
        return levels;
    }
}
