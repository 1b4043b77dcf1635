using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using MapperGen.Core;
using MapperGen.Infrastructure;

namespace MapperGen.Operations;

/// <summary>
/// A position in an order, as text: a format version, the last row's sort values, and a signature.
/// The signature also covers the order, so a cursor is good only for the query that gave it.
/// </summary>
internal readonly struct Cursor(byte[] key, string order)
{
    private const byte Version = 1;
    private const int SignatureLength = 16;

    public string Write(SqlValue[] values)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write(Version);
        foreach (var value in values)
        {
            writer.Write((byte)(value.IsNull ? ValueKind.Unknown : value.Kind));
            writer.Write(value.IsNull ? "" : value.ToInvariantText());
        }

        writer.Write(Sign(bytes.ToArray()));
        return Base64Url.EncodeToString(bytes.ToArray());
    }

    public SqlValue[] Read(string cursor, int count)
    {
        try
        {
            var bytes = Base64Url.DecodeFromChars(cursor);
            if (IsSigned(bytes))
            {
                using var reader = new BinaryReader(new MemoryStream(bytes[1..^SignatureLength]));
                return [.. Enumerable.Range(0, count).Select(_ => Parse((ValueKind)reader.ReadByte(), reader.ReadString()))];
            }
        }
        catch (Exception error) when (error is IOException || Coerce.IsRefusal(error))
        {
            // Refused below, like any other text that is no cursor.
        }

        throw new ArgumentException(
            "The cursor was altered, or comes from a query with another order. Pass a page's Next unchanged, or null to start again.",
            nameof(cursor)
        );
    }

    private static SqlValue Parse(ValueKind kind, string text) =>
        kind switch
        {
            ValueKind.Unknown => default,
            ValueKind.Bytes => SqlValue.Of(Convert.FromHexString(text)),
            <= ValueKind.TimeSpan => Codecs.For(kind).EncodeBoxed(text),
            _ => throw new FormatException(),
        };

    private bool IsSigned(byte[] bytes)
    {
        if (bytes.Length <= SignatureLength || bytes[0] != Version)
        {
            return false;
        }

        var expected = Sign(bytes[..^SignatureLength]);
        return CryptographicOperations.FixedTimeEquals(expected, bytes.AsSpan(^SignatureLength));
    }

    private byte[] Sign(byte[] payload)
    {
        byte[] signed = [.. Encoding.UTF8.GetBytes(order), .. payload];
        return HMACSHA256.HashData(key, signed)[..SignatureLength];
    }
}
