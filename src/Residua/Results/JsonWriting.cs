using System.Text.Encodings.Web;
using System.Text.Json;

namespace Residua.Results;

/// <summary>The shapes that all of Residua's JSON is made of.</summary>
internal static class JsonWriting
{
    /// <summary>Keeps names readable. Control characters are still escaped.</summary>
    public static JsonWriterOptions Options(bool indented) =>
        new() { Indented = indented, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    /// <summary>Writes one indented object and a line end.</summary>
    public static void WriteDocument(Stream stream, Action<Utf8JsonWriter> writeFields)
    {
        using (var json = new Utf8JsonWriter(stream, Options(indented: true)))
        {
            json.WriteStartObject();
            writeFields(json);
            json.WriteEndObject();
        }
        stream.WriteByte((byte)'\n');
    }

    /// <summary>Writes a number that round-trips, or null where it is not finite.</summary>
    public static void WriteFinite(this Utf8JsonWriter json, string name, double value)
    {
        if (double.IsFinite(value))
        {
            json.WriteNumber(name, value + 0.0);
        }
        else
        {
            json.WriteNull(name);
        }
    }

    public static void WriteValues<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> write)
    {
        json.WriteStartArray(name);
        foreach (T item in items)
        {
            write(item);
        }
        json.WriteEndArray();
    }

    public static void WriteObjects<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<Utf8JsonWriter, T> write) =>
        json.WriteValues(name, items, item =>
        {
            json.WriteStartObject();
            write(json, item);
            json.WriteEndObject();
        });

    /// <summary>Writes an object with a number for each name, or null.</summary>
    public static void WriteNamed(this Utf8JsonWriter json, string name, string[] names, double[]? values, bool keepZeros = false)
    {
        if (values is null)
        {
            json.WriteNull(name);
            return;
        }
        json.WriteStartObject(name);
        for (int k = 0; k < names.Length; k++)
        {
            if (keepZeros || values[k] != 0)
            {
                json.WriteFinite(names[k], values[k]);
            }
        }
        json.WriteEndObject();
    }
}
