using Residua.Formats.Tables;
using Residua.Modeling;
using Residua.Modeling.Scenarios;

namespace Residua.Formats.Scenarios;

/// <summary>What each column of a wide scenario file stands for.</summary>
internal sealed class WideHeader
{
    /// <summary>The role of the column that names the scenarios. A role of 0 or more is the index of a parameter.</summary>
    public const int Names = -1;

    public const int Ignored = -2;

    /// <summary>The role of a column without a heading, which must stay empty.</summary>
    public const int Unheaded = -3;

    private const string Forms = "rhs:ROW, upper:COLUMN, coef:ROW:COLUMN, drop:ROW or scale:rhs:GLOB";

    private readonly TableReader table;
    private readonly Model model;
    private readonly HeadingReader headings;
    private readonly HashSet<HeadingReader.Spelling> spellings = [];

    /// <exception cref="InputException">A heading is malformed, repeated or unknown to the model.</exception>
    public WideHeader(TableReader table, Model model)
    {
        (this.table, this.model, headings, Parameters) = (table, model, new HeadingReader(model), new ParameterList(model));

        // Of several indexes the last is the data frame's own, and the others were added each time that it was saved.
        int headed = table.Find(ScenarioFile.NameHeading), fallback = headed < 0 ? Math.Max(0, table.IndexColumns - 1) : -1;
        Roles = new int[table.Headings.Length];
        for (int column = 0; column < Roles.Length; column++)
        {
            try
            {
                if (column < table.IndexColumns || ParameterOf(column) is not { } parameter)
                {
                    Roles[column] = column == headed ? Names : OtherRole(column, mayName: column == fallback);
                    continue;
                }
                Roles[column] = Parameters.IndexOf(parameter) is >= 0 and int earlier
                    ? throw new InputException($"column {Array.IndexOf(Roles, earlier) + 1} sets the same value")
                    : Parameters.Items.Count;
                Parameters.Add(parameter);
            }
            catch (InputException fault)
            {
                throw table.Error(table.HeaderLine, column, fault.Cause);
            }
        }
        if (Parameters.Items.Count == 0 && Roles.AsSpan(table.IndexColumns).Contains(Ignored))
        {
            throw new InputException($"no column sets a value; a heading is like {Forms}", table.File, table.HeaderLine);
        }
    }

    public int[] Roles { get; }

    public ParameterList Parameters { get; }

    /// <summary>Whether a heading starts with a kind of parameter and a colon.</summary>
    public static bool HasKind(string heading) =>
        ParameterKeywords.Split(heading) is (string keyword, not null) && ParameterKeywords.Read(keyword) is not null;

    /// <summary>Whether it does so at least with a dot, which R's data frames put for the colon.</summary>
    public static bool MaySetValue(string heading) => HasKind(heading.Contains(' ') ? heading : heading.Replace('.', ':'));

    private Parameter? ParameterOf(int column)
    {
        string heading = table.Headings[column];
        (string keyword, string? names) = ParameterKeywords.Split(heading);
        (Parameter? parameter, HeadingReader.Spelling spelling) =
            names is not null && ParameterKeywords.Read(keyword) is var (kind, isFactor)
                ? headings.Read(kind, isFactor, names)
                : (headings.Undot(heading), HeadingReader.Spelling.Dotted);
        if (parameter is not null && spelling is HeadingReader.Spelling.Loose or HeadingReader.Spelling.Dotted && spellings.Add(spelling))
        {
            table.Warn(column, spelling == HeadingReader.Spelling.Loose
                ? ScenarioFile.LooseMatch
                : $"is read as {Printable.Quote(parameter.ToString())}, and others alike; in R, check.names = FALSE keeps the headings");
        }
        return parameter;
    }

    /// <summary>A column of notes is passed over, but not one that was surely meant to set a value.</summary>
    private int OtherRole(int column, bool mayName)
    {
        string heading = table.Headings[column];
        if (column < table.IndexColumns)
        {
            return mayName ? Names : Ignored;
        }
        if (heading.Length == 0)
        {
            return Unheaded;
        }
        if (heading.IndexOf(':') is > 0 and int colon && colon < heading.Length - 1 && !TableReader.IsUnnamed(heading))
        {
            throw new InputException(ParameterKeywords.Unknown(ParameterKeywords.Split(heading).Keyword));
        }

        int cut = heading.TakeWhile(char.IsLetter).Count();
        string tail = cut < heading.Length && ParameterKeywords.Read(heading.AsSpan(0, cut)) is ( <= ParameterKind.Coefficient, _)
            ? heading[(cut + 1)..].TrimEnd(']', ')')
            : heading;
        if (model.Rows.TryFind(tail, out _) || model.Columns.TryFind(tail, out _))
        {
            throw new InputException($"the heading must say what to set, like {Forms}");
        }
        if (mayName)
        {
            return Names;
        }
        table.Warn(column, $"is ignored, since its heading is not like {Forms}");
        return Ignored;
    }
}
