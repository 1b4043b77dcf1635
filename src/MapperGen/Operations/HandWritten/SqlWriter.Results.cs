using MapperGen.Operations;
using MapperGen.Querying;

namespace MapperGen.Infrastructure;

// Each of these finishes the statement and runs it.
public sealed partial class SqlWriter
{
    /// <summary>The rows by a key. Of two with one key, the later stays.</summary>
    public static Dictionary<TKey, T> Keyed<TKey, T>(List<T> rows, Func<T, TKey?> key)
        where TKey : notnull
    {
        var keyed = new Dictionary<TKey, T>(rows.Count);
        foreach (var row in rows)
        {
            keyed[key(row) ?? throw NullKey()] = row;
        }
        return keyed;
    }

    /// <summary>The error for a row without a key.</summary>
    public static MappingException NullKey() => new("A row's key is NULL, which a dictionary cannot hold. Leave such rows out in the SQL.");

    /// <summary>Starts another query on the same route: the statement's own count or key, or a nested select.</summary>
    public SqlWriter BeginAnother(Statement? statement = null) => new(_services, _call with { Statement = statement ?? _call.Statement });

    /// <summary>The request with the size that will apply.</summary>
    [return: System.Diagnostics.CodeAnalysis.NotNullIfNotNull(nameof(page))]
    public PageRequest? Clamp(PageRequest? page) => page is null ? null : page with { Size = _services.Paging.Clamp(page.Size) };

    /// <summary>Returns the number of rows changed. If the tags left no SQL, as a loop over nothing does, nothing is sent.</summary>
    public ValueTask<int> ExecuteAsync(Io io)
    {
        if (_outParameters.Count > 0)
        {
            return ReadSetsAsync([], io);
        }

        var command = _sql.Build();
        return command.IsBlank ? ValueTask.FromResult(0) : _call.ExecuteAsync(command, io);
    }

    /// <summary>Returns the only row. None throws.</summary>
    public ValueTask<T> OneAsync<T>(RowMap<T> result, Io io) => OnlyAsync(result, io, required: true)!;

    /// <summary>Returns the only row, or null.</summary>
    public ValueTask<T?> OneOrNullAsync<T>(RowMap<T> result, Io io) => OnlyAsync(result, io, required: false);

    /// <summary>Returns the only row, or null.</summary>
    public async ValueTask<T?> OneOrNullStructAsync<T>(RowMap<T> result, Io io)
        where T : struct
    {
        var rows = await ListAsync(result, io).ConfigureAwait(false);
        return rows.Count == 0 ? null : _call.Only(rows, required: true);
    }

    /// <summary>Returns every row.</summary>
    public async ValueTask<List<T>> ListAsync<T>(RowMap<T> result, Io io)
    {
        if (_outParameters.Count > 0)
        {
            var set = new ResultSet<T>(result);
            await ReadSetsAsync([set], io).ConfigureAwait(false);
            return set.Rows;
        }

        var map = RowAssembler<T>.For(result);
        var rows = await _call.ListAsync(_sql.Build(), map, io).ConfigureAwait(false);
        return await CompleteAsync(rows, map, io).ConfigureAwait(false);
    }

    /// <summary>Returns the rows of one page without counting, or every row if there is no page.</summary>
    public async ValueTask<List<T>> ListAsync<T>(PageRequest? page, RowMap<T> result, Io io)
    {
        var uncounted = page is null ? null : page with { SearchCount = false };
        var found = await PageAsync(uncounted, result, count: null, io).ConfigureAwait(false);
        return found.Records;
    }

    /// <summary>Returns one page, or every row as one page if there is no request.</summary>
    public async ValueTask<Page<T>> PageAsync<T>(PageRequest? page, RowMap<T> result, SqlWriter? count, Io io)
    {
        if (page is null)
        {
            var rows = await ListAsync(result, io).ConfigureAwait(false);
            return new Page<T>(rows, rows.Count, Math.Max(1, rows.Count), current: 1);
        }

        var map = RowAssembler<T>.For(result, rowByRow: true);
        var found = await new Pager(_call, _sql.Build())
            .PageAsync(page, page.Orders, map, _services.Paging, count?._sql.Build(), io)
            .ConfigureAwait(false);
        await CompleteAsync(found.Records, map, io).ConfigureAwait(false);
        return found;
    }

    /// <summary>Returns the rows as they are read.</summary>
    public IAsyncEnumerable<T> StreamAsync<T>(RowMap<T> result, CancellationToken cancellationToken) =>
        _call.StreamAsync(_sql.Build(), RowAssembler<T>.For(result, rowByRow: true), isAsync: true, cancellationToken);

    /// <summary>Runs the nested selects that the rows asked for, and those that their rows ask for. Each is run once for a key, so a cycle ends.</summary>
    internal async ValueTask<List<T>> CompleteAsync<T>(List<T> rows, RowMap<T> map, Io io)
    {
        if (map is not RowAssembler<T> assembler)
        {
            return rows;
        }

        assembler.Finish();
        var pending = assembler.Pending;
        var loaded = new Dictionary<(Delegate Select, RowKey Key), List<object?>>();
        while (pending.Loads.TryDequeue(out var load))
        {
            var query = (load.Nested.Select!, load.Key);
            if (!loaded.TryGetValue(query, out var children))
            {
                children = await LoadChildrenAsync(load, pending, io).ConfigureAwait(false);
                loaded[query] = children;
            }

            if (load.Nested.IsList)
            {
                children.ForEach(load.Member.Add);
            }
            else if (children.Count > 0)
            {
                load.Member.Add(_call.Only(children, required: true));
            }
        }

        pending.AssignMembers();
        return rows;
    }

    private async ValueTask<List<object?>> LoadChildrenAsync(PendingLoad load, PendingWork pending, Io io)
    {
        var select = load.Nested.Select!(this, load.Key.Values!);
        var assembler = new RowAssembler<object?>(load.Nested.Shape(), pending, rowByRow: false);
        var children = await select._call.ListAsync(select._sql.Build(), assembler, io).ConfigureAwait(false);
        assembler.Finish();
        return children;
    }

    private async ValueTask<T?> OnlyAsync<T>(RowMap<T> result, Io io, bool required)
    {
        // Several rows may make one object, and out parameters come after the rows, so both need the whole result.
        if (result is ResultMap<T> || _outParameters.Count > 0)
        {
            var rows = await ListAsync(result, io).ConfigureAwait(false);
            return _call.Only(rows, required);
        }

        return await _call.OneAsync(_sql.Build(), result, io, required).ConfigureAwait(false);
    }
}
