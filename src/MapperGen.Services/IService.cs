namespace MapperGen;

/// <summary>MyBatis-Plus's service methods for one entity. Writes say whether they reached a row.</summary>
public interface IService<T, TKey>
{
    /// <summary>The mapper underneath.</summary>
    IBaseMapper<T, TKey> Mapper { get; }

    /// <summary>Starts a query.</summary>
    QueryChain<T> Query();

    /// <summary>Starts an update.</summary>
    UpdateChain<T> Update();

    /// <summary>Inserts the entity.</summary>
    bool Save(T entity);

    /// <summary>Inserts the entity.</summary>
    Task<bool> SaveAsync(T entity, CancellationToken cancellationToken = default);

    /// <summary>Inserts the entities, all or none. False if there are none.</summary>
    bool SaveBatch(IEnumerable<T> entities, int batchSize = 1000);

    /// <summary>Inserts the entities, all or none. False if there are none.</summary>
    Task<bool> SaveBatchAsync(IEnumerable<T> entities, int batchSize = 1000, CancellationToken cancellationToken = default);

    /// <summary>Updates the entity's row, or inserts it.</summary>
    bool SaveOrUpdate(T entity);

    /// <summary>Updates the entity's row, or inserts it.</summary>
    Task<bool> SaveOrUpdateAsync(T entity, CancellationToken cancellationToken = default);

    /// <summary>Writes the entity to the rows that fit, or if none does, updates or inserts its own row.</summary>
    bool SaveOrUpdate(T entity, Wrapper<T> wrapper);

    /// <summary>Writes the entity to the rows that fit, or if none does, updates or inserts its own row.</summary>
    Task<bool> SaveOrUpdateAsync(T entity, Wrapper<T> wrapper, CancellationToken cancellationToken = default);

    /// <summary>Updates or inserts each entity, all or none. False if there are none.</summary>
    bool SaveOrUpdateBatch(IEnumerable<T> entities);

    /// <summary>Updates or inserts each entity, all or none. False if there are none.</summary>
    Task<bool> SaveOrUpdateBatchAsync(IEnumerable<T> entities, CancellationToken cancellationToken = default);

    /// <summary>Writes the entity's members that are not null. False if its row is gone or its version is stale.</summary>
    bool UpdateById(T entity);

    /// <summary>Writes the entity's members that are not null. False if its row is gone or its version is stale.</summary>
    Task<bool> UpdateByIdAsync(T entity, CancellationToken cancellationToken = default);

    /// <summary>Updates the entities, all or none. False if no row was reached.</summary>
    bool UpdateBatchById(IEnumerable<T> entities, int batchSize = 1000);

    /// <summary>Updates the entities, all or none. False if no row was reached.</summary>
    Task<bool> UpdateBatchByIdAsync(IEnumerable<T> entities, int batchSize = 1000, CancellationToken cancellationToken = default);

    /// <summary>Applies the wrapper's assignments. False if no row fits.</summary>
    bool Update(UpdateWrapper<T> wrapper);

    /// <summary>Applies the wrapper's assignments. False if no row fits.</summary>
    Task<bool> UpdateAsync(UpdateWrapper<T> wrapper, CancellationToken cancellationToken = default);

    /// <summary>Writes the entity's members to the rows that fit. False if none does.</summary>
    bool Update(T entity, Wrapper<T> wrapper);

    /// <summary>Writes the entity's members to the rows that fit. False if none does.</summary>
    Task<bool> UpdateAsync(T entity, Wrapper<T> wrapper, CancellationToken cancellationToken = default);

    /// <summary>Deletes the entity's row. False if it is gone or its version is stale.</summary>
    bool RemoveById(T entity);

    /// <summary>Deletes the entity's row. False if it is gone or its version is stale.</summary>
    Task<bool> RemoveByIdAsync(T entity, CancellationToken cancellationToken = default);

    /// <summary>Deletes the row with this key. False if there is none.</summary>
    bool RemoveById(TKey id);

    /// <summary>Deletes the row with this key. False if there is none.</summary>
    Task<bool> RemoveByIdAsync(TKey id, CancellationToken cancellationToken = default);

    /// <summary>Deletes the rows with these keys. False if there is none.</summary>
    bool RemoveByIds(IEnumerable<TKey> ids);

    /// <summary>Deletes the rows with these keys. False if there is none.</summary>
    Task<bool> RemoveByIdsAsync(IEnumerable<TKey> ids, CancellationToken cancellationToken = default);

    /// <summary>Deletes the rows in which each named column equals its value. False if there is none.</summary>
    bool RemoveByMap(IReadOnlyDictionary<string, object?> values);

    /// <summary>Deletes the rows in which each named column equals its value. False if there is none.</summary>
    Task<bool> RemoveByMapAsync(IReadOnlyDictionary<string, object?> values, CancellationToken cancellationToken = default);

