using System.Text;
using Residua.Formats.Scenarios;
using Residua.Formats.Text;
using Residua.Tests.Formats;

namespace Residua.Fuzz;

/// <summary>A parser, with valid files to start from and the words of its format.</summary>
/// <param name="Name">What the command line calls it.</param>
/// <param name="Seeds">The files.</param>
/// <param name="Words">The words.</param>
/// <param name="Read">Reads a file to its end, and returns its warnings and traits.</param>
internal sealed record Target(string Name, byte[][] Seeds, string[] Words, Func<Stream, string[]> Read)
{
    private const string MpsWords = "NAME|OBJSENSE|MAX|OBJNAME|ROWS|LAZYCONS|COLUMNS|RHS|RANGES|BOUNDS|QUADOBJ|QMATRIX|QSECTION|"
        + "QCMATRIX NEED|SOS|ENDATA|'MARKER'|'INTORG'|'INTEND'|N|L|G|E|UP|LO|FX|FR|MI|PL|BV|LI|UI|SC|$|*|COST|NEED|X|Y|1D3|A B";

    private const string LpWords =
        "min|max|st|Subject To|Lazy Constraints|Bounds|free|Generals|bin|semi|SOS|End|+|-|*|^|^2|[|]|/ 2|"
        + "(|)|:|::|<=|>=|=|=<|->|\\|x|y|x[a b]|need:|2e1y|3 <=|\\ residua 1: column x is named \"y\"";

    private const string TableWords =
        ",|;|\t|\"|\"\"|#|sep=;|1,5|1.234|1.234,5|1 000|pattern|kind|side|weight|cap|priority|hard|row|"
        + "column|lower|upper|*|scenario|value|rhs|cost|coef|rhs:need|coef:need:x|lower:y|cost:|need|x|=A1|'";

    private static readonly Model Plant =
        RoundTrip.Read("min\n x + y + z[1,2]\nst\n need: x + y >= 4\n band: 1 <= x - y <= 2\nend");

    public static Target? Named(string name) => name switch
    {
        "mps" => new(name, Cases("*ps"), MpsWords.Split('|'), ReadModel),
        "lp" => new(name, Cases("*.lp"), LpWords.Split('|'), ReadModel),
        "rules" => new(name, Texts(
            "pattern,kind,side,weight,cap,priority\nneed*,row,lower,2.5,10,1\n\"z[1,2]\",column,,hard,,\n",
            "Rules\r\n\r\nPattern;Weight;Note\r\n*;1,5;\"two\r\nlines\"\r\n;;\r\nx;1.000,25;\r\n",
            "pattern\tcap\nband\t0\n"), TableWords.Split('|'), ReadRules),
        "scenarios" => new(name, Texts(
            "scenario,rhs:need,lower:x,upper:x,cost:y,coef:need:y,\"upper:z[1,2]\"\n"
                + "cold,140,,80,2.5,0.97,inf\nwarm,1e2,-1,,,,3\n",
            "Study\r\n\r\nScenario;rhs:band;cost:x\r\n\"a;b\";1,5;1.000,25\r\n;;\r\n;2;\r\n",
            "scenario,kind,row,column,value\na,rhs,need,,5\nb,coef,band,x,2\na,upper,,y,7.5\n",
            "kind\tscenario\tcolumn\tvalue\ncost\ts\tx\t1,25\n"), TableWords.Split('|'), ReadScenarios),
        _ => null,
    };

    /// <summary>The conformance cases, and what the writers make of those that are valid.</summary>
    private static byte[][] Cases(string pattern)
    {
        string[] paths =
            [.. Directory.GetFiles(Path.Combine(AppContext.BaseDirectory, "Cases"), pattern).Order(StringComparer.Ordinal)];
        IEnumerable<string> written = paths.Where(path => !Path.GetFileName(path).StartsWith("bad", StringComparison.Ordinal))
            .Select(path => RoundTrip.Text(ModelFile.Read(path), asLp: pattern == "*.lp"));
        return [.. paths.Select(File.ReadAllBytes), .. Texts([.. written])];
    }

    private static byte[][] Texts(params string[] texts) => Array.ConvertAll(texts, Encoding.UTF8.GetBytes);

    /// <summary>Whatever is accepted must also survive both writers.</summary>
    private static string[] ReadModel(Stream stream)
    {
        Model model = ModelFile.Read(stream, "input");
        try
        {
            if ((RoundTrip.Loss(model, asLp: false) ?? RoundTrip.Loss(model, asLp: true)) is { } part)
            {
                throw new InvalidDataException($"writing and reading changes the {part}");
            }
        }
        catch (InputException refusal)
        {
            throw new InvalidDataException($"a written model is refused: {refusal.Cause}");
        }
        return [.. model.Warnings, $"{model.Data.Hessian is null}{model.Data.CurvedRows.Length > 0}{model.RowCount > 0}"];
    }

    private static string[] ReadRules(Stream stream)
    {
        using TextInput input = TextInput.Open(stream, "input");
        IReadOnlyList<Rule> rules = RuleFile.Read(input);
        new CorrectionOptions { Rules = rules }.Validate();
        return [.. rules.Take(2).Select(rule => $"{rule.Kind}{rule.Side}{rule.Weight is null}{rule.Cap is null}")];
    }

    private static string[] ReadScenarios(Stream stream)
    {
        using TextInput input = TextInput.Open(stream, "input");
        using ScenarioSource source = ScenarioFile.Open(input, Plant);
        ScenarioFile.Write(source, Stream.Null, CancellationToken.None);
        return [.. source.Warnings, .. source.Parameters.Take(3).Select(parameter => parameter.ToString())];
    }
}
