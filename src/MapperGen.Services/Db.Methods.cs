namespace MapperGen;

// The methods of IService, for any entity that has a mapper.
public static partial class Db
{
    /// <summary>Starts a query. Its <c>Entity</c> operator reads by example.</summary>
    public static QueryChain<T> Query<T>() => Reads<T>().Query();

    /// <summary>Starts an update.</summary>
    public static UpdateChain<T> Update<T>() => Writes<T>().Update();

    /// <summary>Inserts the entity.</summary>
    public static bool Save<T>(T entity) => Writes<T>().Insert(entity) > 0;

    /// <summary>Inserts the entity.</summary>
    public static Task<bool> SaveAsync<T>(T entity, CancellationToken cancellationToken = default) =>
        Writes<T>().InsertAsync(entity, cancellationToken).ChangedAnyAsync();

    /// <summary>Inserts the entities, all or none. False if there are none.</summary>
    public static bool SaveBatch<T>(IEnumerable<T> entities, int batchSize = 1000) => Writes<T>().InsertBatch(entities, batchSize) > 0;

    /// <summary>Inserts the entities, all or none. False if there are none.</summary>
    public static Task<bool> SaveBatchAsync<T>(
        IEnumerable<T> entities,
        int batchSize = 1000,
        CancellationToken cancellationToken = default
    ) => Writes<T>().InsertBatchAsync(entities, batchSize, cancellationToken).ChangedAnyAsync();

    /// <summary>Updates the entity's row, or inserts it.</summary>
    public static bool SaveOrUpdate<T>(T entity) => Writes<T>().InsertOrUpdate(entity) > 0;

    /// <summary>Updates the entity's row, or inserts it.</summary>
    public static Task<bool> SaveOrUpdateAsync<T>(T entity, CancellationToken cancellationToken = default) =>
        Writes<T>().InsertOrUpdateAsync(entity, cancellationToken).ChangedAnyAsync();

    /// <summary>Writes the entity to the rows that fit, or if none does, updates or inserts its own row.</summary>
    public static bool SaveOrUpdate<T>(T entity, Wrapper<T> wrapper) =>
        Shortcuts.SaveOrUpdate(Reads<T>(), Writes<T>().Update, Writes<T>().InsertOrUpdate, entity, wrapper);

    /// <summary>Writes the entity to the rows that fit, or if none does, updates or inserts its own row.</summary>
    public static Task<bool> SaveOrUpdateAsync<T>(T entity, Wrapper<T> wrapper, CancellationToken cancellationToken = default) =>
        Shortcuts.SaveOrUpdateAsync(
            Reads<T>(),
            Writes<T>().UpdateAsync,
            Writes<T>().InsertOrUpdateAsync,
            entity,
            wrapper,
            cancellationToken
        );

    /// <summary>Updates or inserts each entity, all or none. False if there are none.</summary>
    public static bool SaveOrUpdateBatch<T>(IEnumerable<T> entities) => Writes<T>().InsertOrUpdateBatch(entities) > 0;

    /// <summary>Updates or inserts each entity, all or none. False if there are none.</summary>
    public static Task<bool> SaveOrUpdateBatchAsync<T>(IEnumerable<T> entities, CancellationToken cancellationToken = default) =>
        Writes<T>().InsertOrUpdateBatchAsync(entities, cancellationToken).ChangedAnyAsync();

    /// <summary>Writes the entity's members that are not null. False if its row is gone or its version is stale.</summary>
    public static bool UpdateById<T>(T entity) => Writes<T>().UpdateById(entity) > 0;

    /// <summary>Writes the entity's members that are not null. False if its row is gone or its version is stale.</summary>
    public static Task<bool> UpdateByIdAsync<T>(T entity, CancellationToken cancellationToken = default) =>
        Writes<T>().UpdateByIdAsync(entity, cancellationToken).ChangedAnyAsync();

    /// <summary>Updates the entities, all or none. False if no row was reached.</summary>
    public static bool UpdateBatchById<T>(IEnumerable<T> entities, int batchSize = 1000) =>
        Writes<T>().UpdateBatchById(entities, batchSize) > 0;

    /// <summary>Updates the entities, all or none. False if no row was reached.</summary>
    public static Task<bool> UpdateBatchByIdAsync<T>(
        IEnumerable<T> entities,
        int batchSize = 1000,
        CancellationToken cancellationToken = default
    ) => Writes<T>().UpdateBatchByIdAsync(entities, batchSize, cancellationToken).ChangedAnyAsync();

    /// <summary>Applies the wrapper's assignments. False if no row fits.</summary>
    public static bool Update<T>(UpdateWrapper<T> wrapper) => Writes<T>().Update(wrapper) > 0;

    /// <summary>Applies the wrapper's assignments. False if no row fits.</summary>
    public static Task<bool> UpdateAsync<T>(UpdateWrapper<T> wrapper, CancellationToken cancellationToken = default) =>
        Writes<T>().UpdateAsync(wrapper, cancellationToken).ChangedAnyAsync();

