using MapperGen.Core;
using MapperGen.Execution;
using MapperGen.Infrastructure;
using MapperGen.Sql;

namespace MapperGen.Querying;

/// <summary>Counts and pages a finished query, built-in or hand-written.</summary>
internal readonly struct Pager(Call call, Command query)
{
    private SelectOutline Outline => SelectOutline.Of(query.Shape);

    /// <param name="page">The page to read.</param>
    /// <param name="orders">Orders that the query does not have yet.</param>
    /// <param name="map">Reads a row.</param>
    /// <param name="limits">The context's limits.</param>
    /// <param name="ownCount">The user's count statement, if there is one.</param>
    /// <param name="io">Blocking or awaited.</param>
    public async ValueTask<Page<T>> PageAsync<T>(
        PageRequest page,
        IReadOnlyList<PageOrder> orders,
        RowMap<T> map,
        PageLimits limits,
        Command? ownCount,
        Io io
    )
    {
        var size = limits.Clamp(page.Size);
        var current = page.Current;
        if (current > (long.MaxValue / size) - 1)
        {
            throw new ArgumentOutOfRangeException(
                nameof(page),
                current,
                "The page number is so large that its offset overflows. Ask for an earlier page."
            );
        }

        var window = new WindowQuery(query, Outline, call.Dialect, orders, map);
        if (!page.SearchCount)
        {
            // One row more than the page tells whether another page follows.
            var rows = await ReadAsync(window, map, (current - 1) * size, size + 1L, io).ConfigureAwait(false);
            var hasNext = rows.Count > size;
            if (hasNext)
            {
                rows.RemoveAt(rows.Count - 1);
            }

            return new Page<T>(rows, total: -1, size, current) { HasNext = hasNext };
        }

        var total = ownCount is { } count
            ? await call.OneAsync(count, RowMaps.Int64, io, required: true).ConfigureAwait(false)
            : await CountAsync(io).ConfigureAwait(false);
        var lastPage = Math.Max(1, ((total - 1) / size) + 1);
        if (current > lastPage && page.Overflow != PageOverflow.Empty)
        {
            current = page.Overflow == PageOverflow.FirstPage ? 1 : lastPage;
        }

        var records =
            total == 0 || current > lastPage ? [] : await ReadAsync(window, map, (current - 1) * size, size, io).ConfigureAwait(false);
        return new Page<T>(records, total, size, current);
    }

    public async ValueTask<long> CountAsync(Io io)
    {
        if (CountQuery.Of(query.Shape).Build(query, call.Dialect, call.Statement.CountWithoutLeftJoins) is { } count)
        {
            return await call.OneAsync(count, RowMaps.Int64, io, required: true).ConfigureAwait(false);
        }

        var counter = new RowCounter();
        await call.ListAsync(query, counter, io).ConfigureAwait(false);
        return counter.Rows;
    }

    private ValueTask<List<T>> ReadAsync<T>(WindowQuery window, RowMap<T> map, long offset, long count, Io io) =>
        window.Build(offset, count) is { } limited ? call.ListAsync(limited, map, io) : call.ListAsync(query, map, io, offset, count);

    /// <summary>Counts by reading, for the few queries that a database cannot use as a subquery.</summary>
    private sealed class RowCounter() : RowMap<bool>("the count", [])
    {
        public long Rows { get; private set; }

        public override bool Read(Row row)
        {
            Rows++;
            return true;
        }

        internal override int[] Match(ValueReader reader, string statement) => [];
    }
}
