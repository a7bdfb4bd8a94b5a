using Residua.Cli.Tables;
using Residua.Formats.Scenarios;
using Residua.Formats.Text;
using Residua.Modeling.Scenarios;

namespace Residua.Cli.Batches;

/// <summary>The scenarios of a run, with what it takes to recognise them again.</summary>
internal sealed class ScenarioInput : IDisposable
{
    private readonly string? recipe;
    private readonly FileStream? file;
    private readonly ContentDigest.Tap? pipe;
    private readonly TextInput? text;
    private readonly long length;
    private readonly HashSet<string> given = [];

    public ScenarioInput(Model model, string spec, long count, long seed)
    {
        var perturbation = new Perturbation(model, spec, seed);
        Source = new PerturbedScenarios(perturbation, count);
        recipe = FormattableString.Invariant($"{string.Join(',', perturbation.Noises)} count={count} seed={seed}");
    }

    /// <summary>Opens a file, a pipe or <c>-</c>. A pipe is read as it comes, unless all of it must be known first.</summary>
    public ScenarioInput(Model model, string path, bool needsWhole)
    {
        Stream stream = TextInput.OpenBytes(path);
        string name = TextInput.NameOf(path);
        pipe = needsWhole ? null : TableFile.AsTextPipe(ref stream, name) is { } live ? new ContentDigest.Tap(live) : null;
        file = pipe is null ? TableFile.Whole(stream) : null;
        try
        {
            length = file?.Length ?? 0;
            text = file is null ? TextInput.Open(pipe!, name) : TableFile.Open(file, name, ScenarioFile.Schema);
            Source = ScenarioFile.Open(text, model, isLive: IsPipe);
        }
        catch
        {
            text?.Dispose();
            file?.Dispose();
            throw;
        }
    }

    public ScenarioSource Source { get; }

    public bool IsPipe => pipe is not null;

    /// <summary>How much of a file has been read, from 0 to 1.</summary>
    public double? ShareRead => length > 0 ? (double)file!.Position / length : null;

    public IEnumerable<string> Warnings => Source.Warnings;

    /// <summary>The warnings that have come up since the last call.</summary>
    public string[] NewWarnings() => [.. Warnings.Where(given.Add)];

    /// <summary>
    /// The digest of a file, or of its first so many bytes; for a pipe, of what has come so far. Random scenarios have no
    /// bytes, and their recipe stands for the hash.
    /// </summary>
    public ContentDigest Digest(int threads = 1, long most = long.MaxValue) =>
        recipe is not null ? new ContentDigest(0, recipe) : pipe?.SoFar ?? ContentDigest.Of(file!.SafeFileHandle, most, threads);

    /// <summary>A pipe is left open, since a thread may still be waiting on it.</summary>
    public void Dispose()
    {
        Source.Dispose();
        if (file is not null)
        {
            text!.Dispose();
            file.Dispose();
        }
    }
}
