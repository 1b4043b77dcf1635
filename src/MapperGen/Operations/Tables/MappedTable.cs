using System.Collections.Concurrent;
using MapperGen.Execution;
using MapperGen.Infrastructure;
using MapperGen.Metadata;
using MapperGen.Querying;
using MapperGen.Sql;

namespace MapperGen.Operations;

/// <summary>One mapper's entity in one context: where every built-in statement starts.</summary>
internal sealed class MappedTable<T>(ContextServices services, EntityMap<T> map, string mapper, Handling? handling)
{
    private readonly ConcurrentDictionary<(string Method, StatementKind Kind), Statement> _statements = new();

    public ContextServices Services => services;

    public EntityMap<T> Map => map;

    public KeyedCommands Keyed { get; } = new(map, services.Rules);

    /// <summary>Whether routing looks at a statement's conditions.</summary>
    public bool IsSharded => ShardKey is not null;

    private ColumnInfo? ShardKey => services.Executor.Router.IsCustom ? map.Table!.ShardKey : null;

    /// <summary>Routes a statement on the rows of a query. An entity's own shard key counts first.</summary>
    public Call Route(string method, StatementKind kind, QueryModel? query, RowValues? row = null) =>
        Route(method, kind, FindShardKeys(query, row));

    public Call Route(string method, StatementKind kind, IEnumerable<RowValues> rows) =>
        Route(method, kind, ShardKey is { } column ? rows.Select(row => ShardKeys.Of(row, column)).ToArray() : null);

    /// <summary>The entities' values, which are taken only if a router asks.</summary>
    public IEnumerable<RowValues> LazyRows(IEnumerable<T> entities) => entities.Select(entity => RowValues.Of(map, entity));

    /// <summary>For questions about a query that are asked before it has a source.</summary>
    public SelectStatement Unrouted(QueryModel query)
    {
        var dialect = services.Executor.Sources.Default.Primary.Database.Dialect;
        return new(query, map, new QueryScope(SqlBuilder.Rent(dialect), services.Rules));
    }

    public QueryScope NewScope(Call call) => new(call.NewSql(), services.Rules);

    /// <summary>The columns that a lambda names, each of which must be <paramref name="allowed"/>.</summary>
    public HashSet<ColumnInfo> Choose(string method, Func<Columns<T>, Column[]> choose, Func<ColumnInfo, bool> allowed)
    {
        var chosen = new HashSet<ColumnInfo>();
        foreach (var column in choose(new Columns<T>(new TableSlot())))
        {
            var own = column.Operand is MappedOperand mapped ? map.Own(mapped.Column) : null;
            if (own is null || !allowed(own))
            {
                throw new ArgumentException($"{method} can be given only these members of {map.TypeName}: {map.MemberNames(allowed)}.");
            }

            chosen.Add(own);
        }

        return chosen;
    }

    /// <summary>Some columns of the only row that fits, in their stored form; null if there is no such row.</summary>
    public async ValueTask<SqlValue[]?> ReadStoredAsync(Call call, QueryModel query, ColumnInfo[] columns, Io io)
    {
        var rows = await ListStoredAsync(call, query, columns, io).ConfigureAwait(false);
        return call.Only(rows, required: false);
    }

    public ValueTask<List<SqlValue[]>> ListStoredAsync(Call call, QueryModel query, ColumnInfo[] columns, Io io)
    {
        var select = new SelectStatement(query, map, NewScope(call));
        select.Selection.Items.Clear();
        select.Selection.Items.AddRange(columns.Select(column => new Column(select.Scope.Root[column])));
        return call.ListAsync(select.Build(), new StoredValuesMap(columns), io);
    }

    private object?[]? FindShardKeys(QueryModel? query, RowValues? row)
    {
        if (ShardKey is not { } column)
        {
            return null;
        }

        if (row is not null && ShardKeys.Of(row, column) is { } key)
        {
            return [key];
        }

        return query is null ? null : ShardKeys.Of(query, Unrouted(query).Scope, column);
    }

    private Call Route(string method, StatementKind kind, object?[]? shardKeys)
    {
        var statement = _statements.GetOrAdd((method, kind), static (key, table) => table.Describe(key.Method, key.Kind), this);
        return services.Route(statement, shardKeys);
    }

    private Statement Describe(string method, StatementKind kind) =>
        new($"{mapper}.{method}", kind) { IsBuiltIn = true, Handling = handling };
}
