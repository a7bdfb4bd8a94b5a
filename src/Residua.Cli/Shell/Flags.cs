using System.CommandLine;
using System.Globalization;

namespace Residua.Cli.Shell;

/// <summary>
/// Declares and reads options. Each is parsed as text and converted here, which gives one style of message, ignores the
/// locale, and spares the start-up a generic instantiation for each type.
/// </summary>
internal static class Flags
{
    public static Argument<string> Model() =>
        new("MODEL") { Description = "An MPS, QPS or LP file, plain or compressed; - reads standard input" };

    public static Option<string> Value(string name, string placeholder, string description) =>
        new(name) { HelpName = placeholder, Description = description };

    public static Option<string> Choice(string name, string[] words, string description) =>
        Value(name, string.Join('|', words), description);

    public static Option<bool> Switch(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static bool Has(this ParseResult parsed, Option option) => parsed.GetResult(option) is { Implicit: false };

    /// <summary>The name of a file to write, which standard output cannot stand in for.</summary>
    public static string? FileName(this ParseResult parsed, Option<string> option) =>
        parsed.GetValue(option) is { } text && text.StartsWith('-')
            ? throw Refuse(option, "a file name", text)
            : parsed.GetValue(option);

    /// <summary>The place of the given word among the choices, or <paramref name="absent"/>.</summary>
    public static int Choice(this ParseResult parsed, Option<string> option, string[] words, int absent)
    {
        if (parsed.GetValue(option) is not { } text)
        {
            return absent;
        }

        int index = Array.IndexOf(words, text.ToLowerInvariant());
        return index >= 0 ? index : throw Refuse(option, $"one of {string.Join(", ", words)}", text);
    }

    /// <summary>A finite number that is not negative, or <paramref name="absent"/>.</summary>
    public static double Number(this ParseResult parsed, Option<string> option, double absent) =>
        parsed.GetValue(option) is not { } text ? absent
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && value >= 0 && double.IsFinite(value)
            ? value
            : throw Refuse(option, "a number that is not negative", text);

    /// <summary>A whole number in a range, or <paramref name="absent"/>.</summary>
    public static long Integer(this ParseResult parsed, Option<string> option, long least, long most, long absent) =>
        parsed.GetValue(option) is not { } text ? absent
        : long.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out long value) && value >= least && value <= most
            ? value
            : throw Refuse(option, FormattableString.Invariant($"a whole number from {least} to {most}"), text);

    /// <summary>Refuses a use of the options that makes no sense.</summary>
    public static void Require(bool holds, string cause)
    {
        if (!holds)
        {
            throw new InputException(cause);
        }
    }

    private static InputException Refuse(Option option, string expected, string text) =>
        new($"{option.Name} takes {expected}, not '{text}'");
}
