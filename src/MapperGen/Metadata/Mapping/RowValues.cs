using MapperGen.Infrastructure;

namespace MapperGen.Metadata;

/// <summary>An entity's values during a write. What the rules change reaches the entity only once the write has succeeded.</summary>
internal abstract class RowValues(RowMap map)
{
    private readonly SqlValue[] _values = new SqlValue[map.Columns.Length];
    private List<ColumnInfo>? _changed;

    public RowMap Map => map;

    public abstract object Entity { get; }

    public bool HasChanges => _changed is [_, ..];

    public SqlValue this[ColumnInfo column]
    {
        get => _values[column.Index];
        set
        {
            _values[column.Index] = value;
            _changed ??= new(1);
            _changed.Add(column);
        }
    }

    /// <summary>Takes the entity's values, into <paramref name="spare"/> if there is one.</summary>
    public static RowValues Of<T>(EntityMap<T> map, T entity, RowValues? spare = null)
    {
        if (entity is null)
        {
            throw new ArgumentNullException(
                nameof(entity),
                $"A {map.TypeName} to write is null. Pass an entity, and leave nulls out of a batch."
            );
        }

        var row = (Typed<T>?)spare ?? new Typed<T>(map);
        row.Source = entity;
        row._changed?.Clear();
        foreach (var column in map.Columns)
        {
            try
            {
                // Bytes are copied, since the entity's own can be changed in place.
                var value = column.IsStored ? map.GetValue(entity, column.Index) : default;
                row._values[column.Index] = value is { Kind: ValueKind.Bytes, IsNull: false } ? SqlValue.Of([.. value.Bytes]) : value;
            }
            catch (MappingException error)
            {
                throw new MappingException($"{map.TypeName}.{column.Member}: {error.Message}", error.InnerException);
            }
        }

        return row;
    }

    /// <summary>Whether a rule has given the column its value.</summary>
    public bool IsChanged(ColumnInfo column) => _changed?.Contains(column) == true;

    public SqlValue[] Key()
    {
        var key = new SqlValue[map.Keys.Length];
        for (var index = 0; index < key.Length; index++)
        {
            key[index] = this[map.Keys[index]];
            if (key[index].IsNull)
            {
                throw new ArgumentException($"{map.TypeName}.{map.Keys[index].Member} is null, and it is the key. Set it first.");
            }
        }

        return key;
    }

    /// <param name="undo">Is given, for each member, what puts its old value back.</param>
    public abstract void CopyChangesToEntity(Action<Action>? undo);

    private sealed class Typed<T>(EntityMap<T> map) : RowValues(map)
    {
        public T Source { get; set; } = default!;

        public override object Entity => Source!;

        public override void CopyChangesToEntity(Action<Action>? undo)
        {
            if (_changed is null)
            {
                return;
            }

            var map = (EntityMap<T>)Map;
            foreach (var column in _changed)
            {
                var restore = undo is null ? null : map.Remember(Source, column.Index);
                map.Assign(Source, column, this[column]);
                if (restore is not null)
                {
                    undo!(restore);
                }
            }
        }
    }
}
