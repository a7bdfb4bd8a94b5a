using System.Text;
using System.Text.Unicode;

namespace Residua.Formats.Text;

/// <summary>Reads bytes that are not UTF-8 as Windows-1252, which is Latin-1 with printable characters at 0x80 to 0x9F.</summary>
internal sealed class LegacyText : DecoderFallback
{
    private const string Extras = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F\u0090‘’“”•–—˜™š›œ\u009DžŸ";

    /// <summary>Whether any byte so far was not UTF-8, so that its code page had to be assumed.</summary>
    public bool WasUsed { get; private set; }

    public override int MaxCharCount => 4;

    /// <summary>The text of some bytes: UTF-8 if they are that, or else Windows-1252.</summary>
    public static string Guess(ReadOnlySpan<byte> bytes) => Utf8.IsValid(bytes) ? Encoding.UTF8.GetString(bytes) : Decode(bytes);

    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        char[] text = new char[bytes.Length];
        for (int i = 0; i < text.Length; i++)
        {
            text[i] = bytes[i] is >= 0x80 and < 0xA0 ? Extras[bytes[i] - 0x80] : (char)bytes[i];
        }
        return new string(text);
    }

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