    /// <summary>Writes the entity's members to the rows that fit. False if none does.</summary>
    public static bool Update<T>(T entity, Wrapper<T> wrapper) => Writes<T>().Update(entity, wrapper) > 0;

    /// <summary>Writes the entity's members to the rows that fit. False if none does.</summary>
    public static Task<bool> UpdateAsync<T>(T entity, Wrapper<T> wrapper, CancellationToken cancellationToken = default) =>
        Writes<T>().UpdateAsync(entity, wrapper, cancellationToken).ChangedAnyAsync();

    /// <summary>Deletes the entity's row. False if it is gone or its version is stale.</summary>
    public static bool RemoveById<T>(T entity) => Writes<T>().DeleteById(entity) > 0;

    /// <summary>Deletes the entity's row. False if it is gone or its version is stale.</summary>
    public static Task<bool> RemoveByIdAsync<T>(T entity, CancellationToken cancellationToken = default) =>
        Writes<T>().DeleteByIdAsync(entity, cancellationToken).ChangedAnyAsync();

    /// <summary>Deletes the row with this key. False if there is none.</summary>
    public static bool RemoveById<T, TKey>(TKey id) => Mapper<T, TKey>().DeleteById(id) > 0;

    /// <summary>Deletes the row with this key. False if there is none.</summary>
    public static Task<bool> RemoveByIdAsync<T, TKey>(TKey id, CancellationToken cancellationToken = default) =>
        Mapper<T, TKey>().DeleteByIdAsync(id, cancellationToken).ChangedAnyAsync();

    /// <summary>Deletes the rows with these keys. False if there is none.</summary>
    public static bool RemoveByIds<T, TKey>(IEnumerable<TKey> ids) => Mapper<T, TKey>().DeleteByIds(ids) > 0;

    /// <summary>Deletes the rows with these keys. False if there is none.</summary>
    public static Task<bool> RemoveByIdsAsync<T, TKey>(IEnumerable<TKey> ids, CancellationToken cancellationToken = default) =>
        Mapper<T, TKey>().DeleteByIdsAsync(ids, cancellationToken).ChangedAnyAsync();

    /// <summary>Deletes the rows in which each named column equals its value. False if there is none.</summary>
    public static bool RemoveByMap<T>(IReadOnlyDictionary<string, object?> values) => Writes<T>().DeleteByMap(values) > 0;

    /// <summary>Deletes the rows in which each named column equals its value. False if there is none.</summary>
    public static Task<bool> RemoveByMapAsync<T>(
        IReadOnlyDictionary<string, object?> values,
        CancellationToken cancellationToken = default
    ) => Writes<T>().DeleteByMapAsync(values, cancellationToken).ChangedAnyAsync();

    /// <summary>Deletes the rows that fit. False if none does.</summary>
    public static bool Remove<T>(Wrapper<T> wrapper) => Writes<T>().Delete(wrapper) > 0;

    /// <summary>Deletes the rows that fit. False if none does.</summary>
    public static Task<bool> RemoveAsync<T>(Wrapper<T> wrapper, CancellationToken cancellationToken = default) =>
        Writes<T>().DeleteAsync(wrapper, cancellationToken).ChangedAnyAsync();

    /// <summary>The row with this key, or null.</summary>
    public static T? GetById<T, TKey>(TKey id) => Mapper<T, TKey>().SelectById(id);

    /// <summary>The row with this key, or null.</summary>
    public static Task<T?> GetByIdAsync<T, TKey>(TKey id, CancellationToken cancellationToken = default) =>
        Mapper<T, TKey>().SelectByIdAsync(id, cancellationToken);

    /// <summary>The rows with these keys.</summary>
    public static List<T> ListByIds<T, TKey>(IEnumerable<TKey> ids) => Mapper<T, TKey>().SelectByIds(ids);

    /// <summary>The rows with these keys.</summary>
    public static Task<List<T>> ListByIdsAsync<T, TKey>(IEnumerable<TKey> ids, CancellationToken cancellationToken = default) =>
        Mapper<T, TKey>().SelectByIdsAsync(ids, cancellationToken);

    /// <summary>The rows that fit.</summary>
    public static List<T> List<T>(Wrapper<T>? wrapper = null) => Reads<T>().SelectList(wrapper);

    /// <summary>The rows that fit.</summary>
    public static Task<List<T>> ListAsync<T>(Wrapper<T>? wrapper = null, CancellationToken cancellationToken = default) =>
        Reads<T>().SelectListAsync(wrapper, cancellationToken);

    /// <summary>The rows in which each named column equals its value.</summary>
    public static List<T> ListByMap<T>(IReadOnlyDictionary<string, object?> values) => Reads<T>().SelectByMap(values);

    /// <summary>The rows in which each named column equals its value.</summary>
    public static Task<List<T>> ListByMapAsync<T>(
        IReadOnlyDictionary<string, object?> values,
        CancellationToken cancellationToken = default
    ) => Reads<T>().SelectByMapAsync(values, cancellationToken);

