using System.Diagnostics;
using Residua.Cli.Shell;

namespace Residua.Tests.Cli.Shell;

public sealed class ShellTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("repair plant.lp", "unknown command 'repair'")]
    [InlineData("correct", "missing")]
    [InlineData("correct --nrom l1 plant.lp", "unknown option '--nrom'")]
    [InlineData("correct plant.lp roomy.lp", "unknown argument")]
    [InlineData("correct plant.lp --norm l3", "--norm takes one of l2, l1, linf, count, not 'l3'")]
    [InlineData("correct plant.lp --tolerance 0", "between 0 and 1")]
    [InlineData("correct plant.lp --tolerance 1,5", "--tolerance takes a number")]
    [InlineData("correct plant.lp --time-limit nan", "--time-limit takes a number")]
    [InlineData("correct plant.lp --threads 0", "--threads takes a whole number")]
    [InlineData("correct plant.lp --data-error 0.1", "residual method")]
    [InlineData("correct plant.lp --report --json", "--report")]
    [InlineData("correct plant.lp --report absent/page.html", "absent/page.html: its folder does not exist")]
    [InlineData("correct plant.lp --write-model model.xlsx", "model.xlsx: ")]
    [InlineData("correct absent.mps", "absent.mps: ")]
    [InlineData("correct plant.lp --rules absent.csv", "absent.csv: ")]
    [InlineData("correct - --rules -", "only one input")]
    [InlineData("verify plant.lp absent.json", "absent.json: ")]
    public void Bad_usage_exits_2_with_its_cause(string line, string cause)
    {
        ToolRun run = Fixture.Run(line).Expect(2);

        Assert.Contains(cause, run.Error);
        Assert.DoesNotContain("   at ", run.Error);
        Assert.Empty(run.Output);
    }

    [Fact]
    public void Bad_input_is_reported_as_file_line_and_cause()
    {
        string model = scratch.Write("bad.mps", "ROWS\n N cost\nCOLUMNS\n x nowhere 1\nENDATA\n");

        Assert.StartsWith($"{model}:4: ", Tool.RunChild("correct", model).Expect(2).Error);
    }

    [Fact]
    public void No_name_of_an_input_is_accepted_as_an_output()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "links need a privilege on Windows");
        string text = File.ReadAllText(Fixture.Plant), model = scratch.Write("model.lp", text);
        File.CreateSymbolicLink(scratch.PathOf("link.lp"), "model.lp");
        Directory.CreateSymbolicLink(scratch.PathOf("here"), ".");
        Tool.Finish(Tool.Redirected("ln", model, scratch.PathOf("twin.lp"))).Expect(0);

        foreach (string name in new[] { "model.lp", "./model.lp", "link.lp", "here/model.lp", "twin.lp" })
        {
            Assert.Contains("never overwritten", Tool.Run("correct", model, "--write-model", scratch.PathOf(name)).Expect(2).Error);
        }
        Assert.Equal(text, File.ReadAllText(model));
    }

    [Fact]
    public void A_model_comes_from_standard_input() =>
        Assert.StartsWith("corrected", Tool.Finish(Tool.StartInfo("correct", "-"), File.ReadAllText(Fixture.Plant)).Expect(0).Output);

    [Fact]
    public void A_closed_pipe_is_quiet_and_loses_no_file()
    {
        using Process child = Tool.Start("correct", "-", "--json", "--write-model", scratch.PathOf("out.mps"));
        child.StandardOutput.Close();
        child.StandardInput.Write(File.ReadAllText(Fixture.Plant));
        child.StandardInput.Close();

        Assert.Empty(child.StandardError.ReadToEnd());
        child.WaitForExit();
        Assert.Equal(0, child.ExitCode);
        Assert.True(File.Exists(scratch.PathOf("out.mps")));
    }

    [Fact]
    public void A_full_error_stream_loses_no_result()
    {
        Assert.SkipUnless(File.Exists("/dev/full"), "there is no /dev/full");
        string rules = scratch.Write("rules.csv", "pattern,weight\nnothing*,2\n");
        string[] command = ["dotnet", Tool.Assembly, "correct", Fixture.Plant, "--rules", rules];

        ToolRun run = Tool.Finish(Tool.Redirected("/bin/sh", ["-c", "\"$@\" 2>/dev/full", "sh", .. command]));

        Assert.StartsWith("corrected", run.Expect(0).Output);
    }

    [Fact]
    public void The_version_is_that_of_the_library() =>
        Assert.Equal($"{typeof(Model).Assembly.GetName().Version!.ToString(3)}\n", Tool.Run("--version").Expect(0).Output);

    [Theory]
    [InlineData(0.1 + 0.2, "0.3")]
    [InlineData(-0.0, "0")]
    [InlineData(123456789.4, "123456790")]
    [InlineData(-1.5e-7, "-1.5e-7")]
    [InlineData(2e15, "2e15")]
    [InlineData(double.NaN, "none")]
    public void Numbers_are_shown_short(double value, string shown) => Assert.Equal(shown, Display.Number(value));
}
