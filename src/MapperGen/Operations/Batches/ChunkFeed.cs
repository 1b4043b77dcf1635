using MapperGen.Infrastructure;
using MapperGen.Metadata;

namespace MapperGen.Operations;

/// <summary>Reads a source a chunk at a time, into the same rows. To ask for a chunk is to say that the last one has been sent.</summary>
internal sealed class ChunkFeed<T>(
    EntityMap<T> map,
    IAsyncEnumerable<T> source,
    int size,
    Func<RowValues[], ValueTask> complete,
    IProgress<long>? progress,
    CancellationToken token
) : IAsyncDisposable
{
    private const int FirstPart = 200;

    private readonly CancellationTokenSource _ending = CancellationTokenSource.CreateLinkedTokenSource(token);
    private readonly List<RowValues> _rows = [];
    private IAsyncEnumerator<T>? _entities;
    private Task<RowValues[]>? _next;
    private long _reported;
    private bool _hasEnded;

    /// <summary>The rows read so far.</summary>
    public long Count { get; private set; }

    /// <summary>Whether the first batch comes in two parts, so that the server has work while the rest is read.</summary>
    public bool StartsSmall { get; init; }

    /// <summary>Empty at the end.</summary>
    public Task<RowValues[]> TakeAsync() => Interlocked.Exchange(ref _next, null) ?? ReadAsync();

    /// <summary>What <see cref="TakeAsync"/> will give, if the source has it at once.</summary>
    public RowValues[]? Peek()
    {
        _next ??= ReadAsync();
        return _next.IsCompletedSuccessfully && _next.Result is [_, ..] rows ? rows : null;
    }

    public async ValueTask DisposeAsync()
    {
        // An enumerator cannot be disposed of in the middle of a step.
        if (_next is Task reading)
        {
            await _ending.CancelAsync().ConfigureAwait(false);
            await reading.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        using var ending = _ending;
        if (_entities is not null)
        {
            await _entities.DisposeAsync().ConfigureAwait(false);
        }
    }

    private async Task<RowValues[]> ReadAsync()
    {
        ReportIf(Count % size == 0);
        _entities ??= source.GetAsyncEnumerator(_ending.Token);
        var held = 0;

        // After a small first part, the next chunk fills up that batch, so that progress is still reported at whole batches.
        var wanted = Count == 0 && StartsSmall ? Math.Min(size, FirstPart) : size - (Count % size);
        while (held < wanted && !_hasEnded)
        {
            if (!await _entities.MoveNextAsync().ConfigureAwait(false))
            {
                _hasEnded = true;
                break;
            }
            // Each entity's values are taken at once, since a source may hand out one object again and again.
            var row = RowValues.Of(map, _entities.Current, spare: held < _rows.Count ? _rows[held] : null);
            if (held == _rows.Count)
            {
                _rows.Add(row);
            }

            held++;
        }

        RowValues[] chunk = [.. _rows.Take(held)];
        await complete(chunk).ConfigureAwait(false);
        Count += held;
        ReportIf(held == 0);
        return chunk;
    }

    private void ReportIf(bool isDue)
    {
        if (isDue && Count > _reported)
        {
            _reported = Count;
            progress?.Report(Count);
        }
    }
}
