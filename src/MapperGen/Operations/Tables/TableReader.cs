using MapperGen.Execution;
using MapperGen.Infrastructure;
using MapperGen.Metadata;
using MapperGen.Querying;
using MapperGen.Sql;

namespace MapperGen.Operations;

/// <summary>The built-in reads. Mappers and chains are thin fronts to it.</summary>
internal sealed class TableReader<T>(MappedTable<T> table)
{
    public MappedTable<T> Table => table;

    public EntityMap<T> Map => table.Map;

    public RowMap<Dictionary<string, object?>> Dictionaries => field ??= new DictionaryMap(Map);

    public RowMap<object?> FirstColumn => field ??= new FirstColumnMap(Map);

    public async ValueTask<List<TResult>> ListAsync<TResult>(string method, QueryModel query, RowMap<TResult> result, Io io)
    {
        var (call, select) = Start(method, query, result);
        return await call.ListAsync(select.Ordered(stable: false).Build(), result, io).ConfigureAwait(false);
    }

    /// <summary>The only row. Two are enough to tell that there are several.</summary>
    public async ValueTask<TResult?> OneAsync<TResult>(string method, QueryModel query, RowMap<TResult> result, Io io)
    {
        var (call, select) = Start(method, query, result);
        return await call.OneAsync(select.Ordered(stable: false).Take(2).Build(), result, io).ConfigureAwait(false);
    }

    public async ValueTask<T?> ByKeyAsync(string method, SqlValue[] key, Io io)
    {
        // Only a router needs the query, so the usual call does not pay for one.
        var query = table.IsSharded ? KeyQueries.Find(Map, key) : null;
        var call = table.Route(method, StatementKind.Select, query);
        return await call.OneAsync(SelectByKey(call, key), Map, io).ConfigureAwait(false);
    }

    public async ValueTask<TResult?> FirstAsync<TResult>(string method, QueryModel query, RowMap<TResult> result, Io io)
    {
        var (call, select) = Start(method, query, result);
        var command = select.Ordered(stable: true).Take(1).Build();
        var rows = await call.ListAsync(command, result, io, take: 1).ConfigureAwait(false);
        return rows is [var first] ? first : default;
    }

    public async ValueTask<bool> AnyAsync(string method, QueryModel query, Io io)
    {
        var (call, select) = Start(method, query, FirstColumn);
        if (query.Selection.Length == 0 && !query.MergesRows && select.TakesOrder)
        {
            select.Selection.Replace(new Column(RawOperand.One));
        }

        var rows = await call.ListAsync(select.Take(1).Build(), RowMaps.FirstColumn, io, take: 1).ConfigureAwait(false);
        return rows.Count == 1;
    }

    public async ValueTask<long> CountAsync(string method, QueryModel query, Io io)
    {
        var (call, select) = Start(method, query, FirstColumn);
        return await new Pager(call, select.Build()).CountAsync(io).ConfigureAwait(false);
    }

    public async ValueTask<Page<TResult>> PageAsync<TResult>(
        string method,
        QueryModel query,
        PageRequest page,
        RowMap<TResult> result,
        Io io
    )
    {
        ArgumentNullException.ThrowIfNull(page);
        var (call, select) = Start(method, query, result);

        // A limit picks its rows by the wrapper's order, so the request's can apply only around it.
        var ordersOutside = query.Limit is not null || query.Last is not null;
        if (!ordersOutside)
        {
            foreach (var order in page.Orders)
            {
                select.Order.Add(select.Selection.OperandOf(order, result), order.Ascending);
            }
        }

        var pager = new Pager(call, select.Ordered(stable: true).Build());
        var outerOrders = ordersOutside ? page.Orders : [];
        return await pager.PageAsync(page, outerOrders, result, table.Services.Paging, ownCount: null, io).ConfigureAwait(false);
    }

    /// <summary>One value worked out from all the rows that the query would return.</summary>
    public async ValueTask<TResult> AggregateAsync<TResult>(
        SqlFunction function,
        QueryModel query,
        Operand value,
        RowMap<TResult> result,
        Io io
    )
    {
        var method = function.ToString();
        if (query.MergesRows)
        {
            throw new ArgumentException(
                $"{method} works on rows, and this query has groups or is distinct. Select the aggregate instead: Select(u => [u.Age.Max().As(...)])."
            );
        }

        var (call, select) = Start(method, query, result);
        if (query is { Limit: null, Last: null, Lock: null })
        {
            select.Selection.Replace(new Column(new FunctionOperand(function, null, value)));
            return (await call.OneAsync(select.Build(), result, io).ConfigureAwait(false))!;
        }

        // A limit or a lock must apply to the rows and not to the aggregate, so they are selected in a derived table.
        select.Ordered(stable: false).Selection.Replace(new Column(value, DerivedValue.Name));
        select.WritePrefix();
        new FunctionOperand(function, null, new DerivedValue(value)).Write(select.Scope.Then("SELECT "));
        select.Scope.Then(" FROM (");
        select.WriteBody();
        var command = select.Scope.Sql.Append(") mg_rows").BuildQuery();
        return (await call.OneAsync(command, result, io).ConfigureAwait(false))!;
    }

    // Streams build their SQL at once, so they keep the transaction and the tenant of the code that made them.
    public IEnumerable<TResult> Stream<TResult>(string method, QueryModel query, RowMap<TResult> result)
    {
        var (call, select) = Start(method, query, result);
        return call.Stream(select.Ordered(stable: false).Build(), result);
    }

    public IAsyncEnumerable<TResult> StreamAsync<TResult>(string method, QueryModel query, RowMap<TResult> result, CancellationToken token)
    {
        var (call, select) = Start(method, query, result);
        return call.StreamAsync(select.Ordered(stable: false).Build(), result, isAsync: true, token);
    }

    public Codec? CodecOfFirstColumn(QueryModel query)
    {
        var select = table.Unrouted(query);
        return select.Selection.Items[0].Operand.CodecIn(select.Scope);
    }

    public (Call Call, SelectStatement Select) Start(string method, QueryModel query, RowMap result)
    {
        var call = table.Route(method, StatementKind.Select, query);
        return (call, Start(call, query, result));
    }

    public SelectStatement Start(Call call, QueryModel query, RowMap result)
    {
        Clauses.RequireTransactionForLock(query, call);
        var select = new SelectStatement(query, Map, table.NewScope(call));
        select.Selection.FitTo(result);
        return select;
    }

    private Command SelectByKey(Call call, SqlValue[] key)
    {
        const StatementKind Kind = StatementKind.Select;
        var isKeyed = table.Keyed.Applies(Kind);
        if (isKeyed && table.Keyed.Find(call, Kind, mask: 0, row: null, key) is { } known)
        {
            return known;
        }

        var selectsAll = !Array.Exists(Map.Columns, column => column.Has(ColumnTraits.NotSelected));
        var command = Start(call, KeyQueries.Find(Map, key), Map).Build() with { SelectsComparedColumns = isKeyed && selectsAll };
        return isKeyed ? table.Keyed.Keep(call, Kind, mask: 0, command) : command;
    }
}
