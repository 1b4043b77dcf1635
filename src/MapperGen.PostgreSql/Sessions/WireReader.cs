using System.Text;
using Npgsql;
using static System.Buffers.Binary.BinaryPrimitives;

namespace MapperGen.PostgreSql;

/// <summary>Decodes common values from the server's binary format, which is faster than the driver's converters. Whatever is long or unusual is left to the driver.</summary>
internal sealed class WireReader : PostgreSqlReader
{
    // The fixed ids of built-in types in pg_type.
    private const uint Boolean = 16;
    private const uint BigInt = 20;
    private const uint Integer = 23;
    private const uint Text = 25;
    private const uint Float8 = 701;
    private const uint VarChar = 1043;

    private const int MaxDigits = 4;
    private const int MaxScale = 8;

    /// <summary>About 1,900 years in microseconds, which from the epoch stays within the range of <see cref="DateTime"/>.</summary>
    private const long MaxTime = 60_000_000_000_000_000;

    private static readonly bool DriverShiftsTimes = AppContext.TryGetSwitch("Npgsql.EnableLegacyTimestampBehavior", out var isOn) && isOn;

    private readonly byte[] _bytes = new byte[512];

    private static ReadOnlySpan<uint> PowersOfTen => [1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000];

    private NpgsqlDataReader Wire => (NpgsqlDataReader)Driver;

    public override bool GetBoolean(int ordinal) => TypeAt(ordinal) == Boolean ? BytesAt(ordinal)[0] != 0 : base.GetBoolean(ordinal);

    public override long GetInt64(int ordinal) =>
        TypeAt(ordinal) switch
        {
            BigInt => ReadInt64BigEndian(BytesAt(ordinal)),
            Integer => ReadInt32BigEndian(BytesAt(ordinal)),
            _ => base.GetInt64(ordinal),
        };

    public override double GetDouble(int ordinal) =>
        TypeAt(ordinal) == Float8 ? ReadDoubleBigEndian(BytesAt(ordinal)) : base.GetDouble(ordinal);

    public override decimal GetDecimal(int ordinal)
    {
        if (TypeAt(ordinal) == Numeric && SmallNumber(BytesAt(ordinal)) is { } number)
        {
            return number;
        }

        return base.GetDecimal(ordinal);
    }

    public override DateTime GetDateTime(int ordinal)
    {
        var type = TypeAt(ordinal);
        if (type is not (Timestamp or TimestampTz) || DriverShiftsTimes)
        {
            return base.GetDateTime(ordinal);
        }

        var microseconds = ReadInt64BigEndian(BytesAt(ordinal));
        if (microseconds is <= -MaxTime or >= MaxTime)
        {
            return base.GetDateTime(ordinal);
        }

        var kind = type == Timestamp ? DateTimeKind.Unspecified : DateTimeKind.Utc;
        return new DateTime(CopyData.Epoch.Ticks + (microseconds * TimeSpan.TicksPerMicrosecond), kind);
    }

    public override string GetString(int ordinal)
    {
        if (TypeAt(ordinal) is not (Text or VarChar))
        {
            return base.GetString(ordinal);
        }

        // A text that fills the buffer may be longer.
        var text = BytesAt(ordinal);
        return text.Length < _bytes.Length ? Encoding.UTF8.GetString(text) : base.GetString(ordinal);
    }

    // The count of digits in base 10,000, the weight of the first, the sign, the scale, and the digits. Zeros at the end are not sent.
    private static decimal? SmallNumber(ReadOnlySpan<byte> bytes)
    {
        var count = ReadInt16BigEndian(bytes);
        var weight = ReadInt16BigEndian(bytes[2..]);
        var sign = ReadInt16BigEndian(bytes[4..]);
        var scale = ReadInt16BigEndian(bytes[6..]);

        // The power of ten that turns the digits into a count of the scale's units.
        var shift = (4 * (weight + 1 - count)) + scale;
        if (count is < 1 or > MaxDigits || sign is not (0 or Minus) || scale is < 0 or > MaxScale || shift is < -3 or > MaxScale)
        {
            return null;
        }

        var digits = 0UL;
        for (var index = 0; index < count; index++)
        {
            digits = (digits * 10_000) + ReadUInt16BigEndian(bytes[(8 + (2 * index))..]);
        }

        var units = shift < 0 ? digits / PowersOfTen[-shift] : (UInt128)digits * PowersOfTen[shift];
        return new decimal((int)units, (int)(units >> 32), (int)(units >> 64), sign == Minus, (byte)scale);
    }

    private uint TypeAt(int ordinal) => Wire.GetDataTypeOID(ordinal);

    private ReadOnlySpan<byte> BytesAt(int ordinal) => _bytes.AsSpan(0, (int)Wire.GetBytes(ordinal, 0, _bytes, 0, _bytes.Length));
}
