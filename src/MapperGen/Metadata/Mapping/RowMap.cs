using System.ComponentModel;
using MapperGen.Core;
using MapperGen.Sql;
using MapperGen.Sql.Syntax;

namespace MapperGen.Infrastructure;

/// <summary>The members of a type that rows are read into.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class RowMap
{
    private readonly Dictionary<string, ColumnInfo> _byExactName = new(StringComparer.Ordinal);
    private readonly Dictionary<string, ColumnInfo> _byLooseName = new(NameComparer.Instance);

    private protected RowMap(string typeName, TableInfo? table, ColumnInfo[] columns)
    {
        TypeName = typeName;
        Table = table;
        Columns = columns;
        Keys = Array.FindAll(columns, column => column.IsKey);
        ReadsSingles = Array.Exists(columns, column => column.Codec.Kind == ValueKind.Single);
        ReadsFractions = Array.Exists(columns, column => column.Codec.Kind is ValueKind.Double or ValueKind.Decimal);
        for (var index = 0; index < columns.Length; index++)
        {
            columns[index].Index = index;
            _byExactName.TryAdd(columns[index].Name, columns[index]);
            _byLooseName.TryAdd(columns[index].Name, columns[index]);
        }

        // A column's name beats another member's name.
        foreach (var column in columns)
        {
            _byExactName.TryAdd(column.Member, column);
            _byLooseName.TryAdd(column.Member, column);
        }
    }

    internal string TypeName { get; }

    internal abstract Type RowType { get; }

    /// <summary>Null unless the type is an entity.</summary>
    internal TableInfo? Table { get; }

    internal ColumnInfo[] Columns { get; }

    internal ColumnInfo[] Keys { get; }

    /// <summary>False for a single value or a dictionary.</summary>
    internal virtual bool HasMembers => Columns is [{ Member.Length: > 0 }, ..];

    /// <summary>False for a map that is made for one call, or matches nothing by name.</summary>
    internal virtual bool IsGenerated => HasMembers;

    internal virtual bool ReadsSingles { get; private protected init; }

    /// <inheritdoc cref="Command.ReadsFractions"/>
    internal bool ReadsFractions { get; private protected init; }

    /// <summary>Finds a member by its own name or its column's, ignoring case and underscores.</summary>
    internal virtual ColumnInfo? Find(string name) => _byExactName.GetValueOrDefault(name) ?? _byLooseName.GetValueOrDefault(name);

    /// <summary>This map's column for the same member. Two projects can map one type, each with its own names.</summary>
    internal ColumnInfo Own(ColumnInfo column)
    {
        if (column.Index < Columns.Length && Columns[column.Index] == column)
        {
            return column;
        }

        return Array.Find(Columns, own => own.Member == column.Member) ?? column;
    }

    internal abstract object? ReadBoxed(Row row);

    /// <summary>Converts a value that <paramref name="source"/> gave for a column.</summary>
    internal SqlValue Encode(ColumnInfo column, object value, string source)
    {
        try
        {
            return column.Codec.EncodeBoxed(value);
        }
        catch (Exception error) when (Coerce.IsRefusal(error))
        {
            throw new MappingException(
                $"{source} gave a {value.GetType()} that does not fit {TypeName}.{column.Member}. Give a {column.Codec.ModelType}, or widen the member.",
                error
            );
        }
    }

    /// <summary>Says which result column each member is read from; -1 for none.</summary>
    internal virtual int[] Match(ValueReader reader, string statement)
    {
        var ordinals = new int[Columns.Length];
        Array.Fill(ordinals, -1);
        var matched = false;

        // Backwards, so that the first of two columns with one name wins.
        for (var ordinal = reader.FieldCount - 1; ordinal >= 0; ordinal--)
        {
            if (Find(reader.GetName(ordinal)) is { } column)
            {
                ordinals[column.Index] = ordinal;
                matched = true;
            }
        }

        if (!matched)
        {
            throw new MappingException(
                $"{statement}: no column of the result matches a member of {TypeName}. Name the columns, with AS if need be, after its members: {MemberNames()}."
            );
        }

        return ordinals;
    }

    internal string MemberNames(Func<ColumnInfo, bool>? filter = null) =>
        string.Join(", ", Columns.Where(filter ?? (_ => true)).Select(column => column.Member));
}

/// <summary>Makes a <typeparamref name="T"/> from a row. The generator writes one for each type.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class RowMap<T> : RowMap
{
    /// <summary>Describes a type that has no table.</summary>
    protected RowMap(string typeName, ColumnInfo[] columns)
        : base(typeName, null, columns) { }

    private protected RowMap(string typeName, TableInfo table, ColumnInfo[] columns)
        : base(typeName, table, columns) { }

    internal sealed override Type RowType => typeof(T);

    /// <summary>Reads the current row.</summary>
    public abstract T Read(Row row);

    internal virtual void AddTo(List<T> items, Row row) => items.Add(Read(row));

    internal sealed override object? ReadBoxed(Row row) => Read(row);
}

/// <summary>Also takes an entity apart, for writes.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class EntityMap<T> : RowMap<T>
{
    private int[]? _allFirst;

    /// <summary>Describes an entity.</summary>
    protected EntityMap(string typeName, TableInfo table, ColumnInfo[] columns)
        : base(typeName, table, columns) { }

    /// <summary>The value of the member at <paramref name="column"/>.</summary>
    public abstract SqlValue GetValue(T entity, int column);

    /// <summary>Stores a value that the runtime or the database gave to the member at <paramref name="column"/>.</summary>
    public virtual void SetValue(T entity, int column, Row row) { }

    /// <summary>What gives such a member its present value again.</summary>
    public virtual Action? Remember(T entity, int column) => null;

    /// <summary>The result of <see cref="Remember"/>.</summary>
    protected static Action Restorer<TValue>(TValue value, Action<TValue> store) => () => store(value);

    /// <summary>Stores a value in its database form, which the member's codec turns back.</summary>
    internal void Assign(T entity, ColumnInfo column, in SqlValue value)
    {
        // The row has one column, so every member's ordinal is zero.
        _allFirst ??= new int[Columns.Length];
        SetValue(entity, column.Index, new Row(new SingleValue(value.Box()), this, TypeName, _allFirst));
    }
}

/// <summary>An entity that has a key.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class EntityMap<T, TKey>(string typeName, TableInfo table, ColumnInfo[] columns) : EntityMap<T>(typeName, table, columns)
{
    /// <summary>The value of each key column, in order.</summary>
    public abstract SqlValue[] EncodeKey(TKey key);
}
