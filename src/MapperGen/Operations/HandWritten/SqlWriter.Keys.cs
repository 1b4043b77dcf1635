using MapperGen.Operations;

namespace MapperGen.Infrastructure;

// selectKey and useGeneratedKeys.
public sealed partial class SqlWriter
{
    /// <summary>Runs <paramref name="work"/> on one connection, all or nothing, as a statement and its <c>selectKey</c> need.</summary>
    public ValueTask<T> TogetherAsync<T>(Func<SqlWriter, ValueTask<T>> work, Io io) =>
        _call.AtomicallyAsync(call => work(new SqlWriter(_services, call)), io);

    /// <summary>Has a rollback put back the value that a key is about to replace.</summary>
    public void OnRollback<TValue>(TValue before, Action<TValue> restore) => _call.Undo?.Invoke(() => restore(before));

    /// <summary>Runs a <c>selectKey</c>, which must return exactly one row.</summary>
    public async ValueTask<ReturnedValues> SelectKeyAsync(Io io) =>
        await _call.ListAsync(_sql.Build(), new ReturnedValues.Map(_call.Statement.Id), io, take: 2).ConfigureAwait(false) is [var only]
            ? only
            : throw new MappingException(
                $"The selectKey of {_call.Statement.Id} must return exactly one row, and did not. Nothing was written."
            );

    /// <summary>
    /// Runs an insert, and gives each target, in order, the key that was generated for its row. Returns the number of rows changed.
    /// Of several statements the first gives the keys, unless there is one for each target.
    /// </summary>
    public async ValueTask<int> InsertForKeysAsync<TTarget, TKey>(
        IEnumerable<TTarget> targets,
        string column,
        RowMap<TKey> key,
        Func<TTarget, object?> current,
        Action<TTarget, TKey> assign,
        Io io
    )
    {
        var insert = new KeyedInsert<TTarget, TKey>(_call, _sql.Build(), [.. targets], column, key);
        return await insert.RunAsync(current, assign, io).ConfigureAwait(false);
    }
}
