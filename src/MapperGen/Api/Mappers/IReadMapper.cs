namespace MapperGen;

/// <summary>The reads that need no key, for views and keyless tables. A null wrapper fits every row.</summary>
public interface IReadMapper<T>
{
    /// <summary>Starts a query, from a copy of <paramref name="wrapper"/> if there is one.</summary>
    QueryChain<T> Query(Wrapper<T>? wrapper = null);

    /// <summary>The rows that fit.</summary>
    List<T> SelectList(Wrapper<T>? wrapper = null);

    /// <summary>The rows that fit.</summary>
    Task<List<T>> SelectListAsync(Wrapper<T>? wrapper = null, CancellationToken cancellationToken = default);

    /// <summary>The only row that fits, or null.</summary>
    /// <exception cref="TooManyResultsException">There are several.</exception>
    T? SelectOne(Wrapper<T>? wrapper = null);

    /// <summary>The only row that fits, or null.</summary>
    /// <exception cref="TooManyResultsException">There are several.</exception>
    Task<T?> SelectOneAsync(Wrapper<T>? wrapper = null, CancellationToken cancellationToken = default);

    /// <summary>The rows in which each named column equals its value. A null value matches no row.</summary>
    List<T> SelectByMap(IReadOnlyDictionary<string, object?> values);

    /// <summary>The rows in which each named column equals its value. A null value matches no row.</summary>
    Task<List<T>> SelectByMapAsync(IReadOnlyDictionary<string, object?> values, CancellationToken cancellationToken = default);

    /// <summary>The rows that fit, as dictionaries by column name.</summary>
    List<Dictionary<string, object?>> SelectMaps(Wrapper<T>? wrapper = null);

    /// <summary>The rows that fit, as dictionaries by column name.</summary>
    Task<List<Dictionary<string, object?>>> SelectMapsAsync(Wrapper<T>? wrapper = null, CancellationToken cancellationToken = default);

    /// <summary>The first selected column of the rows that fit.</summary>
    List<object?> SelectObjs(Wrapper<T>? wrapper = null);

    /// <summary>The first selected column of the rows that fit.</summary>
    Task<List<object?>> SelectObjsAsync(Wrapper<T>? wrapper = null, CancellationToken cancellationToken = default);

    /// <summary>The number of rows that fit.</summary>
    long SelectCount(Wrapper<T>? wrapper = null);

    /// <summary>The number of rows that fit.</summary>
    Task<long> SelectCountAsync(Wrapper<T>? wrapper = null, CancellationToken cancellationToken = default);

    /// <summary>Whether any row fits.</summary>
    bool Exists(Wrapper<T>? wrapper = null);

    /// <summary>Whether any row fits.</summary>
    Task<bool> ExistsAsync(Wrapper<T>? wrapper = null, CancellationToken cancellationToken = default);

    /// <summary>One page of the rows that fit. Rows that the order leaves equal go by key.</summary>
    Page<T> SelectPage(PageRequest page, Wrapper<T>? wrapper = null);

    /// <summary>One page of the rows that fit. Rows that the order leaves equal go by key.</summary>
    Task<Page<T>> SelectPageAsync(PageRequest page, Wrapper<T>? wrapper = null, CancellationToken cancellationToken = default);

    /// <summary>One page of the rows that fit, as dictionaries by column name.</summary>
    Page<Dictionary<string, object?>> SelectMapsPage(PageRequest page, Wrapper<T>? wrapper = null);

    /// <summary>One page of the rows that fit, as dictionaries by column name.</summary>
    Task<Page<Dictionary<string, object?>>> SelectMapsPageAsync(
        PageRequest page,
        Wrapper<T>? wrapper = null,
        CancellationToken cancellationToken = default
    );

    /// <summary>The rows as they are read. A connection is held until the loop ends.</summary>
    IEnumerable<T> SelectStream(Wrapper<T>? wrapper = null);

    /// <summary>The rows as they are read. A connection is held until the loop ends.</summary>
    IAsyncEnumerable<T> SelectStreamAsync(Wrapper<T>? wrapper = null, CancellationToken cancellationToken = default);
}
