using MapperGen.Infrastructure;

namespace MapperGen;

/// <summary>An entity's values during a write. What the rules change reaches the entity only once the write has succeeded.</summary>
internal sealed class RowValues
{
    private readonly SqlValue[] _values;
    private List<ColumnInfo>? _changed;

    private RowValues(RowMap map)
    {
        Map = map;
        _values = new SqlValue[map.Columns.Length];
    }

    public RowMap Map { get; }

    public SqlValue this[ColumnInfo column]
    {
        get => _values[column.Index];
        set
        {
            _values[column.Index] = value;
            (_changed ??= []).Add(column);
        }
    }

    public static RowValues Of<T>(EntityMap<T> map, T entity)
    {
        if (entity is null)
        {
            throw new ArgumentNullException(nameof(entity));
        }

        var row = new RowValues(map);
        foreach (var column in map.Columns)
        {
            row._values[column.Index] = column.IsStored ? map.GetValue(entity, column.Index) : default;
        }

        return row;
    }

    public SqlValue[] Key() => Array.ConvertAll(Map.Keys, key => this[key].IsNull
        ? throw new ArgumentException($"{Map.TypeName}.{key.Member} is null, and it is the key. Set it first.")
        : this[key]);

    public void CopyChangesTo<T>(T entity)
    {
        foreach (var column in _changed ?? [])
        {
            ((EntityMap<T>)Map).Assign(entity, column, this[column]);
        }
    }
}
