using MapperGen.Core;
using MapperGen.Infrastructure;

namespace MapperGen.Metadata;

/// <summary>Reads columns as objects. Those that belong to the entity, if there is one, come in their members' types, the same on every database.</summary>
internal abstract class UntypedMap<T> : RowMap<T>
{
    private readonly RowMap? _entity;

    protected UntypedMap(RowMap? entity)
        : base("the result", [])
    {
        _entity = entity;
        ReadsSingles = entity?.ReadsSingles ?? false;
    }

    internal override int[] Match(ValueReader reader, string statement) => [];

    protected object? Get(Row row, int ordinal, string name) =>
        row.GetBoxed(ordinal, _entity?.Find(name) is { } column && column.Name == name ? column.Codec : null);
}

internal sealed class DictionaryMap(RowMap? entity) : UntypedMap<Dictionary<string, object?>>(entity)
{
    public override Dictionary<string, object?> Read(Row row)
    {
        var values = new Dictionary<string, object?>(row.Reader.FieldCount, StringComparer.OrdinalIgnoreCase);
        for (var ordinal = 0; ordinal < row.Reader.FieldCount; ordinal++)
        {
            var name = row.Reader.GetName(ordinal);
            if (!values.ContainsKey(name))
            {
                values.Add(name, Get(row, ordinal, name));
            }
        }

        return values;
    }
}

internal sealed class FirstColumnMap(RowMap? entity) : UntypedMap<object?>(entity)
{
    public override object? Read(Row row) => Get(row, 0, row.Reader.GetName(0));
}
