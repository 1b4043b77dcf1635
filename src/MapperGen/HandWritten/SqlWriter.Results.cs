namespace MapperGen.Infrastructure;

// Each of these finishes the statement and runs it.
public sealed partial class SqlWriter
{
    /// <summary>Starts the statement's own count query, on the same route.</summary>
    public SqlWriter BeginCount() => new(_services, _call);

    /// <summary>The request with the size that will apply.</summary>
    [return: System.Diagnostics.CodeAnalysis.NotNullIfNotNull(nameof(page))]
    public PageRequest? Clamp(PageRequest? page) => page is null ? null : page with { Size = _services.Paging.Clamp(page.Size) };

    /// <summary>Returns the number of rows changed.</summary>
    public ValueTask<int> ExecuteAsync(Io io) => _call.ExecuteAsync(_sql.Build(), io);

    /// <summary>Returns the only row. None throws.</summary>
    public ValueTask<T> OneAsync<T>(RowMap<T> result, Io io) => _call.OneAsync(_sql.Build(), result, io, required: true)!;

    /// <summary>Returns the only row, or null.</summary>
    public ValueTask<T?> OneOrNullAsync<T>(RowMap<T> result, Io io) => _call.OneAsync(_sql.Build(), result, io);

    /// <summary>Returns every row.</summary>
    public ValueTask<List<T>> ListAsync<T>(RowMap<T> result, Io io) => _call.ListAsync(_sql.Build(), result, io);

    /// <summary>Returns the rows of one page without counting, or every row if there is no page.</summary>
    public async ValueTask<List<T>> ListAsync<T>(PageRequest? page, RowMap<T> result, Io io) =>
        (await PageAsync(page is null ? null : page with { SearchCount = false }, result, count: null, io).ConfigureAwait(false)).Records;

    /// <summary>Returns one page, or every row as one page if there is no request.</summary>
    public async ValueTask<Page<T>> PageAsync<T>(PageRequest? page, RowMap<T> result, SqlWriter? count, Io io)
    {
        if (page is not null)
        {
            return await new Pager(_call, _sql.Build()).PageAsync(page, page.Orders, result, _services.Paging, count?._sql.Build(), io).ConfigureAwait(false);
        }

        var rows = await ListAsync(result, io).ConfigureAwait(false);
        return new Page<T>(rows, rows.Count, Math.Max(1, rows.Count), current: 1);
    }

    /// <summary>Returns the rows as they are read.</summary>
    public IAsyncEnumerable<T> StreamAsync<T>(RowMap<T> result, CancellationToken cancellationToken) =>
        _call.StreamAsync(_sql.Build(), result, isAsync: true, cancellationToken);
}
