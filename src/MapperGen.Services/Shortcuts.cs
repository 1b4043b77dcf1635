namespace MapperGen;

/// <summary>What services, <see cref="Db"/> and active records do beyond calling one method of a mapper.</summary>
internal static class Shortcuts
{
    public static async Task<bool> ChangedAnyAsync(this Task<int> write) => await write.ConfigureAwait(false) > 0;

    // The rows are looked for first, because an update that reaches none may also have met a stale version, and must then not insert.
    public static bool SaveOrUpdate<T>(
        IReadMapper<T> reads,
        Func<T, Wrapper<T>, int> update,
        Func<T, int> upsert,
        T entity,
        Wrapper<T> wrapper
    ) => (reads.Exists(wrapper) ? update(entity, wrapper) : upsert(entity)) > 0;

    public static async Task<bool> SaveOrUpdateAsync<T>(
        IReadMapper<T> reads,
        Func<T, Wrapper<T>, CancellationToken, Task<int>> update,
        Func<T, CancellationToken, Task<int>> upsert,
        T entity,
        Wrapper<T> wrapper,
        CancellationToken token
    )
    {
        var exists = await reads.ExistsAsync(wrapper, token).ConfigureAwait(false);
        var write = exists ? update(entity, wrapper, token) : upsert(entity, token);
        return await write.ChangedAnyAsync().ConfigureAwait(false);
    }
}
