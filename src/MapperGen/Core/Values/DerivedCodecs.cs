using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using MapperGen.Infrastructure;

namespace MapperGen.Core;

/// <summary>Stores an enum as its name or as a declared value.</summary>
internal sealed class LabelledEnumCodec<TEnum, TColumn> : Codec<TEnum>
    where TEnum : struct, Enum
    where TColumn : notnull
{
    private readonly Codec<TColumn> _column;
    private readonly Dictionary<TEnum, TColumn> _labels = [];
    private readonly Dictionary<TColumn, TEnum> _members = [];

    public LabelledEnumCodec(Codec<TColumn> column, (TEnum Member, TColumn Label)[] labels)
        : base(column.Kind)
    {
        _column = column;
        foreach (var (member, label) in labels)
        {
            _labels.TryAdd(member, label);
            _members.TryAdd(label, member);
        }
    }

    // An enum stored by name and the same enum stored by declared texts share this class, so only their labels tell them apart.
    internal override bool EncodesLike(Codec other) =>
        other == this || (other is LabelledEnumCodec<TEnum, TColumn> labelled && _labels.SequenceEqual(labelled._labels));

    internal override TEnum Read(ValueReader reader, int ordinal)
    {
        var label = _column.Read(reader, ordinal);
        if (!_members.TryGetValue(label, out var member))
        {
            throw new OverflowException($"{typeof(TEnum)} stores only these: {string.Join(", ", _members.Keys)}.");
        }

        return member;
    }

    private protected override SqlValue EncodeValue(TEnum value) =>
        _labels.TryGetValue(value, out var label)
            ? _column.Encode(label)
            : throw new MappingException(
                $"{typeof(TEnum)} has no member with the value {value}, so there is nothing to store for it. Use a declared member."
            );

    // The stored form comes first, so that a request can use the words that the database holds.
    private protected override SqlValue EncodeOther(object value)
    {
        // A member of another enum must not match by its name.
        var text = value is Enum ? null : Coerce.ToText(value);
        foreach (var (label, member) in _members)
        {
            if (Coerce.ToText(label) == text)
            {
                return EncodeValue(member);
            }
        }

        foreach (var member in _labels.Keys)
        {
            if (string.Equals(member.ToString(), text, StringComparison.OrdinalIgnoreCase))
            {
                return EncodeValue(member);
            }
        }

        throw new InvalidCastException($"The value is no member of {typeof(TEnum)}.");
    }
}

/// <summary>Stores a strongly typed id as the value inside it.</summary>
internal sealed class WrappedCodec<TModel, TColumn>(Codec<TColumn> column, Func<TModel, TColumn> unwrap, Func<TColumn, TModel> wrap)
    : Codec<TModel>(column.Kind)
{
    internal override TModel Read(ValueReader reader, int ordinal) => wrap(column.Read(reader, ordinal));

    private protected override SqlValue EncodeValue(TModel value) => column.Encode(unwrap(value));

    private protected override SqlValue EncodeOther(object value) => column.EncodeBoxed(value);
}

/// <summary>Stores an object as JSON text.</summary>
internal sealed class JsonCodec<T>(JsonSerializerContext context) : Codec<T>(ValueKind.String)
{
    private JsonTypeInfo<T> Contract => field ??= (JsonTypeInfo<T>)context.GetTypeInfo(typeof(T))!;

    internal override T Read(ValueReader reader, int ordinal) => JsonSerializer.Deserialize(reader.GetString(ordinal), Contract)!;

    private protected override SqlValue EncodeValue(T value) => SqlValue.Of(JsonSerializer.Serialize(value, Contract));

    private protected override SqlValue EncodeOther(object value) => Codecs.String.EncodeBoxed(value);
}
