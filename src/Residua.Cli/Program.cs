using Residua.Cli.Shell;

using Terminal terminal = Terminal.OfProcess();
return CommandLine.Run(args, terminal);
