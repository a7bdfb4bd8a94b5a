using System.Text;

namespace Residua.Testing.Exact;

/// <summary>A small model as Residua gets it: through the text of an LP file, so that a kept file repeats a run to the bit.</summary>
internal static class SmallModelFiles
{
    private const int LimitSeconds = 10;

    public static Model Read(this SmallModel model) => ModelFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(model.Lp())), "model.lp");

    public static string Lp(this SmallModel model)
    {
        string objective = Total(model.Columns.Select(column => (column.Name, column.Cost)));
        if (model.Columns.Exists(column => column.Square != 0))
        {
            objective += $" + [ {Total(model.Columns.Where(c => c.Square != 0).Select(c => ($"{c.Name}^2", 2 * c.Square)))} ] / 2";
        }
        string[] lines =
        [
            model.Maximize ? "Maximize" : "Minimize",
            $" cost: {objective}{(model.Constant == 0 ? "" : $" {Signed(model.Constant)}")}",
            "Subject To",
            .. from row in model.Rows
               let sum = Total(row.Entries.Select(entry => (entry.Key, entry.Value)))
               select row.IsRange
                   ? $" {row.Name}: {Number(row.Lower)} <= {sum} <= {Number(row.Upper)}"
                   : $" {row.Name}: {sum} {row.Sense} {Number(row.Rhs)}",
            "Bounds",
            .. from column in model.Columns
               where (column.Lower, column.Upper) != (0, SmallModel.Infinity)
               select $" {Number(column.Lower)} <= {column.Name} <= {Number(column.Upper)}",
            "End\n",
        ];
        return string.Join('\n', lines);
    }

    public static CorrectionOptions Options(this SmallModel model) => new()
    {
        Norm = model.Norm,
        Stage = model.Stage,
        Relax = model.Relax,
        Method = model.Method,
        Rules = [.. model.RowsAndColumns.SelectMany(RulesOf)],
        Threads = 1,

        // The residual method would use all of a time limit in place of its own budget.
        TimeLimit = model.Method == Method.Residual ? null : TimeSpan.FromSeconds(LimitSeconds),
    };

    /// <summary>The options on the command line, but for the rules.</summary>
    public static string Flags(this SmallModel model) =>
        $"--norm {(model.Norm == Norm.LInfinity ? "linf" : Word(model.Norm))} --stage {Word(model.Stage)} --relax {Word(model.Relax)} "
        + $"--threads 1 {(model.Method == Method.Residual ? "--method residual" : $"--time-limit {LimitSeconds}")}";

    /// <summary>The text of the rule file, or null where the model needs none.</summary>
    public static string? RulesCsv(this SmallModel model)
    {
        string lines = string.Concat(
            from rule in model.RowsAndColumns.SelectMany(RulesOf)
            let weight = rule.Weight == Rule.Hard ? "hard" : $"{rule.Weight:R}"
            select $"{rule.Pattern},{Word(rule.Kind)},{Word(rule.Side)},{weight},{rule.Cap:R},{rule.Priority}\n");
        return lines is "" ? null : $"pattern,kind,side,weight,cap,priority\n{lines}";
    }

    private static IEnumerable<Rule> RulesOf(Bounded owner)
    {
        (Side? Side, double Bound, SideRule? Rule)[] sides = owner.LowerRule == owner.UpperRule
            ? [(null, double.MinMagnitude(owner.Lower, owner.Upper), owner.LowerRule)]
            : [(Side.Lower, owner.Lower, owner.LowerRule), (Side.Upper, owner.Upper, owner.UpperRule)];
        return
            from side in sides
            where side.Rule is not null && double.IsFinite(side.Bound)
            select new Rule(owner.Name)
            {
                Kind = owner.Kind,
                Side = side.Side,
                Weight = side.Rule!.Weight,
                Cap = double.IsFinite(side.Rule.Cap) ? side.Rule.Cap : null,
                Priority = side.Rule.Priority,
            };
    }

    private static string Word(Enum? choice) => $"{choice}".ToLowerInvariant();

    private static string Number(double value) => double.IsFinite(value) ? $"{value:R}" : value < 0 ? "-inf" : "inf";

    private static string Signed(double value) => $"{(value < 0 ? '-' : '+')} {Number(Math.Abs(value))}";

    private static string Total(IEnumerable<(string Name, double Value)> terms) =>
        string.Join(' ', terms.Select(term => $"{Signed(term.Value)} {term.Name}")).TrimStart('+', ' ');
}
