using System.Buffers.Binary;
using System.Text;
using System.Text.Unicode;
using Residua.Formats.Text;

namespace Residua.Formats.Models;

/// <summary>Numbers the names of a file in the order they come, and finds them by their bytes with no string made.</summary>
internal sealed class NameTable(LineReader lines, string plural, int limit)
{
    private byte[] bytes = new byte[256];

    /// <summary>Name k lies from starts[k] to starts[k + 1].</summary>
    private int[] starts = new int[33];

    /// <summary>Open addressing, at most half full. A slot holds a name's number plus one.</summary>
    private int[] slots = new int[64];

    public int Count { get; private set; }

    /// <summary>False if any name shows that the file is in a legacy code page.</summary>
    public bool IsUtf8 { get; private set; } = true;

    public bool IsAscii => Ascii.IsValid(bytes.AsSpan(0, starts[Count]));

    public ReadOnlySpan<byte> this[int number] => new(bytes, starts[number], starts[number + 1] - starts[number]);

    /// <summary>The number of a name, or −1.</summary>
    public int Find(ReadOnlySpan<byte> name) => slots[SlotOf(name)] - 1;

    /// <summary>The number of a name, which is added if it is new.</summary>
    public int Intern(ReadOnlySpan<byte> name)
    {
        int slot = SlotOf(name);
        if (slots[slot] > 0)
        {
            return slots[slot] - 1;
        }

        Append(name);
        slots[slot] = Count;
        if (2 * Count == slots.Length)
        {
            Grow();
        }
        return Count - 1;
    }

    public string Text(int number, bool utf8) => utf8 ? Encoding.UTF8.GetString(this[number]) : LegacyText.Decode(this[number]);

    public IEnumerable<string> Texts()
    {
        for (int k = 0; k < Count; k++)
        {
            yield return Text(k, IsUtf8);
        }
    }

    private static ulong Hash(ReadOnlySpan<byte> name)
    {
        const ulong Golden = 0x9E3779B97F4A7C15;
        ulong hash = (ulong)name.Length;
        if (name.Length < sizeof(ulong))
        {
            foreach (byte b in name)
            {
                hash = (hash << 8) | b;
            }
        }
        for (int at = 0; at < name.Length && name.Length >= sizeof(ulong); at += sizeof(ulong))
        {
            hash = (hash ^ BinaryPrimitives.ReadUInt64LittleEndian(name[Math.Min(at, name.Length - sizeof(ulong))..])) * Golden;
            hash ^= hash >> 32;
        }
        hash *= Golden;
        return ((hash ^ (hash >> 32)) * Golden) >> 32;
    }

    private int SlotOf(ReadOnlySpan<byte> name)
    {
        int mask = slots.Length - 1, slot = (int)Hash(name) & mask;
        while (slots[slot] > 0 && !this[slots[slot] - 1].SequenceEqual(name))
        {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private void Append(ReadOnlySpan<byte> name)
    {
        int start = starts[Count], end = start + name.Length;
        if (name.Length > Limits.NameBytes || Count == limit || end > Limits.AllNameBytes)
        {
            throw lines.Error(
                name.Length > Limits.NameBytes ? Limits.LongName
                : Count == limit ? Limits.Exceeded(limit, plural)
                : Limits.Exceeded(Limits.AllNameBytes, $"bytes in the names of the {plural}"));
        }
        while (end > bytes.Length)
        {
            Array.Resize(ref bytes, 2 * bytes.Length);
        }
        name.CopyTo(bytes.AsSpan(start));
        starts[++Count] = end;
        IsUtf8 &= Utf8.IsValid(name);
    }

    private void Grow()
    {
        Array.Resize(ref starts, (2 * Count) + 1);
        slots = new int[4 * Count];
        int mask = slots.Length - 1;
        for (int k = 0; k < Count; k++)
        {
            int slot = (int)Hash(this[k]) & mask;
            while (slots[slot] > 0)
            {
                slot = (slot + 1) & mask;
            }
            slots[slot] = k + 1;
        }
    }
}
