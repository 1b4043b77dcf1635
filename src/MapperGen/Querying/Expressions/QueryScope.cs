using MapperGen.Core;
using MapperGen.Infrastructure;
using MapperGen.Sql;

namespace MapperGen.Querying;

/// <summary>The tables that a query's columns can belong to while its SQL is written. A subquery's scope sees its parent's.</summary>
/// <param name="sql">Where the SQL goes.</param>
/// <param name="rules">The filters of each table.</param>
/// <param name="handWritten">Whether a string column may be any plain name, as a hand-written statement can join what it likes.</param>
/// <param name="outer">The enclosing query's scope.</param>
internal sealed class QueryScope(SqlBuilder sql, TableRules rules, bool handWritten = false, QueryScope? outer = null)
{
    private readonly List<ScopedTable> _tables = new(1);

    /// <summary>For each wrapper whose conditions this query has borrowed, the table that its columns mean here.</summary>
    private Dictionary<TableSlot, TableSlot>? _borrowed;

    public SqlBuilder Sql => sql;

    public TableRules Rules => rules;

    public bool IsHandWritten => handWritten;

    public ScopedTable Root => _tables[0];

    public IReadOnlyList<ScopedTable> Tables => _tables;

    /// <summary>How many queries enclose this one.</summary>
    public int Level { get; } = Nesting.Check(outer?.Level + 1 ?? 0);

    public ScopedTable Add(TableSlot slot, RowMap map, string? alias)
    {
        _tables.Add(new ScopedTable(slot, map, alias));
        return _tables[^1];
    }

    /// <summary>Appends text and returns this scope, for what is written next.</summary>
    public QueryScope Then(string text)
    {
        sql.Append(text);
        return this;
    }

    public QueryScope Nested() => new(sql, rules, handWritten: false, this);

    /// <summary>A scope with the same tables, which writes a statement of its own.</summary>
    public QueryScope Draft()
    {
        var draft = new QueryScope(SqlBuilder.Rent(sql.Dialect), rules, handWritten) { _borrowed = _borrowed };
        draft._tables.AddRange(_tables);
        return draft;
    }

    /// <summary>Lets the columns of <paramref name="lender"/> mean those of <paramref name="own"/>, and returns this scope.</summary>
    public QueryScope Borrowing(TableSlot lender, TableSlot own)
    {
        _borrowed ??= [];
        _borrowed[lender] = OwnSlot(own);
        return this;
    }

    public ResolvedColumn Resolve(TableSlot slot, ColumnInfo column)
    {
        for (var scope = this; scope is not null; scope = scope.Outer)
        {
            var own = scope.OwnSlot(slot);
            foreach (var table in scope._tables)
            {
                if (table.Slot == own)
                {
                    // Inside a subquery, a bare name could be taken for one of its own columns.
                    return new(table, table.Map.Own(column), table.Alias, QualifyByTable: scope != this && table.Alias is null);
                }
            }
        }

        throw new ArgumentException(
            $"The column {column.Member} belongs to another query. Use the parameter of this wrapper's own lambda."
        );
    }

    /// <summary>Null for a name that only a hand-written statement can know.</summary>
    public ResolvedColumn? Resolve(SqlName name)
    {
        var table = FindTable(name.Qualifier);
        if (table?.Map.Find(name.Name) is { IsStored: true } column)
        {
            var qualifier = handWritten ? name.Qualifier ?? table.Alias : table.Alias;
            return new(table, column, qualifier);
        }

        if (handWritten)
        {
            return null;
        }

        if (table is null)
        {
            throw new ArgumentException(
                $"The query has no table with the alias '{name.Qualifier}'. Write '{name.Name}' alone, or name the table with Alias()."
            );
        }

        throw new ArgumentException(
            $"{table.Map.TypeName} has no column '{name.Name}'. Use one of: {table.Map.MemberNames(column => column.IsStored)}."
        );
    }

    public void Write(ResolvedColumn column)
    {
        if (!column.Info.IsStored)
        {
            throw new ArgumentException(
                $"{column.Table.Map.TypeName}.{column.Info.Member} has no column. Remove Exist = false from it, or use another member."
            );
        }

        if (column.QualifyByTable)
        {
            var map = column.Table.Map;
            sql.AppendName(map.Table is null ? map.TypeName : rules.NameOf(map)).Append('.');
        }
        else
        {
            sql.AppendQualifier(column.Qualifier);
        }

        sql.AppendName(column.Info.Name);
    }

    /// <summary>Writes the name of an entity's table.</summary>
    public SqlBuilder WriteTable(RowMap map)
    {
        if (map.Table!.Schema is { } schema)
        {
            sql.AppendName(schema).Append('.');
        }

        return sql.AppendName(rules.NameOf(map));
    }

    /// <summary>Writes an operand as the database should compare and sort it.</summary>
    public void WriteSortKey(Operand operand, ValueKind kind)
    {
        var template = sql.Dialect.FunctionTemplate(SqlFunction.SortKey, kind);
        if (template == "{0}")
        {
            operand.Write(this);
        }
        else
        {
            WriteTemplate(template, operand, null);
        }
    }

    public void WriteTemplate(string template, Operand first, Operand? second) =>
        sql.AppendTemplate(template, argument => (argument == 0 ? first : second!).WriteArgument(this));

    private QueryScope? Outer => outer;

    private ScopedTable? FindTable(string? qualifier)
    {
        if (qualifier is null)
        {
            return Root;
        }

        var named = _tables.Find(table =>
            string.Equals(table.Alias ?? table.Map.Table?.Name, qualifier, StringComparison.OrdinalIgnoreCase)
        );

        // Hand-written SQL may have given the table an alias that the wrapper was not told.
        var mayBeRoot = handWritten && Root.Alias is null;
        return named ?? (mayBeRoot ? Root : null);
    }

    private TableSlot OwnSlot(TableSlot slot) => _borrowed?.GetValueOrDefault(slot) ?? slot;
}

internal sealed record ScopedTable(TableSlot Slot, RowMap Map, string? Alias)
{
    public MappedOperand this[ColumnInfo column] => new(Slot, column);
}

internal readonly record struct ResolvedColumn(ScopedTable Table, ColumnInfo Info, string? Qualifier, bool QualifyByTable = false);