    /// <summary>The rows that fit, as dictionaries.</summary>
    public static List<Dictionary<string, object?>> ListMaps<T>(Wrapper<T>? wrapper = null) => Reads<T>().SelectMaps(wrapper);

    /// <summary>The rows that fit, as dictionaries.</summary>
    public static Task<List<Dictionary<string, object?>>> ListMapsAsync<T>(
        Wrapper<T>? wrapper = null,
        CancellationToken cancellationToken = default
    ) => Reads<T>().SelectMapsAsync(wrapper, cancellationToken);

    /// <summary>The first selected column of the rows that fit.</summary>
    public static List<object?> ListObjs<T>(Wrapper<T>? wrapper = null) => Reads<T>().SelectObjs(wrapper);

    /// <summary>The first selected column of the rows that fit.</summary>
    public static Task<List<object?>> ListObjsAsync<T>(Wrapper<T>? wrapper = null, CancellationToken cancellationToken = default) =>
        Reads<T>().SelectObjsAsync(wrapper, cancellationToken);

    /// <summary>One page of the rows that fit.</summary>
    public static Page<T> Page<T>(PageRequest page, Wrapper<T>? wrapper = null) => Reads<T>().SelectPage(page, wrapper);

    /// <summary>One page of the rows that fit.</summary>
    public static Task<Page<T>> PageAsync<T>(PageRequest page, Wrapper<T>? wrapper = null, CancellationToken cancellationToken = default) =>
        Reads<T>().SelectPageAsync(page, wrapper, cancellationToken);

    /// <summary>One page of the rows that fit, as dictionaries.</summary>
    public static Page<Dictionary<string, object?>> PageMaps<T>(PageRequest page, Wrapper<T>? wrapper = null) =>
        Reads<T>().SelectMapsPage(page, wrapper);

    /// <summary>One page of the rows that fit, as dictionaries.</summary>
    public static Task<Page<Dictionary<string, object?>>> PageMapsAsync<T>(
        PageRequest page,
        Wrapper<T>? wrapper = null,
        CancellationToken cancellationToken = default
    ) => Reads<T>().SelectMapsPageAsync(page, wrapper, cancellationToken);

    /// <summary>The number of rows that fit.</summary>
    public static long Count<T>(Wrapper<T>? wrapper = null) => Reads<T>().SelectCount(wrapper);

    /// <summary>The number of rows that fit.</summary>
    public static Task<long> CountAsync<T>(Wrapper<T>? wrapper = null, CancellationToken cancellationToken = default) =>
        Reads<T>().SelectCountAsync(wrapper, cancellationToken);

    /// <summary>Whether any row fits.</summary>
    public static bool Exists<T>(Wrapper<T>? wrapper = null) => Reads<T>().Exists(wrapper);

    /// <summary>Whether any row fits.</summary>
    public static Task<bool> ExistsAsync<T>(Wrapper<T>? wrapper = null, CancellationToken cancellationToken = default) =>
        Reads<T>().ExistsAsync(wrapper, cancellationToken);

    /// <summary>The only row that fits, or null. Several throw, unless <paramref name="throwOnMany"/> is false and the first will do.</summary>
    public static T? GetOne<T>(Wrapper<T>? wrapper = null, bool throwOnMany = true) =>
        throwOnMany ? Reads<T>().SelectOne(wrapper) : Reads<T>().Query(wrapper).First();

    /// <summary>The only row that fits, or null. Several throw, unless <paramref name="throwOnMany"/> is false and the first will do.</summary>
    public static Task<T?> GetOneAsync<T>(
        Wrapper<T>? wrapper = null,
        bool throwOnMany = true,
        CancellationToken cancellationToken = default
    ) => throwOnMany ? Reads<T>().SelectOneAsync(wrapper, cancellationToken) : Reads<T>().Query(wrapper).FirstAsync(cancellationToken);

    /// <summary>The only row that fits, as a dictionary, or null. Several throw.</summary>
    public static Dictionary<string, object?>? GetMap<T>(Wrapper<T>? wrapper = null) =>
        Reads<T>().Query(wrapper).One<Dictionary<string, object?>>();

    /// <summary>The only row that fits, as a dictionary, or null. Several throw.</summary>
    public static Task<Dictionary<string, object?>?> GetMapAsync<T>(
        Wrapper<T>? wrapper = null,
        CancellationToken cancellationToken = default
    ) => Reads<T>().Query(wrapper).OneAsync<Dictionary<string, object?>>(cancellationToken);

    /// <summary>The first selected column of the only row that fits, or null. Several rows throw.</summary>
    public static object? GetObj<T>(Wrapper<T>? wrapper = null) => Reads<T>().Query(wrapper).One<object>();

    /// <summary>The first selected column of the only row that fits, or null. Several rows throw.</summary>
    public static Task<object?> GetObjAsync<T>(Wrapper<T>? wrapper = null, CancellationToken cancellationToken = default) =>
        Reads<T>().Query(wrapper).OneAsync<object>(cancellationToken);
}
