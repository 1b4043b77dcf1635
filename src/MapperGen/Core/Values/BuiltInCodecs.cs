using System.Numerics;
using MapperGen.Infrastructure;

namespace MapperGen.Core;

/// <summary>Integers of every width are read wide and narrowed with a check, whatever the column's own width.</summary>
internal sealed class IntegerCodec<T>(ValueKind kind) : Codec<T>(kind)
    where T : struct, IBinaryInteger<T>
{
    internal override bool IsBuiltIn => true;

    internal override T Read(ValueReader reader, int ordinal) =>
        Kind == ValueKind.UInt64 ? T.CreateChecked(Coerce.ToUInt64(reader.GetValue(ordinal))) : T.CreateChecked(reader.GetInt64(ordinal));

    private protected override SqlValue EncodeValue(T value) => SqlValue.Of(Kind, long.CreateTruncating(value));

    private protected override SqlValue EncodeOther(object value) =>
        EncodeValue(Kind == ValueKind.UInt64 ? T.CreateChecked(Coerce.ToUInt64(value)) : T.CreateChecked(Coerce.ToInt64(value)));
}

/// <summary>Without <paramref name="read"/>, the driver's own value is coerced.</summary>
internal sealed class DelegateCodec<T>(ValueKind kind, Func<ValueReader, int, T>? read, Func<object, T> coerce, Func<T, SqlValue> encode)
    : Codec<T>(kind)
{
    internal override bool IsBuiltIn => true;

    internal override T Read(ValueReader reader, int ordinal) => read is null ? coerce(reader.GetValue(ordinal)) : read(reader, ordinal);

    private protected override SqlValue EncodeValue(T value) => encode(value);

    private protected override SqlValue EncodeOther(object value) => encode(coerce(value));
}
