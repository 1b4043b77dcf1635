using System.Buffers;
using System.Globalization;
using System.Text;
using MapperGen.Core;
using MapperGen.Infrastructure;
using MapperGen.Operations;

namespace MapperGen.MySql;

/// <summary>Rows as the file that <c>LOAD DATA</c> reads: values between tabs, and a row on each line.</summary>
internal sealed class LoadData : IDisposable
{
    /// <summary>Not a backslash, whose spelling in the statement would depend on the server's mode.</summary>
    public const char Escape = '^';

    private const int MaxScalarLength = 64;

    private static readonly SearchValues<char> Special = SearchValues.Create("^\t\n");

    private byte[] _bytes = ArrayPool<byte>.Shared.Rent(1 << 17);
    private int _length;

    public ReadOnlySpan<byte> Bytes => _bytes.AsSpan(0, _length);

    /// <summary>Whether a column of this type reads the text of such a value as it would read its literal.</summary>
    public static bool ReadsAsLiteral(ValueKind kind, string type) =>
        type switch
        {
            "tinyint" or "smallint" or "mediumint" or "int" or "bigint" => kind.IsInteger() || kind == ValueKind.Boolean,
            "decimal" => kind.IsInteger() || kind == ValueKind.Decimal,
            "double" or "float" => kind.IsInteger() || kind is ValueKind.Single or ValueKind.Double,
            "char" or "varchar" or "tinytext" or "text" or "mediumtext" or "longtext" => kind.IsInteger() || kind == ValueKind.String,
            "date" => kind == ValueKind.DateOnly,
            "datetime" => kind is ValueKind.DateTime or ValueKind.DateTimeOffset or ValueKind.DateOnly,
            "uuid" => kind == ValueKind.String,
            _ => false,
        };

    /// <summary>Replaces what it holds. False if a value has no safe spelling here.</summary>
    public bool TryWrite(BulkRows load)
    {
        _length = 0;
        foreach (var row in load.Rows)
        {
            for (var index = 0; index < load.Columns.Length; index++)
            {
                if (!TryAppend(row[load.Columns[index]]))
                {
                    _length = 0;
                    return false;
                }

                Append(index < load.Columns.Length - 1 ? "\t" : "\n");
            }
        }

        return true;
    }

    public void Dispose() => ArrayPool<byte>.Shared.Return(_bytes);

    private bool TryAppend(in SqlValue value) =>
        value.Kind switch
        {
            _ when value.IsNull => Append("^N"),
            ValueKind.String => AppendEscaped(value.Text),
            ValueKind.Boolean => Append(value.As<bool>() ? "1" : "0"),
            ValueKind.UInt64 => Format(value.As<ulong>()),
            ValueKind.Single => float.IsFinite(value.As<float>()) && Format((double)value.As<float>()),
            ValueKind.Double => double.IsFinite(value.As<double>()) && Format(value.As<double>()),
            ValueKind.Decimal => Format(value.As<decimal>()),
            ValueKind.DateTime => AppendTime(value.As<DateTime>()),
            ValueKind.DateTimeOffset => AppendTime(value.As<DateTimeOffset>().UtcDateTime),
            ValueKind.DateOnly => Format(value.As<DateOnly>(), "O"),
            _ => value.Kind.IsInteger() && Format(value.Integer),
        };

    private bool AppendTime(DateTime time)
    {
        Format(DateTime.SpecifyKind(time, DateTimeKind.Unspecified), "O");

        // The seventh digit would only be cut off with a note. A space takes the place of the T.
        _length--;
        _bytes[_length - "T00:00:00.000000".Length] = (byte)' ';
        return true;
    }

    private bool AppendEscaped(ReadOnlySpan<char> text)
    {
        while (text.IndexOfAny(Special) is >= 0 and var at)
        {
            Append(text[..at]);
            Append([Escape, text[at]]);
            text = text[(at + 1)..];
        }

        return Append(text);
    }

    private bool Append(ReadOnlySpan<char> text)
    {
        var room = Room(Encoding.UTF8.GetMaxByteCount(text.Length));
        _length += Encoding.UTF8.GetBytes(text, room);
        return true;
    }

    private bool Format<T>(T value, ReadOnlySpan<char> format = default)
        where T : IUtf8SpanFormattable
    {
        var fits = value.TryFormat(Room(MaxScalarLength), out var written, format, CultureInfo.InvariantCulture);
        _length += written;
        return fits;
    }

    private Span<byte> Room(int bytes)
    {
        if (_bytes.Length - _length < bytes)
        {
            var larger = ArrayPool<byte>.Shared.Rent(2 * (_length + bytes));
            _bytes.AsSpan(0, _length).CopyTo(larger);
            ArrayPool<byte>.Shared.Return(_bytes);
            _bytes = larger;
        }

        return _bytes.AsSpan(_length);
    }
}
