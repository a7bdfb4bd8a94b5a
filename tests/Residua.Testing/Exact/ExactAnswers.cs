using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace Residua.Testing.Exact;

/// <summary>Exact answers, each worked out once. With a folder they outlast the process, in a file for each.</summary>
internal sealed class ExactAnswers(string? folder = null)
{
    private readonly Dictionary<string, ExactAnswer?> known = [];

    /// <summary>The answer, or null if it takes too much work.</summary>
    /// <param name="model">The model.</param>
    /// <param name="draw">0 for the model itself. Any other draw moves each of its numbers by up to 2⁻⁵⁰ of itself.</param>
    public ExactAnswer? Of(SmallModel model, int draw = 0)
    {
        string key = Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes($"{model.Lp()}{model.RulesCsv()}{model.Flags()} {draw}")));
        if (known.TryGetValue(key, out ExactAnswer? answer))
        {
            return answer;
        }
        string? path = folder is null ? null : Path.Combine(folder, key[..2], $"{key[2..32]}.json");
        if (File.Exists(path))
        {
            return known[key] = JsonSerializer.Deserialize<ExactAnswer>(File.ReadAllText(path));
        }

        var dice = new Dice($"{draw}");
        answer = ExactSolver.Solve(model, draw == 0 ? null : value => value + ((Rational)value * Math.ScaleB(dice.Whole(-64, 64), -56)));
        if (path is not null)
        {
            // A sweep that is stopped, or runs beside another, must leave no half-written answer.
            string draft = $"{path}.{Environment.ProcessId}";
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            File.WriteAllText(draft, JsonSerializer.Serialize(answer));
            File.Move(draft, path, overwrite: true);
        }
        return known[key] = answer;
    }
}
