using System.Text;
using Residua.Cli.Shell;

namespace Residua.Tests.Cli.Shell;

public sealed class StatusLineTests
{
    [Theory]
    [InlineData(double.NaN, double.NaN, "stage violation; simplex")]
    [InlineData(2.5, 0, "stage violation; violation at most 2.5; simplex")]
    [InlineData(double.NaN, 1, "stage violation; violation at least 1; simplex")]
    [InlineData(2.5, 1, "stage violation; violation 1 to 2.5; simplex")]
    [InlineData(2.5, 2.4999999, "stage violation; violation 2.5; simplex")]
    public void The_line_has_the_bounds_that_are_known(double violation, double bound, string line) =>
        Assert.Equal(line, StatusLine.Describe(new StageProgress(Stage.Violation, "simplex", violation, bound)));

    [Fact]
    public void The_clock_ticks_unprompted_and_the_line_is_wiped_for_a_warning_and_at_the_end()
    {
        using MemoryStream output = new(), error = new();
        using var terminal = new Terminal(output, error);
        using (var status = new StatusLine(terminal, isShown: true))
        {
            status.Watching(new CorrectionOptions()).Progress!(new StageProgress(Stage.Objective, new string('r', 200), 3, 3));
            Assert.True(SpinWait.SpinUntil(() => Shown().Count(c => c == '\r') >= 4, TimeSpan.FromMinutes(1)));
            status.Warn(["look"]);
        }

        string[] frames = Shown().Split('\r', StringSplitOptions.RemoveEmptyEntries);
        int warning = Array.IndexOf(frames, "warning: look\n");
        Assert.Matches(@"^\d+:\d\d  stage objective; violation 3; r+$", frames[warning - 2]);
        Assert.NotEqual("0:00", frames[warning - 2][..4]);
        Assert.Equal(new string(' ', 79), frames[warning - 1]);
        Assert.True(warning == frames.Length - 1 || string.IsNullOrWhiteSpace(frames[^1]));
        Assert.Equal(0, output.Length);

        string Shown()
        {
            Thread.Sleep(20);
            lock (terminal.Error)
            {
                return Encoding.UTF8.GetString(error.ToArray());
            }
        }
    }

    [Fact]
    public void Off_a_terminal_nothing_watches()
    {
        using var terminal = new Terminal(Stream.Null, Stream.Null);
        using StatusLine status = StatusLine.For(terminal, new CorrectionOptions());
        Assert.Null(status.Watching(new CorrectionOptions()).Progress);
    }
}
