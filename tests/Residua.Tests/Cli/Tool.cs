using System.Diagnostics;
using System.Text;
using Residua.Cli.Shell;

namespace Residua.Tests.Cli;

/// <summary>What a run of a program left behind.</summary>
internal sealed record ToolRun(int ExitCode, string Output, string Error)
{
    /// <summary>Fails the test, showing standard error, unless the run ended with this code.</summary>
    public ToolRun Expect(int exitCode)
    {
        string start = Output[..Math.Min(Output.Length, 2000)];
        Assert.True(ExitCode == exitCode, $"exit code {ExitCode}, not {exitCode}\n{Error}\n{start}");
        return this;
    }
}

/// <summary>Runs the command line: in this process, which is quick, or as a child, for pipes, signals and standard input.</summary>
internal static class Tool
{
    public static string Assembly { get; } = typeof(CommandLine).Assembly.Location;

    public static ToolRun Run(params string[] arguments)
    {
        using MemoryStream output = new(), error = new();
        using var terminal = new Terminal(output, error);
        int code = CommandLine.Run(arguments, terminal);
        return new ToolRun(code, Encoding.UTF8.GetString(output.ToArray()), Encoding.UTF8.GetString(error.ToArray()));
    }

    /// <summary>How to start a child with all three streams redirected.</summary>
    public static ProcessStartInfo StartInfo(params string[] arguments) => Redirected("dotnet", [Assembly, .. arguments]);

    public static ProcessStartInfo Redirected(string program, params string[] arguments) =>
        new(program, arguments) { RedirectStandardInput = true, RedirectStandardOutput = true, RedirectStandardError = true };

    public static Process Start(params string[] arguments) => Process.Start(StartInfo(arguments))!;

    public static ToolRun RunChild(params string[] arguments) => Finish(StartInfo(arguments));

    /// <summary>Starts a program, feeds it, and waits for its end.</summary>
    public static ToolRun Finish(ProcessStartInfo start, string input = "")
    {
        using Process child = Process.Start(start)!;
        Task<string> output = child.StandardOutput.ReadToEndAsync(), error = child.StandardError.ReadToEndAsync();
        child.StandardInput.Write(input);
        child.StandardInput.Close();
        if (!child.WaitForExit(TimeSpan.FromMinutes(5)))
        {
            child.Kill(entireProcessTree: true);
            Assert.Fail($"{start.FileName} did not end");
        }
        return new ToolRun(child.ExitCode, output.Result, error.Result);
    }

    /// <summary>The full path of a program on PATH, or null.</summary>
    public static string? Find(string program) =>
        Environment.GetEnvironmentVariable("PATH")?.Split(Path.PathSeparator).Select(folder => Path.Combine(folder, program))
            .FirstOrDefault(File.Exists);
}
