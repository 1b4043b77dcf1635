using System.ComponentModel;
using System.Globalization;
using System.Runtime.CompilerServices;

namespace MapperGen.Infrastructure;

/// <summary>A value on its way to the database: typed, even when null, and not boxed.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct SqlValue
{
    private readonly object? _reference;
    private readonly Guid _bits; // Sixteen bytes, enough for every value type that we store.
    private readonly byte _kind;
    private readonly bool _hasValue;

    private SqlValue(ValueKind kind, bool hasValue, object? reference, Guid bits)
    {
        _kind = (byte)kind;
        _hasValue = hasValue;
        _reference = reference;
        _bits = bits;
    }

    internal ValueKind Kind => (ValueKind)_kind;

    internal bool IsNull => !_hasValue;

    /// <summary>Null, zero, an empty Guid or empty text: what a key holds before it is assigned.</summary>
    internal bool IsUnset => _reference is null ? _bits == default : _reference is "";

    /// <summary>The value of every integer kind. A <see cref="ulong"/> keeps its bits.</summary>
    internal long Integer => As<long>();

    internal string Text => (string)_reference!;

    internal byte[] Bytes => (byte[])_reference!;

    /// <summary>Roughly the most bytes that it takes to send.</summary>
    internal int Size =>
        40
        + _reference switch
        {
            string text => 3 * text.Length,
            byte[] bytes => bytes.Length,
            _ => 0,
        };

    internal static SqlValue Null(ValueKind kind) => new(kind, false, null, default);

    internal static SqlValue Of(long value) => Of(ValueKind.Int64, value);

    internal static SqlValue Of(byte[] value) => new(ValueKind.Bytes, true, value, default);

    internal static SqlValue Of(string value)
    {
        RequireWellFormed(value);
        return new(ValueKind.String, true, value, default);
    }

    internal static SqlValue Of<T>(ValueKind kind, T value)
        where T : unmanaged
    {
        Guid bits = default;
        Unsafe.WriteUnaligned(ref Unsafe.As<Guid, byte>(ref bits), value);
        return new(kind, true, null, bits);
    }

    internal T As<T>()
        where T : unmanaged => Unsafe.ReadUnaligned<T>(ref Unsafe.As<Guid, byte>(ref Unsafe.AsRef(in _bits)));

    internal bool SameAs(SqlValue other) => IsNull == other.IsNull && ToInvariantText() == other.ToInvariantText();

    /// <summary>The value as an object. Integers come as <see cref="long"/>, or as <see cref="ulong"/>.</summary>
    internal object? Box() =>
        Kind switch
        {
            _ when IsNull => null,
            ValueKind.Boolean => As<bool>(),
            ValueKind.UInt64 => As<ulong>(),
            ValueKind.Single => As<float>(),
            ValueKind.Double => As<double>(),
            ValueKind.Decimal => As<decimal>(),
            ValueKind.String or ValueKind.Bytes => _reference,
            ValueKind.Guid => As<Guid>(),
            ValueKind.DateTime => As<DateTime>(),
            ValueKind.DateTimeOffset => As<DateTimeOffset>(),
            ValueKind.DateOnly => As<DateOnly>(),
            ValueKind.TimeOnly => As<TimeOnly>(),
            ValueKind.TimeSpan => As<TimeSpan>(),
            _ => Integer,
        };

    /// <summary>The value as text that loses nothing and depends on no culture.</summary>
    internal string ToInvariantText() =>
        Box() switch
        {
            null => "NULL",
            byte[] bytes => Convert.ToHexString(bytes),
            IFormattable time when Kind is >= ValueKind.DateTime and <= ValueKind.TimeOnly => time.ToString(
                "O",
                CultureInfo.InvariantCulture
            ),
            var other => Convert.ToString(other, CultureInfo.InvariantCulture)!,
        };

    // Drivers replace half a surrogate pair with U+FFFD, and so would store other text than they were given.
    private static void RequireWellFormed(ReadOnlySpan<char> text)
    {
        while (text.IndexOfAnyInRange('\uD800', '\uDFFF') is >= 0 and var at)
        {
            if (at + 1 == text.Length || !char.IsSurrogatePair(text[at], text[at + 1]))
            {
                throw new MappingException(
                    "A text value holds half of a surrogate pair, which is not valid Unicode. Cut text between characters, or store it as bytes."
                );
            }

            text = text[(at + 2)..];
        }
    }
}
