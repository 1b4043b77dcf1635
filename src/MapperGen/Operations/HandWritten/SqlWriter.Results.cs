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
        rows.ForEach(row => keyed[key(row) ?? throw NullKey()] = row);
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
    public ValueTask<int> ExecuteAsync(Io io) =>
        _outParameters.Count > 0 ? ReadSetsAsync([], io)
        : _sql.Build() is var command && command.IsBlank ? new(0)
        : _call.ExecuteAsync(command, io);

    /// <summary>Returns the only row. None throws.</summary>
    public ValueTask<T> OneAsync<T>(RowMap<T> result, Io io) => OnlyAsync(result, io, required: true)!;

    /// <summary>Returns the only row, or null.</summary>
    public ValueTask<T?> OneOrNullAsync<T>(RowMap<T> result, Io io) => OnlyAsync(result, io, required: false);

    /// <summary>Returns the only row, or null.</summary>
    public async ValueTask<T?> OneOrNullStructAsync<T>(RowMap<T> result, Io io)
        where T : struct => await ListAsync(result, io).ConfigureAwait(false) is [_, ..] rows ? _call.Only(rows, required: true) : null;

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
        return await CompleteAsync(await _call.ListAsync(_sql.Build(), map, io).ConfigureAwait(false), map, io).ConfigureAwait(false);
    }

    /// <summary>Returns the rows of one page without counting, or every row if there is no page.</summary>
    public async ValueTask<List<T>> ListAsync<T>(PageRequest? page, RowMap<T> result, Io io) =>
        (await PageAsync(page is null ? null : page with { SearchCount = false }, result, count: null, io).ConfigureAwait(false)).Records;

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
        if (map is not RowAssembler<T> folder)
        {
            return rows;
        }

        folder.Finish();
        var loaded = new Dictionary<(Delegate, RowKey), List<object?>>();
        while (folder.Pending.Loads.TryDequeue(out var load))
        {
            var write = load.Nested.Select!;
            if (!loaded.TryGetValue((write, load.Key), out var children))
            {
                var (select, nested) = (
                    write(this, load.Key.Values!),
                    new RowAssembler<object?>(load.Nested.Shape(), folder.Pending, rowByRow: false)
                );
                loaded[(write, load.Key)] = children = await select._call.ListAsync(select._sql.Build(), nested, io).ConfigureAwait(false);
                nested.Finish();
            }

            (load.Nested.IsList || children.Count == 0 ? children : [_call.Only(children, required: true)]).ForEach(load.Member.Add);
        }

        folder.Pending.AssignMembers();
        return rows;
    }

    private async ValueTask<T?> OnlyAsync<T>(RowMap<T> result, Io io, bool required) =>
        result is ResultMap<T> || _outParameters.Count > 0
            ? _call.Only(await ListAsync(result, io).ConfigureAwait(false), required)
            : await _call.OneAsync(_sql.Build(), result, io, required).ConfigureAwait(false);
}
