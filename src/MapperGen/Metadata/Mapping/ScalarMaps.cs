using MapperGen.Core;
using MapperGen.Infrastructure;

namespace MapperGen.Metadata;

/// <summary>Reads the first column.</summary>
internal sealed class ScalarMap<TValue, TResult>(Codec<TValue> codec, Func<Row, ColumnInfo<TValue>, TResult> read)
    : RowMap<TResult>("the result", [new ColumnInfo<TValue>("", "", codec)])
{
    public override TResult Read(Row row) => read(row, (ColumnInfo<TValue>)Columns[0]);

    internal override int[] Match(ValueReader reader, string statement) => [0];
}

/// <summary>Reads the first column into a type that the generator never saw, as <c>db.Query&lt;int?&gt;</c> does.</summary>
internal sealed class BoxedScalarMap<T> : RowMap<T>
{
    private readonly Codec _codec;
    private readonly Type _type = Nullable.GetUnderlyingType(typeof(T)) ?? typeof(T);

    public BoxedScalarMap(Codec codec)
        : base("the result", [new ColumnInfo<string>("", "", Codecs.String)])
    {
        _codec = codec;
        ReadsSingles = codec.Kind == ValueKind.Single;
        ReadsFractions = codec.Kind is ValueKind.Double or ValueKind.Decimal;
    }

    public override T Read(Row row) =>
        row.GetBoxed(0, _codec) switch
        {
            null => default(T) is null ? default! : throw row.UnexpectedNull(Columns[0]),
            var number when _type.IsEnum && _codec.IsBuiltIn => (T)ToDeclaredMember(number),
            var value => (T)value,
        };

    internal override int[] Match(ValueReader reader, string statement) => [0];

    private object ToDeclaredMember(object number)
    {
        // An enum prints as a number just when it is neither a member nor a combination of flags.
        var member = Enum.ToObject(_type, number);
        var firstCharacter = member.ToString()![0];
        if (firstCharacter == '-' || char.IsAsciiDigit(firstCharacter))
        {
            throw new MappingException($"{_type} has no member with the value {number}. Declare it, or read the column as a number.");
        }

        return member;
    }
}

/// <summary>Reads columns in their stored form, as they would be bound.</summary>
internal sealed class StoredValuesMap(ColumnInfo[] columns) : RowMap<SqlValue[]>("the row", [])
{
    public override SqlValue[] Read(Row row)
    {
        var values = new SqlValue[columns.Length];
        for (var ordinal = 0; ordinal < values.Length; ordinal++)
        {
            var kind = columns[ordinal].Codec.Kind;
            var codec = Codecs.For(kind);
            values[ordinal] = row.GetBoxed(ordinal, codec) is { } value ? codec.EncodeBoxed(value) : SqlValue.Null(kind);
        }

        return values;
    }

    internal override int[] Match(ValueReader reader, string statement) => [];
}

internal sealed class PositionalMap<T>(ColumnInfo[] columns, Func<Row, ColumnInfo[], T> read) : RowMap<T>("the tuple", columns)
{
    public override T Read(Row row) => read(row, Columns);

    internal override int[] Match(ValueReader reader, string statement)
    {
        if (reader.FieldCount < Columns.Length)
        {
            throw new MappingException(
                $"{statement}: the tuple has {Columns.Length} elements, and the result only {reader.FieldCount} columns. Select one for each."
            );
        }

        return [.. Enumerable.Range(0, Columns.Length)];
    }
}
