using MapperGen.Infrastructure;

namespace MapperGen.Core;

/// <summary>
/// Stores values that have no column as an interpolated string would: an enum as its number, and an unknown type not at all.
/// </summary>
internal sealed class ByTypeCodec<T>(Codec? stored) : Codec<T>(stored?.Kind ?? ValueKind.Unknown)
{
    /// <summary>The type's own codec, if it has one.</summary>
    public static Codec<T> Create()
    {
        var stored = Codecs.For(typeof(T));
        return stored as Codec<T> ?? new ByTypeCodec<T>(stored);
    }

    // A boxed number unboxes as an enum of that underlying type.
    internal override T Read(ValueReader reader, int ordinal) => (T)(stored?.ReadBoxed(reader, ordinal) ?? reader.GetValue(ordinal));

    private protected override SqlValue EncodeValue(T value) => Codecs.EncodeByType(value);

    private protected override SqlValue EncodeOther(object value) => Codecs.EncodeByType(value);
}
