namespace MapperGen;

/// <summary>Reads the rows that fit through <see cref="Db"/>, and shapes them in memory.</summary>
public static class SimpleQuery
{
    /// <summary>One value from each row.</summary>
    public static List<TValue> List<T, TValue>(Wrapper<T> wrapper, Func<T, TValue> value) => [.. Db.List(wrapper).Select(value)];

    /// <inheritdoc cref="List"/>
    public static async Task<List<TValue>> ListAsync<T, TValue>(
        Wrapper<T> wrapper,
        Func<T, TValue> value,
        CancellationToken cancellationToken = default
    ) => [.. (await Db.ListAsync(wrapper, cancellationToken).ConfigureAwait(false)).Select(value)];

    /// <summary>The rows by a key. Of two with one key, the later stays.</summary>
    public static Dictionary<TKey, T> KeyMap<T, TKey>(Wrapper<T> wrapper, Func<T, TKey> key)
        where TKey : notnull => Map(wrapper, key, row => row);

    /// <inheritdoc cref="KeyMap"/>
    public static Task<Dictionary<TKey, T>> KeyMapAsync<T, TKey>(
        Wrapper<T> wrapper,
        Func<T, TKey> key,
        CancellationToken cancellationToken = default
    )
        where TKey : notnull => MapAsync(wrapper, key, row => row, cancellationToken);

    /// <summary>One value from each row, by a key. Of two with one key, the later stays.</summary>
    public static Dictionary<TKey, TValue> Map<T, TKey, TValue>(Wrapper<T> wrapper, Func<T, TKey> key, Func<T, TValue> value)
        where TKey : notnull => ToMap(Db.List(wrapper), key, value);

    /// <inheritdoc cref="Map"/>
    public static async Task<Dictionary<TKey, TValue>> MapAsync<T, TKey, TValue>(
        Wrapper<T> wrapper,
        Func<T, TKey> key,
        Func<T, TValue> value,
        CancellationToken cancellationToken = default
    )
        where TKey : notnull => ToMap(await Db.ListAsync(wrapper, cancellationToken).ConfigureAwait(false), key, value);

    /// <summary>The rows in groups. Null is a key like any other.</summary>
    public static ILookup<TKey, T> Group<T, TKey>(Wrapper<T> wrapper, Func<T, TKey> key) => Db.List(wrapper).ToLookup(key);

    /// <inheritdoc cref="Group"/>
    public static async Task<ILookup<TKey, T>> GroupAsync<T, TKey>(
        Wrapper<T> wrapper,
        Func<T, TKey> key,
        CancellationToken cancellationToken = default
    ) => (await Db.ListAsync(wrapper, cancellationToken).ConfigureAwait(false)).ToLookup(key);

    private static Dictionary<TKey, TValue> ToMap<T, TKey, TValue>(List<T> rows, Func<T, TKey> key, Func<T, TValue> value)
        where TKey : notnull
    {
        var map = new Dictionary<TKey, TValue>(rows.Count);
        foreach (var row in rows)
        {
            var rowKey = key(row)
                ?? throw new InvalidOperationException(
                    "A row's key is null, which a dictionary cannot hold. Add IsNotNull to the wrapper, or call Group."
                );
            map[rowKey] = value(row);
        }

        return map;
    }
}
