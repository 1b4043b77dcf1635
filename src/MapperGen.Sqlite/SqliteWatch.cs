using MapperGen.Infrastructure;
using SQLitePCL;

namespace MapperGen.Sqlite;

/// <summary>Ends a statement that is cancelled or overdue, whether it is computing or waiting for a lock. The driver does neither.</summary>
internal sealed class SqliteWatch
{
    private const int InstructionsPerCheck = 20_000;
    private const int WaitSliceMilliseconds = 25;

    private readonly sqlite3 _handle;
    private readonly int _defaultSeconds;
    private CancellationToken _token;
    private long _allowedMilliseconds;
    private long _deadline;
    private bool _waitsLong;

    public SqliteWatch(sqlite3 handle, int defaultSeconds)
    {
        _handle = handle;
        _defaultSeconds = defaultSeconds;
        raw.sqlite3_progress_handler(handle, InstructionsPerCheck, static watch => ((SqliteWatch)watch).IsOver() ? 1 : 0, this);
        _ = raw.sqlite3_busy_timeout(handle, WaitSliceMilliseconds);
    }

    public void Start(int? seconds, CancellationToken token)
    {
        _token = token;
        var limit = seconds ?? _defaultSeconds;
        _allowedMilliseconds = limit > 0 ? limit * 1000L : int.MaxValue;
        _deadline = 0;
        if (_waitsLong)
        {
            _waitsLong = false;
            _ = raw.sqlite3_busy_timeout(_handle, WaitSliceMilliseconds);
        }
    }

    /// <summary>Lets be whatever another library runs on the connection between our commands.</summary>
    public void Stop() => Start(seconds: 0, default);

    /// <summary>The time that the caller spends between rows does not count.</summary>
    public void NextRow() => _deadline = 0;

    /// <summary>Lets SQLite itself wait out the whole timeout, for a step that could not be tried again.</summary>
    public void WaitLong()
    {
        _waitsLong = true;
        _ = raw.sqlite3_busy_timeout(_handle, (int)Math.Min(_allowedMilliseconds, int.MaxValue));
    }

    /// <summary>Whether to try again after <paramref name="result"/>. An awaited call frees its thread meanwhile, since the lock's holder may need one.</summary>
    public async ValueTask<bool> WaitForLockAsync(int result, Io io)
    {
        // No wait makes a stale snapshot fresh.
        var code = raw.sqlite3_extended_errcode(_handle);
        var isLock = ((result & 0xFF) == raw.SQLITE_BUSY && code != raw.SQLITE_BUSY_SNAPSHOT) || code == raw.SQLITE_LOCKED_SHAREDCACHE;
        if (!isLock || IsOver())
        {
            return false;
        }

        await io.Uncancellable.PauseAsync(TimeSpan.FromMilliseconds(1)).ConfigureAwait(false);
        return true;
    }

    public void Detach()
    {
        raw.sqlite3_progress_handler(_handle, 0, null, null);
        _ = raw.sqlite3_busy_timeout(_handle, 0);
    }

    // The clock starts at the first check, so a quick statement never reads it.
    private bool IsOver()
    {
        var now = Environment.TickCount64;
        if (_deadline == 0)
        {
            _deadline = now + _allowedMilliseconds;
        }
        return now >= _deadline || _token.IsCancellationRequested;
    }
}
