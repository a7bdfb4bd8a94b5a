namespace Residua.Tests.Formats;

/// <summary>Assertions on model files that are written in one line, with | for a line end.</summary>
internal static class Reading
{
    public static Model Of(string text) => RoundTrip.Read(text.Replace('|', '\n'));

    public static void IsSame(string plain, string text) => Assert.Null(RoundTrip.Difference(Of(plain), Of(text)));

    public static void IsRefused(string text, long? line, string cause) => IsRefused(() => Of(text), line, cause);

    public static void IsRefused(Action read, long? line, string cause)
    {
        InputException refusal = Assert.Throws<InputException>(read);
        Assert.Contains(cause, refusal.Cause, StringComparison.Ordinal);
        Assert.Equal(line, refusal.Line);
    }

    public static void Warns(string text, string warning) =>
        Assert.Contains(warning, Assert.Single(Of(text).Warnings), StringComparison.Ordinal);
}
