using System.Buffers;
using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Text;
using MapperGen.Core;
using MapperGen.Infrastructure;
using MapperGen.Metadata;
using NpgsqlTypes;

namespace MapperGen.PostgreSql;

/// <summary>Rows in the binary format of <c>COPY</c>. Npgsql's importer takes as long to encode them as the server takes to store them.</summary>
internal sealed class CopyData
{
    public static readonly DateTime Epoch = new(2000, 1, 1);

    private const int PieceLength = 16 * 1024;

    private readonly ArrayBufferWriter<byte> _bytes = new(2 * PieceLength);

    /// <summary>How a value is written for a column of that type; null if the server would have to convert it.</summary>
    public static NpgsqlDbType? FormatOf(ValueKind kind, string type) =>
        (kind, type) switch
        {
            (ValueKind.Boolean, "boolean") => NpgsqlDbType.Boolean,
            (ValueKind.SByte or ValueKind.Byte or ValueKind.Int16, "smallint") => NpgsqlDbType.Smallint,
            (ValueKind.SByte or ValueKind.Byte or ValueKind.Int16 or ValueKind.UInt16 or ValueKind.Int32, "integer") =>
                NpgsqlDbType.Integer,
            (not ValueKind.UInt64, "bigint") when kind.IsInteger() => NpgsqlDbType.Bigint,
            (ValueKind.Single, "real") => NpgsqlDbType.Real,
            (ValueKind.Double, "double precision") => NpgsqlDbType.Double,
            (ValueKind.Decimal, "numeric") => NpgsqlDbType.Numeric,
            (ValueKind.String, "text" or "character varying" or "character") => NpgsqlDbType.Text,
            (ValueKind.String, "jsonb") => NpgsqlDbType.Jsonb,
            (ValueKind.Bytes, "bytea") => NpgsqlDbType.Bytea,
            (ValueKind.Guid, "uuid") => NpgsqlDbType.Uuid,
            (ValueKind.DateTime, "timestamp without time zone") => NpgsqlDbType.Timestamp,
            (ValueKind.DateTime or ValueKind.DateTimeOffset, "timestamp with time zone") => NpgsqlDbType.TimestampTz,
            (ValueKind.DateOnly, "date") => NpgsqlDbType.Date,
            _ => null,
        };

    /// <summary>The whole input, in pieces, so that the server can start early. Each is good until the next is asked for.</summary>
    public IEnumerable<ReadOnlyMemory<byte>> Write(IEnumerable<RowValues> rows, ColumnInfo[] columns, NpgsqlDbType[] formats)
    {
        // The signature, no flags and no header extension.
        _bytes.ResetWrittenCount();
        _bytes.Write<byte>([.. "PGCOPY\n"u8, 0xFF, .. "\r\n\0"u8, 0, 0, 0, 0, 0, 0, 0, 0]);
        foreach (var row in rows)
        {
            Put((short)columns.Length);
            for (var index = 0; index < columns.Length; index++)
            {
                Write(row[columns[index]], formats[index]);
            }

            if (_bytes.WrittenCount >= PieceLength)
            {
                yield return _bytes.WrittenMemory;
                _bytes.ResetWrittenCount();
            }
        }

        Put((short)-1);
        yield return _bytes.WrittenMemory;
    }

    private static long Microseconds(DateTime time) =>
        PostgreSqlLiterals.UsesInfinity switch
        {
            true when time == DateTime.MinValue => long.MinValue,
            true when time == DateTime.MaxValue => long.MaxValue,
            _ => (time - Epoch).Ticks / TimeSpan.TicksPerMicrosecond,
        };

    private static int Days(DateOnly date) =>
        PostgreSqlLiterals.UsesInfinity switch
        {
            true when date == DateOnly.MinValue => int.MinValue,
            true when date == DateOnly.MaxValue => int.MaxValue,
            _ => date.DayNumber - DateOnly.FromDateTime(Epoch).DayNumber,
        };

    private void Write(in SqlValue value, NpgsqlDbType format)
    {
        // Each value follows its length, which is known only afterwards.
        var start = _bytes.WrittenCount + sizeof(int);
        Put(-1);
        if (!value.IsNull)
        {
            WriteContent(value, format);
            var length = MemoryMarshal.AsMemory(_bytes.WrittenMemory).Span[(start - sizeof(int))..];
            BinaryPrimitives.WriteInt32BigEndian(length, _bytes.WrittenCount - start);
        }
    }

    private void WriteContent(in SqlValue value, NpgsqlDbType format)
    {
        switch (format)
        {
            case NpgsqlDbType.Boolean:
                Put(value.As<bool>() ? (byte)1 : (byte)0);
                break;
            case NpgsqlDbType.Smallint:
                Put((short)value.Integer);
                break;
            case NpgsqlDbType.Integer:
                Put((int)value.Integer);
                break;
            case NpgsqlDbType.Real:
                Put(BitConverter.SingleToInt32Bits(value.As<float>()));
                break;
            case NpgsqlDbType.Double:
                Put(BitConverter.DoubleToInt64Bits(value.As<double>()));
                break;
            case NpgsqlDbType.Bigint:
                Put(value.Integer);
                break;
            case NpgsqlDbType.Numeric:
                WriteNumeric(value.As<decimal>());
                break;
            case NpgsqlDbType.Bytea:
                _bytes.Write(value.Bytes);
                break;
            case NpgsqlDbType.Uuid:
                _ = value.As<Guid>().TryWriteBytes(_bytes.GetSpan(16), bigEndian: true, out var written);
                _bytes.Advance(written);
                break;
            case NpgsqlDbType.Date:
                Put(Days(value.As<DateOnly>()));
                break;
            case NpgsqlDbType.Timestamp or NpgsqlDbType.TimestampTz:
                Put(Microseconds(PostgreSqlLiterals.ToStoredTime(value, withZone: format == NpgsqlDbType.TimestampTz)));
                break;
            case NpgsqlDbType.Jsonb:
                // It starts with its format's version.
                Put((byte)1);
                Encoding.UTF8.GetBytes(value.Text, _bytes);
                break;
            default:
                Encoding.UTF8.GetBytes(value.Text, _bytes);
                break;
        }
    }

    // The count of digits in base 10,000, the weight of the first, the sign, the scale, and the digits.
    private void WriteNumeric(decimal number)
    {
        Span<int> bits = stackalloc int[4];
        Span<short> digits = stackalloc short[9];
        decimal.GetBits(number, bits);
        var rest = new UInt128((uint)bits[2], ((ulong)(uint)bits[1] << 32) | (uint)bits[0]);
        var count = 0;
        var fractionDigits = (number.Scale + 3) / 4;

        // The fraction is filled up to whole digits of that base.
        for (var scale = number.Scale; scale % 4 != 0; scale++)
        {
            rest *= 10;
        }

        while (rest != 0)
        {
            (rest, var digit) = UInt128.DivRem(rest, 10_000);
            digits[count++] = (short)digit;
        }

        Put((short)count);
        Put((short)(count - fractionDigits - 1));
        Put((short)(number < 0 ? 0x4000 : 0));
        Put((short)number.Scale);
        while (count > 0)
        {
            Put(digits[--count]);
        }
    }

    private void Put<T>(T number)
        where T : IBinaryInteger<T>
    {
        _ = number.TryWriteBigEndian(_bytes.GetSpan(sizeof(long)), out var written);
        _bytes.Advance(written);
    }
}
