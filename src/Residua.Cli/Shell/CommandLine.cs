using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using Residua.Cli.Commands;

namespace Residua.Cli.Shell;

/// <summary>Parses the arguments, runs a command, and turns every failure into one line and an exit code.</summary>
internal static class CommandLine
{
    private const string Program = "residua";

    public static string Version => typeof(CommandLine).Assembly.GetName().Version!.ToString(3);

    public static int Run(string[] arguments, Terminal terminal)
    {
        int code = ExitCode.Success;
        try
        {
            code = Invoke(arguments, terminal);
            terminal.Out.Flush();
            return code;
        }
        catch (Exception failure)
        {
            Exception cause = failure is AggregateException many ? many.Flatten().InnerExceptions[0] : failure;
            return Terminal.IsClosedPipe(cause) ? code : Explain(cause, terminal);
        }
    }

    private static Command Root(Terminal terminal) =>
        new(Program, "Repairs infeasible LP, QP and convex QCQP models: the least shift of bounds, the best solution, and a proof.")
        {
            new HelpOption(),
            new VersionOption { Action = new VersionAction() },
            new CorrectCommand(terminal).ToCommand(),
            new BatchCommand(terminal).ToCommand(),
            new ScenariosCommand(terminal).ToCommand(),
            new MergeCommand(terminal).ToCommand(),
            new VerifyCommand(terminal).ToCommand(),
            new ExplainCommand(terminal).ToCommand(),
            new SubmitCommand(terminal).ToCommand(),
        };

    private static int Invoke(string[] arguments, Terminal terminal)
    {
        // A file name may start with @, so it is not taken for a file of arguments.
        ParseResult parsed = Root(terminal).Parse(
            arguments.Length == 0 ? ["--help"] : arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Action is ParseErrorAction)
        {
            Command command = parsed.CommandResult.Command;
            terminal.Say($"{Program}: {UsageFault(parsed)}");
            terminal.Say($"See '{Program}{(command.Name == Program ? "" : " " + command.Name)} --help'.");
            return ExitCode.BadInput;
        }

        int code = parsed.Invoke(new InvocationConfiguration
        {
            EnableDefaultExceptionHandler = false,
            Output = terminal.Out,
            Error = terminal.Error,
        });
        return arguments.Length == 0 ? ExitCode.BadInput : code;
    }

    // A misspelt option is taken for a file name, and the parser then blames the word after it.
    private static string UsageFault(ParseResult parsed)
    {
        foreach (Token token in parsed.Tokens)
        {
            if (token.Type == TokenType.Argument && token.Value.StartsWith("--", StringComparison.Ordinal))
            {
                return $"unknown option '{token.Value}'";
            }
        }
        return parsed.UnmatchedTokens.Count == 0 ? parsed.Errors[0].Message
            : $"unknown {(parsed.CommandResult.Command.Name == Program ? "command" : "argument")} '{parsed.UnmatchedTokens[0]}'";
    }

    private static int Explain(Exception failure, Terminal terminal)
    {
        (string message, int code) = failure switch
        {
            InputException { File: not null } => (failure.Message, ExitCode.BadInput),
            InputException or IOException or UnauthorizedAccessException => ($"{Program}: {failure.Message}", ExitCode.BadInput),
            OperationCanceledException => ($"{Program}: stopped", ExitCode.NotProved),
            OutOfMemoryException => ($"{Program}: out of memory", ExitCode.BadInput),
            _ => ($"{Program}: internal error: {failure.Message} ({failure.GetType().Name})", ExitCode.InternalError),
        };
        terminal.Say(message);
        if (Environment.GetEnvironmentVariable("RESIDUA_DEBUG") == "1")
        {
            terminal.Error.WriteLine(failure);
        }
        return code;
    }

    private sealed class VersionAction : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            parseResult.InvocationConfiguration.Output.WriteLine(Version);
            return ExitCode.Success;
        }
    }
}