    /// <summary>Deletes the rows that fit. False if none does.</summary>
    bool Remove(Wrapper<T> wrapper);

    /// <summary>Deletes the rows that fit. False if none does.</summary>
    Task<bool> RemoveAsync(Wrapper<T> wrapper, CancellationToken cancellationToken = default);

    /// <summary>The row with this key, or null.</summary>
    T? GetById(TKey id);

    /// <summary>The row with this key, or null.</summary>
    Task<T?> GetByIdAsync(TKey id, CancellationToken cancellationToken = default);

    /// <summary>The rows with these keys.</summary>
    List<T> ListByIds(IEnumerable<TKey> ids);

    /// <summary>The rows with these keys.</summary>
    Task<List<T>> ListByIdsAsync(IEnumerable<TKey> ids, CancellationToken cancellationToken = default);

    /// <summary>The rows that fit.</summary>
    List<T> List(Wrapper<T>? wrapper = null);

    /// <summary>The rows that fit.</summary>
    Task<List<T>> ListAsync(Wrapper<T>? wrapper = null, CancellationToken cancellationToken = default);

    /// <summary>The rows in which each named column equals its value.</summary>
    List<T> ListByMap(IReadOnlyDictionary<string, object?> values);

    /// <summary>The rows in which each named column equals its value.</summary>
    Task<List<T>> ListByMapAsync(IReadOnlyDictionary<string, object?> values, CancellationToken cancellationToken = default);

    /// <summary>The rows that fit, as dictionaries.</summary>
    List<Dictionary<string, object?>> ListMaps(Wrapper<T>? wrapper = null);

    /// <summary>The rows that fit, as dictionaries.</summary>
    Task<List<Dictionary<string, object?>>> ListMapsAsync(Wrapper<T>? wrapper = null, CancellationToken cancellationToken = default);

    /// <summary>The first selected column of the rows that fit.</summary>
    List<object?> ListObjs(Wrapper<T>? wrapper = null);

    /// <summary>The first selected column of the rows that fit.</summary>
    Task<List<object?>> ListObjsAsync(Wrapper<T>? wrapper = null, CancellationToken cancellationToken = default);

    /// <summary>One page of the rows that fit.</summary>
    Page<T> Page(PageRequest page, Wrapper<T>? wrapper = null);

    /// <summary>One page of the rows that fit.</summary>
    Task<Page<T>> PageAsync(PageRequest page, Wrapper<T>? wrapper = null, CancellationToken cancellationToken = default);

    /// <summary>One page of the rows that fit, as dictionaries.</summary>
    Page<Dictionary<string, object?>> PageMaps(PageRequest page, Wrapper<T>? wrapper = null);

    /// <summary>One page of the rows that fit, as dictionaries.</summary>
    Task<Page<Dictionary<string, object?>>> PageMapsAsync(
        PageRequest page,
        Wrapper<T>? wrapper = null,
        CancellationToken cancellationToken = default
    );

    /// <summary>The number of rows that fit.</summary>
    long Count(Wrapper<T>? wrapper = null);

    /// <summary>The number of rows that fit.</summary>
    Task<long> CountAsync(Wrapper<T>? wrapper = null, CancellationToken cancellationToken = default);

    /// <summary>Whether any row fits.</summary>
    bool Exists(Wrapper<T>? wrapper = null);

    /// <summary>Whether any row fits.</summary>
    Task<bool> ExistsAsync(Wrapper<T>? wrapper = null, CancellationToken cancellationToken = default);

    /// <summary>The only row that fits, or null. Several throw, unless <paramref name="throwOnMany"/> is false and the first will do.</summary>
    T? GetOne(Wrapper<T>? wrapper = null, bool throwOnMany = true);

    /// <summary>The only row that fits, or null. Several throw, unless <paramref name="throwOnMany"/> is false and the first will do.</summary>
    Task<T?> GetOneAsync(Wrapper<T>? wrapper = null, bool throwOnMany = true, CancellationToken cancellationToken = default);

    /// <summary>The only row that fits, as a dictionary, or null. Several throw.</summary>
    Dictionary<string, object?>? GetMap(Wrapper<T>? wrapper = null);

    /// <summary>The only row that fits, as a dictionary, or null. Several throw.</summary>
    Task<Dictionary<string, object?>?> GetMapAsync(Wrapper<T>? wrapper = null, CancellationToken cancellationToken = default);

    /// <summary>The first selected column of the only row that fits, or null. Several rows throw.</summary>
    object? GetObj(Wrapper<T>? wrapper = null);

    /// <summary>The first selected column of the only row that fits, or null. Several rows throw.</summary>
    Task<object?> GetObjAsync(Wrapper<T>? wrapper = null, CancellationToken cancellationToken = default);
}
