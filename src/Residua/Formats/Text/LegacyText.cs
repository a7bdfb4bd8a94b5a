using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Unicode;

namespace Residua.Formats.Text;

/// <summary>Reads bytes that are not UTF-8 as Windows-1252.</summary>
internal sealed class LegacyText : DecoderFallback
{
    /// <summary>Whether any byte so far was not UTF-8, so that its code page had to be assumed.</summary>
    public bool WasUsed { get; private set; }

    public override int MaxCharCount => 4;

    /// <summary>The text of some bytes: UTF-8 if they are that, or else Windows-1252.</summary>
    public static string Guess(ReadOnlySpan<byte> bytes) => Utf8.IsValid(bytes) ? Encoding.UTF8.GetString(bytes) : Decode(bytes);

    // Apart from its callers, so that the code pages are loaded only for a file that needs them.
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static string Decode(ReadOnlySpan<byte> bytes) => CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetString(bytes);

    public override DecoderFallbackBuffer CreateFallbackBuffer() => new Replacement(this);

    private sealed class Replacement(LegacyText owner) : DecoderFallbackBuffer
    {
        private string text = "";
        private int next;

        public override int Remaining => text.Length - next;

        public override bool Fallback(byte[] bytesUnknown, int index)
        {
            owner.WasUsed = true;
            (text, next) = (Decode(bytesUnknown), 0);
            return true;
        }

        public override char GetNextChar() => next < text.Length ? text[next++] : '\0';

        public override bool MovePrevious()
        {
            bool moved = next > 0;
            next -= moved ? 1 : 0;
            return moved;
        }
    }
}
