using MapperGen.Infrastructure;

namespace MapperGen;

/// <summary>One write, as a fill handler sees it.</summary>
public sealed class FillContext
{
    private readonly RowMap _map;
    private readonly FieldFill _occasion;

    internal FillContext(RowMap map, FieldFill occasion, DateTimeOffset now)
    {
        _map = map;
        _occasion = occasion;
        Now = now;
    }

    /// <summary>The entity's type.</summary>
    public Type EntityType => _map.RowType;

    /// <summary>Whether the update is a logical delete.</summary>
    public bool IsDelete => (_occasion & FieldFill.Delete) != 0;

    /// <summary>The time of the write, in UTC.</summary>
    public DateTimeOffset Now { get; }

    internal Dictionary<ColumnInfo, SqlValue> Offers { get; } = [];

    /// <summary>Offers a value to the member of this name. Nothing happens if the value is null, or the entity fills no such member on this occasion.</summary>
    /// <exception cref="MappingException">The value does not fit the member.</exception>
    public FillContext Set(string member, object? value)
    {
        if (value is not null && _map.Find(member) is { } column && (column.Fill & _occasion) != 0)
        {
            Offers[column] = _map.Encode(column, value, "A fill handler");
        }

        return this;
    }
}
