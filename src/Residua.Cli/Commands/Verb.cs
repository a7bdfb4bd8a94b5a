using System.CommandLine;

namespace Residua.Cli.Commands;

/// <summary>One command of the program. Its description is its line in the help.</summary>
internal abstract class Verb(string name, string description)
{
    protected abstract Argument[] Arguments { get; }

    protected abstract Option[] Options { get; }

    public Command ToCommand()
    {
        var command = new Command(name, description);
        Array.ForEach(Arguments, command.Add);
        Array.ForEach(Options, command.Add);
        command.SetAction(Run);
        return command;
    }

    /// <returns>The exit code.</returns>
    protected abstract int Run(ParseResult parsed);
}
