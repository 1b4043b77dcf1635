using MapperGen.Infrastructure;

namespace MapperGen;

/// <summary>An entity's values during a write. What the rules change reaches the entity only once the write has succeeded.</summary>
internal abstract class RowValues(RowMap map)
{
    private readonly SqlValue[] _values = new SqlValue[map.Columns.Length];
    private readonly List<ColumnInfo> _changed = [];

    public RowMap Map => map;

    public abstract object Entity { get; }

    public SqlValue this[ColumnInfo column]
    {
        get => _values[column.Index];
        set
        {
            _values[column.Index] = value;
            _changed.Add(column);
        }
    }

    public static RowValues Of<T>(EntityMap<T> map, T entity)
    {
        var row = new Typed<T>(map, entity ?? throw new ArgumentNullException(nameof(entity)));
        foreach (var column in map.Columns)
        {
            // Bytes are copied, since the entity's own can be changed in place.
            var value = column.IsStored ? map.GetValue(entity, column.Index) : default;
            row._values[column.Index] = value is { Kind: ValueKind.Bytes, IsNull: false } ? SqlValue.Of([.. value.Bytes]) : value;
        }

        return row;
    }

    /// <summary>Whether a rule has given the column its value.</summary>
    public bool IsChanged(ColumnInfo column) => _changed.Contains(column);

    public SqlValue[] Key() => Array.ConvertAll(map.Keys, key => this[key].IsNull
        ? throw new ArgumentException($"{map.TypeName}.{key.Member} is null, and it is the key. Set it first.")
        : this[key]);

    /// <param name="undo">Is given, for each member, what puts its old value back.</param>
    public abstract void CopyChangesToEntity(Action<Action>? undo);

    private sealed class Typed<T>(EntityMap<T> map, T entity) : RowValues(map)
    {
        public override object Entity => entity!;

        public override void CopyChangesToEntity(Action<Action>? undo)
        {
            var map = (EntityMap<T>)Map;
            foreach (var column in _changed)
            {
                var restore = undo is null ? null : map.Remember(entity, column.Index);
                map.Assign(entity, column, this[column]);
                if (restore is not null)
                {
                    undo!(restore);
                }
            }
        }
    }
}
