namespace Residua;

/// <summary>A model, scenario, rule or result that cannot be used. The message reads <c>file:line: cause</c>.</summary>
public sealed class InputException : Exception
{
    internal InputException(string cause, string? file = null, long? line = null, Exception? inner = null)
        : base(file is null ? cause : line is null ? $"{file}: {cause}" : $"{file}:{line}: {cause}", inner)
    {
        Cause = cause;
        File = file;
        Line = line;
    }

    /// <summary>What is wrong, without the place.</summary>
    public string Cause { get; }

    /// <summary>The file at fault, if the input came from one.</summary>
    public string? File { get; }

    /// <summary>The line at fault, counted from 1, if one line is.</summary>
    public long? Line { get; }
}
