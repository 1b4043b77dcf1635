using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using System.Text.Unicode;
using MapperGen.Core;
using MapperGen.Providers;
using Npgsql;
using Npgsql.PostgresTypes;

namespace MapperGen.PostgreSql;

/// <summary>Reads the values that the driver refuses although a member could take them.</summary>
internal class PostgreSqlReader : AdoRowReader
{
    // The fixed ids of built-in types in pg_type.
    protected const uint Date = 1082;
    protected const uint Timestamp = 1114;
    protected const uint TimestampTz = 1184;
    protected const uint Numeric = 1700;

    protected const short Minus = 0x4000;

    private const int TicksPastLastMicrosecond = 9;

    public override object GetValue(int ordinal)
    {
        try
        {
            var value = base.GetValue(ordinal);
            return !PostgreSqlLiterals.UsesInfinity && value is DateTime time ? Completed(time) : value;
        }
        catch (OverflowException) when (ReadLongNumber(ordinal) is { } number)
        {
            return number;
        }
        catch (InvalidCastException) when (ReadInfinity(ordinal) is { } end)
        {
            return end;
        }
        catch (InvalidCastException) when (ReadNewEnum(ordinal) is { } label)
        {
            return label;
        }
    }

    public override decimal GetDecimal(int ordinal)
    {
        try
        {
            return base.GetDecimal(ordinal);
        }
        catch (OverflowException) when (ReadLongNumber(ordinal) is { } number)
        {
            return number;
        }
    }

    public override DateTime GetDateTime(int ordinal) =>
        PostgreSqlLiterals.UsesInfinity ? base.GetDateTime(ordinal) : Coerce.ToDateTime(GetValue(ordinal));

    public override bool ComparesAsRead(int ordinal)
    {
        if (NumberText(ordinal) is not { } text || ReadLongNumber(ordinal) is not { } number)
        {
            return true;
        }

        return SignificantDigits(text[..text.IndexOf('e')]) == SignificantDigits(number.ToString(CultureInfo.InvariantCulture));
    }

    // The driver throws for a type that it does not know, and GetValue may still read it.
    protected override Type GetFieldType(int ordinal) => IsOfUnknownType(ordinal) ? typeof(object) : base.GetFieldType(ordinal);

    // Without infinity, the greatest time is stored to the microsecond.
    private static DateTime Completed(DateTime time) =>
        time.Ticks == DateTime.MaxValue.Ticks - TicksPastLastMicrosecond ? DateTime.MaxValue : time;

    private static string SignificantDigits(string number) => number.Replace(".", "").Replace("-", "").Trim('0');

    private bool IsOfUnknownType(int ordinal) => Driver is NpgsqlDataReader wire && wire.GetPostgresType(ordinal) is UnknownBackendType;

    private byte[]? BytesOf(int ordinal, params ReadOnlySpan<uint> types) =>
        Driver is NpgsqlDataReader wire && types.Contains(wire.GetDataTypeOID(ordinal)) ? BytesOf(ordinal) : null;

    private byte[]? BytesOf(int ordinal)
    {
        if (Driver.IsDBNull(ordinal))
        {
            return null;
        }

        var bytes = new byte[Driver.GetBytes(ordinal, 0, null, 0, 0)];
        Driver.GetBytes(ordinal, 0, bytes, 0, bytes.Length);
        return bytes;
    }

    /// <summary>
    /// The driver knows only the types that there were at its first connection. An enum that is newer comes as its label in UTF-8,
    /// whereas an array, a row or a range starts with a count or with flags, which are control characters.
    /// </summary>
    private string? ReadNewEnum(int ordinal)
    {
        if (!IsOfUnknownType(ordinal) || BytesOf(ordinal) is not { } bytes)
        {
            return null;
        }

        return Utf8.IsValid(bytes) && !bytes.AsSpan().ContainsAnyInRange((byte)0, (byte)(' ' - 1)) ? Encoding.UTF8.GetString(bytes) : null;
    }

    /// <summary>The driver reads infinity only while its conversions are on, and rows may be from a time when they were.</summary>
    private DateTime? ReadInfinity(int ordinal) =>
        BytesOf(ordinal, Date, Timestamp, TimestampTz) switch
        {
            [0x80, .. var rest] when !rest.AsSpan().ContainsAnyExcept((byte)0) => DateTime.MinValue,
            [0x7F, .. var rest] when !rest.AsSpan().ContainsAnyExcept(byte.MaxValue) => DateTime.MaxValue,
            _ => null,
        };

    /// <summary>
    /// A number with more decimals than a <see cref="decimal"/> has, as a product of quotients has. It is rounded as decimal arithmetic would.
    /// Null if it is too large, or so small that nothing would be left of it.
    /// </summary>
    private decimal? ReadLongNumber(int ordinal)
    {
        if (
            NumberText(ordinal) is not { } text
            || !decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        )
        {
            return null;
        }

        return number != 0 || text.StartsWith("0.e", StringComparison.Ordinal) ? number : null;
    }

    /// <summary>A finite <c>numeric</c> with all its digits and an exponent, as in <c>-0.125e4</c>. Zero has no digits.</summary>
    private string? NumberText(int ordinal)
    {
        if (BytesOf(ordinal, Numeric) is not { } bytes)
        {
            return null;
        }

        // The count of digits in base 10,000, the weight of the first, the sign, the scale, and the digits.
        var count = BinaryPrimitives.ReadUInt16BigEndian(bytes);
        var weight = BinaryPrimitives.ReadInt16BigEndian(bytes.AsSpan(2));
        var sign = BinaryPrimitives.ReadInt16BigEndian(bytes.AsSpan(4));
        if (sign is not (0 or Minus))
        {
            // NaN or an infinity.
            return null;
        }

        var digits = new StringBuilder();
        for (var index = 0; index < count; index++)
        {
            digits.Append(CultureInfo.InvariantCulture, $"{BinaryPrimitives.ReadUInt16BigEndian(bytes.AsSpan(8 + (2 * index))):0000}");
        }

        return FormattableString.Invariant($"{(sign == Minus ? "-" : "")}0.{digits.ToString().TrimEnd('0')}e{4 * (weight + 1)}");
    }
}
