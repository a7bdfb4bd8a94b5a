using System.Text;
using Residua.Formats;
using Residua.Formats.Scenarios;
using Residua.Formats.Text;

namespace Residua.Tests.Batching;

/// <summary>
/// Two sources, X1 ≤ 80 and X2 ≤ 30, must meet a demand, and a capacity of 100 holds them. With the demand d above 100 the
/// least 1-norm violation is d − 100. The other names are there to be awkward.
/// </summary>
internal static class Plant
{
    public const string Mps = """
        NAME plant
        ROWS
         N COST
         G DEMAND
         L CAP
         L a:b
         L a
         L flow[1,"x"]
        COLUMNS
         X1 COST 2 DEMAND 1
         X1 CAP 1
         X2 COST 3 DEMAND 1
         X2 CAP 1
         c a:b 1
         b:c a 1
         FIXED flow[1,"x"] 1
        RHS
         RHS DEMAND 120 CAP 100
         RHS flow[1,"x"] 50
        BOUNDS
         UP B X1 80
         UP B X2 30
         FX B FIXED 7
        ENDATA
        """;

    public static Model Model { get; } = ModelFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(Mps)), "plant.mps");

    public static TextInput Input(string text) => TextInput.Open(new MemoryStream(Encoding.UTF8.GetBytes(text)), "s.csv");

    public static ScenarioSource Open(string text) => ScenarioFile.Open(Input(text), Model);

    /// <summary>Each scenario as its name and the values that it sets, sorted by heading.</summary>
    public static List<string> Describe(ScenarioSource source)
    {
        using (source)
        {
            var scenarios = new List<string>();
            double[] values = new double[source.Parameters.Count];
            while (source.MoveNext())
            {
                (Arena<byte> raw, Arena<char> name) = (new(), new());
                source.Save(raw);
                source.Decode(source.Index, raw.Written, values, name);
                IEnumerable<string> set = source.Parameters.Zip(values).Where(pair => !double.IsNaN(pair.Second))
                    .Select(pair => FormattableString.Invariant($" {pair.First}={pair.Second}"));
                scenarios.Add(name.Written.ToString() + string.Concat(set.Order(StringComparer.Ordinal)));
            }
            return scenarios;
        }
    }
}
