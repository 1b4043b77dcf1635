namespace MapperGen.Api;

/// <summary>The writes whose signatures do not name the key's type, for callers that know only the entity's.</summary>
internal interface IKeylessWrites<T>
{
    UpdateChain<T> Update();

    int Insert(T entity);

    Task<int> InsertAsync(T entity, CancellationToken cancellationToken);

    int InsertBatch(IEnumerable<T> entities, int batchSize);

    Task<int> InsertBatchAsync(IEnumerable<T> entities, int batchSize, CancellationToken cancellationToken);

    int InsertOrUpdate(T entity);

    Task<int> InsertOrUpdateAsync(T entity, CancellationToken cancellationToken);

    int InsertOrUpdateBatch(IEnumerable<T> entities);

    Task<int> InsertOrUpdateBatchAsync(IEnumerable<T> entities, CancellationToken cancellationToken);

    int UpdateById(T entity);

    Task<int> UpdateByIdAsync(T entity, CancellationToken cancellationToken);

    int UpdateBatchById(IEnumerable<T> entities, int batchSize);

    Task<int> UpdateBatchByIdAsync(IEnumerable<T> entities, int batchSize, CancellationToken cancellationToken);

    int Update(UpdateWrapper<T> wrapper);

    Task<int> UpdateAsync(UpdateWrapper<T> wrapper, CancellationToken cancellationToken);

    int Update(T entity, Wrapper<T> wrapper);

    Task<int> UpdateAsync(T entity, Wrapper<T> wrapper, CancellationToken cancellationToken);

    int DeleteById(T entity);

    Task<int> DeleteByIdAsync(T entity, CancellationToken cancellationToken);

    int DeleteByMap(IReadOnlyDictionary<string, object?> values);

    Task<int> DeleteByMapAsync(IReadOnlyDictionary<string, object?> values, CancellationToken cancellationToken);

    int Delete(Wrapper<T> wrapper);

    Task<int> DeleteAsync(Wrapper<T> wrapper, CancellationToken cancellationToken);
}
