namespace MapperGen;

// Each takes any number of rows, and splits them to the database's limits. Empty input does nothing.
public partial interface IBaseMapper<T, TKey>
{
    /// <summary>Reads the rows with these keys, in no particular order.</summary>
    List<T> SelectByIds(IEnumerable<TKey> ids);

    /// <summary>Reads the rows with these keys, in no particular order.</summary>
    Task<List<T>> SelectByIdsAsync(IEnumerable<TKey> ids, CancellationToken cancellationToken = default);

    /// <summary>Reads the rows with these keys, in no particular order, at most <paramref name="batchSize"/> in one trip.</summary>
    List<T> SelectByIds(IEnumerable<TKey> ids, int batchSize);

    /// <summary>Reads the rows with these keys, in no particular order, at most <paramref name="batchSize"/> in one trip.</summary>
    Task<List<T>> SelectByIdsAsync(IEnumerable<TKey> ids, int batchSize, CancellationToken cancellationToken = default);

    /// <summary>Deletes the rows with these keys, all or none.</summary>
    int DeleteByIds(IEnumerable<TKey> ids);

    /// <summary>Deletes the rows with these keys, all or none.</summary>
    Task<int> DeleteByIdsAsync(IEnumerable<TKey> ids, CancellationToken cancellationToken = default);

    /// <summary>Deletes the rows with these keys, all or none, at most <paramref name="batchSize"/> in one trip.</summary>
    int DeleteByIds(IEnumerable<TKey> ids, int batchSize);

    /// <summary>Deletes the rows with these keys, all or none, at most <paramref name="batchSize"/> in one trip.</summary>
    Task<int> DeleteByIdsAsync(IEnumerable<TKey> ids, int batchSize, CancellationToken cancellationToken = default);

    /// <summary>Inserts the entities as <c>Insert</c> would, all or none.</summary>
    /// <exception cref="DuplicateKeyException">The key, or a unique value, is taken.</exception>
    int InsertBatch(IEnumerable<T> entities);

    /// <summary>Inserts the entities as <c>Insert</c> would, all or none.</summary>
    /// <exception cref="DuplicateKeyException">The key, or a unique value, is taken.</exception>
    Task<int> InsertBatchAsync(IEnumerable<T> entities, CancellationToken cancellationToken = default);

    /// <summary>Inserts the entities as <c>Insert</c> would, all or none, at most <paramref name="batchSize"/> in one trip.</summary>
    /// <exception cref="DuplicateKeyException">The key, or a unique value, is taken.</exception>
    int InsertBatch(IEnumerable<T> entities, int batchSize);

    /// <summary>Inserts the entities as <c>Insert</c> would, all or none, at most <paramref name="batchSize"/> in one trip.</summary>
    /// <exception cref="DuplicateKeyException">The key, or a unique value, is taken.</exception>
    Task<int> InsertBatchAsync(IEnumerable<T> entities, int batchSize, CancellationToken cancellationToken = default);

    /// <summary>Inserts just these members of the entities, null or not, with their keys and what the rules add; all or none.</summary>
    /// <exception cref="DuplicateKeyException">The key, or a unique value, is taken.</exception>
    int InsertBatch(IEnumerable<T> entities, Func<Columns<T>, Column[]> columns, int batchSize = 1000);

    /// <summary>Inserts just these members of the entities, null or not, with their keys and what the rules add; all or none.</summary>
    /// <exception cref="DuplicateKeyException">The key, or a unique value, is taken.</exception>
    Task<int> InsertBatchAsync(
        IEnumerable<T> entities,
        Func<Columns<T>, Column[]> columns,
        int batchSize = 1000,
        CancellationToken cancellationToken = default
    );

    /// <summary>Updates the entities as <c>UpdateById</c> would, all or none.</summary>
    /// <exception cref="OptimisticLockException">An entity's version is stale. The exception holds that entity.</exception>
    int UpdateBatchById(IEnumerable<T> entities);

    /// <summary>Updates the entities as <c>UpdateById</c> would, all or none.</summary>
    /// <exception cref="OptimisticLockException">An entity's version is stale. The exception holds that entity.</exception>
    Task<int> UpdateBatchByIdAsync(IEnumerable<T> entities, CancellationToken cancellationToken = default);

    /// <summary>Updates the entities as <c>UpdateById</c> would, all or none, at most <paramref name="batchSize"/> in one trip.</summary>
    /// <exception cref="OptimisticLockException">An entity's version is stale. The exception holds that entity.</exception>
    int UpdateBatchById(IEnumerable<T> entities, int batchSize);

    /// <summary>Updates the entities as <c>UpdateById</c> would, all or none, at most <paramref name="batchSize"/> in one trip.</summary>
    /// <exception cref="OptimisticLockException">An entity's version is stale. The exception holds that entity.</exception>
    Task<int> UpdateBatchByIdAsync(IEnumerable<T> entities, int batchSize, CancellationToken cancellationToken = default);

    /// <summary>Writes each entity as <c>InsertOrUpdate</c> would, all or none.</summary>
    /// <exception cref="OptimisticLockException">An entity's version is stale. The exception holds that entity.</exception>
    int InsertOrUpdateBatch(IEnumerable<T> entities);

    /// <summary>Writes each entity as <c>InsertOrUpdate</c> would, all or none.</summary>
    /// <exception cref="OptimisticLockException">An entity's version is stale. The exception holds that entity.</exception>
    Task<int> InsertOrUpdateBatchAsync(IEnumerable<T> entities, CancellationToken cancellationToken = default);

    /// <summary>Writes each entity as <c>InsertOrUpdate</c> would, all or none, looking for at most <paramref name="batchSize"/> in one trip.</summary>
    /// <exception cref="OptimisticLockException">An entity's version is stale. The exception holds that entity.</exception>
    int InsertOrUpdateBatch(IEnumerable<T> entities, int batchSize);

    /// <summary>Writes each entity as <c>InsertOrUpdate</c> would, all or none, looking for at most <paramref name="batchSize"/> in one trip.</summary>
    /// <exception cref="OptimisticLockException">An entity's version is stale. The exception holds that entity.</exception>
    Task<int> InsertOrUpdateBatchAsync(IEnumerable<T> entities, int batchSize, CancellationToken cancellationToken = default);

    /// <summary>Writes each entity as <c>InsertOrUpdate</c> would by <paramref name="uniqueColumns"/>, all or none.</summary>
    /// <exception cref="OptimisticLockException">An entity's version is stale. The exception holds that entity.</exception>
    int InsertOrUpdateBatch(IEnumerable<T> entities, Func<Columns<T>, Column[]> uniqueColumns, int batchSize = 1000);

    /// <summary>Writes each entity as <c>InsertOrUpdate</c> would by <paramref name="uniqueColumns"/>, all or none.</summary>
    /// <exception cref="OptimisticLockException">An entity's version is stale. The exception holds that entity.</exception>
    Task<int> InsertOrUpdateBatchAsync(
        IEnumerable<T> entities,
        Func<Columns<T>, Column[]> uniqueColumns,
        int batchSize = 1000,
        CancellationToken cancellationToken = default
    );

    /// <summary>Inserts entities as they arrive, all or none, holding one batch at a time. They are not given their keys.</summary>
    Task<long> BulkInsertAsync(
        IAsyncEnumerable<T> entities,
        IProgress<long>? progress = null,
        int batchSize = 1000,
        CancellationToken cancellationToken = default
    );
}
