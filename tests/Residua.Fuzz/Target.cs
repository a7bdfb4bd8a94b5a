using System.Text;
using Residua.Cli.Tables;
using Residua.Elastic;
using Residua.Formats;
using Residua.Formats.Scenarios;
using Residua.Formats.Text;
using Residua.Modeling.Scenarios;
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
        + "column|lower|upper|*|scenario|value|rhs|cost|coef|rhs:need|coef:need:x|lower:y|cost:|need|x|=A1|'|"
        + "scale:|scale:rhs|drop|drop:|rowlower:|rowupper|?|*d|**|NA|TRUE|110%|Unnamed: 0|...1|rhs.need|coef.need.x|Total|\" \"";

    private const string SheetWords = "<f>A1</f>|<v>|</v>| t=\"e\"| t=\"s\"| r=\"XFD9\"|<c/>|<row>|A1:C9|1048576|99999999999|&#10;";

    private static readonly Model Plant =
        RoundTrip.Read("min\n x + y + z[1,2]\nst\n need: x + y >= 4\n band: 1 <= x - y <= 2\nend");

    private static readonly Model Small = ModelFile.Read(Path.Combine(AppContext.BaseDirectory, "Saved", "small.lp"));

    public static Target? Named(string name) => name switch
    {
        "mps" => new(name, Cases("*ps"), MpsWords.Split('|'), ReadModel),
        "lp" => new(name, Cases("*.lp"), LpWords.Split('|'), ReadModel),
        "rules" => new(name, Texts(
            "pattern,kind,side,weight,cap,priority\nneed*,row,lower,2.5,10,1\n\"z[1,2]\",column,,hard,,\n",
            "Rules\r\n\r\nPattern;Weight;Note\r\n*;1,5;\"two\r\nlines\"\r\n;;\r\nx;1.000,25;\r\n",
            "\"pattern\" \"weight\"\n\"1\" \"n*\" NA\n\"2\" \"x\" 2\n",
            "pattern\tcap\nband\t0\n"), TableWords.Split('|'), ReadRules),
        "scenarios" => new(name, Texts(
            "scenario,rhs:need,lower:x,upper:x,cost:y,coef:need:y,\"upper:z[1,2]\"\n"
                + "cold,140,,80,2.5,0.97,inf\nwarm,1e2,-1,,,,3\n",
            "Study\r\n\r\nScenario;rhs:band;cost:x\r\n\"a;b\";1,5;1.000,25\r\n;;\r\n;2;\r\n",
            "scenario,kind,row,column,value\na,rhs,need,,5\nb,coef,band,x,2\na,upper,,y,7.5\n",
            "scenario,rhs:*d,scale:rhs:*,drop:b*,rowlower:band,rowupper:?eed,scale:coef:*:?,coef:need:x,scale:upper:*\n"
                + "a,3,1.1,1,,9,2,1,0\nb,NA,90%,FALSE,5,-1,,,\n",
            "scenario,kind,row,column,value\na,scale:rhs,*,,2\na,drop,band,,1\nb,rowupper,n*,,3\nb,scale:coef,*,x,0.5\n",
            ",Unnamed: 0,scenario,rhs.need\n0,0,a,NA\n",
            "\"rhs:need\" \"cost:x\"\n\"a\" 1 NA\n",
            "kind\tscenario\tcolumn\tvalue\ncost\ts\tx\t1,25\n"), TableWords.Split('|'), ReadScenarios),
        "parquet" or "xlsx" => new(name, [.. Files("Saved", $"*.{name}")], SheetWords.Split('|'), ReadBinaryTable),
        _ => null,
    };

    /// <summary>The conformance cases, what the writers make of those that are valid, and files in the layouts of other solvers.</summary>
    private static byte[][] Cases(string pattern)
    {
        string[] paths =
            [.. Directory.GetFiles(Path.Combine(AppContext.BaseDirectory, "Cases"), pattern).Order(StringComparer.Ordinal)];
        IEnumerable<string> written = paths.Where(path => !Path.GetFileName(path).StartsWith("bad", StringComparison.Ordinal))
            .Select(path => RoundTrip.Text(ModelFile.Read(path), asLp: pattern == "*.lp"));
        return [.. paths.Select(File.ReadAllBytes), .. Texts([.. written]), .. Files("Dialects", pattern)];
    }

    private static IEnumerable<byte[]> Files(string folder, string pattern) =>
        Directory.GetFiles(Path.Combine(AppContext.BaseDirectory, folder), pattern).Order(StringComparer.Ordinal).Select(File.ReadAllBytes);

    private static byte[][] Texts(params string[] texts) => Array.ConvertAll(texts, Encoding.UTF8.GetBytes);

    /// <summary>The length of a file picks its use. Whatever is accepted for any use must also survive both writers.</summary>
    private static string[] ReadModel(Stream stream)
    {
        ModelUse use = (stream.Length % 4) switch { 0 => ModelUse.Explanation, 1 => ModelUse.Violation, _ => ModelUse.Any };
        Model model = ModelFile.Read(stream, "input", use);
        try
        {
            if (use == ModelUse.Any && (RoundTrip.Loss(model, asLp: false) ?? RoundTrip.Loss(model, asLp: true)) is { } part)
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

    private static string[] ReadScenarios(Stream stream) => Apply(TextInput.Open(stream, "input"), Plant);

    private static string[] ReadBinaryTable(Stream stream)
    {
        using FileStream file = TableFile.Whole(stream);
        return Apply(TableFile.Open(file, "input", ScenarioFile.Schema), Small);
    }

    /// <summary>Whatever is accepted must also give an instance with no NaN and no crossed row.</summary>
    private static string[] Apply(TextInput text, Model model)
    {
        using TextInput input = text;
        using ScenarioSource source = ScenarioFile.Open(input, model);
        var instance = new Instance(new Problem(model, new CorrectionOptions(), source.Parameters));
        double[] values = new double[source.Parameters.Count];
        while (source.MoveNext())
        {
            var raw = new Arena<byte>();
            source.Save(raw);
            source.Decode(source.Index, raw.Written, values, new Arena<char>());
            instance.Load(values);
            if (!instance.RowLower.Zip(instance.RowUpper).All(sides => sides.First <= sides.Second)
                || !instance.Cost.Concat(instance.ByRow.Values).All(double.IsFinite))
            {
                throw new InvalidDataException("a scenario gives numbers that no method can take");
            }
        }
        return [.. source.Warnings, .. source.Parameters.Take(3).Select(parameter => parameter.Keyword())];
    }
}
