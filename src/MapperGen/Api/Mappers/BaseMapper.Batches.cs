using MapperGen.Operations;

namespace MapperGen.Infrastructure;

public abstract partial class BaseMapper<T, TKey>
{
    /// <inheritdoc/>
    public List<T> SelectByIds(IEnumerable<TKey> ids) =>
        Io.Result(_byIds.SelectAsync(nameof(SelectByIds), ids, int.MaxValue, Io.Blocking()));

    /// <inheritdoc/>
    public Task<List<T>> SelectByIdsAsync(IEnumerable<TKey> ids, CancellationToken cancellationToken = default) =>
        _byIds.SelectAsync(nameof(SelectByIds), ids, int.MaxValue, Io.Async(cancellationToken)).AsTask();

    /// <inheritdoc/>
    public List<T> SelectByIds(IEnumerable<TKey> ids, int batchSize) =>
        Io.Result(_byIds.SelectAsync(nameof(SelectByIds), ids, batchSize, Io.Blocking()));

    /// <inheritdoc/>
    public Task<List<T>> SelectByIdsAsync(IEnumerable<TKey> ids, int batchSize, CancellationToken cancellationToken = default) =>
        _byIds.SelectAsync(nameof(SelectByIds), ids, batchSize, Io.Async(cancellationToken)).AsTask();

    /// <inheritdoc/>
    public int DeleteByIds(IEnumerable<TKey> ids) => Io.Result(_byIds.DeleteAsync(nameof(DeleteByIds), ids, int.MaxValue, Io.Blocking()));

    /// <inheritdoc/>
    public Task<int> DeleteByIdsAsync(IEnumerable<TKey> ids, CancellationToken cancellationToken = default) =>
        _byIds.DeleteAsync(nameof(DeleteByIds), ids, int.MaxValue, Io.Async(cancellationToken)).AsTask();

    /// <inheritdoc/>
    public int DeleteByIds(IEnumerable<TKey> ids, int batchSize) =>
        Io.Result(_byIds.DeleteAsync(nameof(DeleteByIds), ids, batchSize, Io.Blocking()));

    /// <inheritdoc/>
    public Task<int> DeleteByIdsAsync(IEnumerable<TKey> ids, int batchSize, CancellationToken cancellationToken = default) =>
        _byIds.DeleteAsync(nameof(DeleteByIds), ids, batchSize, Io.Async(cancellationToken)).AsTask();

    /// <inheritdoc/>
    public int InsertBatch(IEnumerable<T> entities) =>
        Io.Result(_batchInserter.InsertAsync(nameof(InsertBatch), entities, null, BatchSize.Default, Io.Blocking()));

    /// <inheritdoc/>
    public Task<int> InsertBatchAsync(IEnumerable<T> entities, CancellationToken cancellationToken = default) =>
        _batchInserter.InsertAsync(nameof(InsertBatch), entities, null, BatchSize.Default, Io.Async(cancellationToken)).AsTask();

    /// <inheritdoc/>
    public int InsertBatch(IEnumerable<T> entities, int batchSize) =>
        Io.Result(_batchInserter.InsertAsync(nameof(InsertBatch), entities, null, batchSize, Io.Blocking()));

    /// <inheritdoc/>
    public Task<int> InsertBatchAsync(IEnumerable<T> entities, int batchSize, CancellationToken cancellationToken = default) =>
        _batchInserter.InsertAsync(nameof(InsertBatch), entities, null, batchSize, Io.Async(cancellationToken)).AsTask();

    /// <inheritdoc/>
    public int InsertBatch(IEnumerable<T> entities, Func<Columns<T>, Column[]> columns, int batchSize = 1000) =>
        Io.Result(_batchInserter.InsertAsync(nameof(InsertBatch), entities, columns, batchSize, Io.Blocking()));

    /// <inheritdoc/>
    public Task<int> InsertBatchAsync(
        IEnumerable<T> entities,
        Func<Columns<T>, Column[]> columns,
        int batchSize = 1000,
        CancellationToken cancellationToken = default
    ) => _batchInserter.InsertAsync(nameof(InsertBatch), entities, columns, batchSize, Io.Async(cancellationToken)).AsTask();

    /// <inheritdoc/>
    public int UpdateBatchById(IEnumerable<T> entities) =>
        Io.Result(_batchUpdater.UpdateAsync(nameof(UpdateBatchById), entities, BatchSize.Default, Io.Blocking()));

    /// <inheritdoc/>
    public Task<int> UpdateBatchByIdAsync(IEnumerable<T> entities, CancellationToken cancellationToken = default) =>
        _batchUpdater.UpdateAsync(nameof(UpdateBatchById), entities, BatchSize.Default, Io.Async(cancellationToken)).AsTask();

    /// <inheritdoc/>
    public int UpdateBatchById(IEnumerable<T> entities, int batchSize) =>
        Io.Result(_batchUpdater.UpdateAsync(nameof(UpdateBatchById), entities, batchSize, Io.Blocking()));

    /// <inheritdoc/>
    public Task<int> UpdateBatchByIdAsync(IEnumerable<T> entities, int batchSize, CancellationToken cancellationToken = default) =>
        _batchUpdater.UpdateAsync(nameof(UpdateBatchById), entities, batchSize, Io.Async(cancellationToken)).AsTask();

    /// <inheritdoc/>
    public int InsertOrUpdateBatch(IEnumerable<T> entities) =>
        Io.Result(_batchUpdater.UpsertAsync(nameof(InsertOrUpdateBatch), entities, null, BatchSize.Default, Io.Blocking()));

    /// <inheritdoc/>
    public Task<int> InsertOrUpdateBatchAsync(IEnumerable<T> entities, CancellationToken cancellationToken = default) =>
        _batchUpdater.UpsertAsync(nameof(InsertOrUpdateBatch), entities, null, BatchSize.Default, Io.Async(cancellationToken)).AsTask();

    /// <inheritdoc/>
    public int InsertOrUpdateBatch(IEnumerable<T> entities, int batchSize) =>
        Io.Result(_batchUpdater.UpsertAsync(nameof(InsertOrUpdateBatch), entities, null, batchSize, Io.Blocking()));

    /// <inheritdoc/>
    public Task<int> InsertOrUpdateBatchAsync(IEnumerable<T> entities, int batchSize, CancellationToken cancellationToken = default) =>
        _batchUpdater.UpsertAsync(nameof(InsertOrUpdateBatch), entities, null, batchSize, Io.Async(cancellationToken)).AsTask();

    /// <inheritdoc/>
    public int InsertOrUpdateBatch(IEnumerable<T> entities, Func<Columns<T>, Column[]> uniqueColumns, int batchSize = 1000) =>
        Io.Result(_batchUpdater.UpsertAsync(nameof(InsertOrUpdateBatch), entities, uniqueColumns, batchSize, Io.Blocking()));

    /// <inheritdoc/>
    public Task<int> InsertOrUpdateBatchAsync(
        IEnumerable<T> entities,
        Func<Columns<T>, Column[]> uniqueColumns,
        int batchSize = 1000,
        CancellationToken cancellationToken = default
    ) => _batchUpdater.UpsertAsync(nameof(InsertOrUpdateBatch), entities, uniqueColumns, batchSize, Io.Async(cancellationToken)).AsTask();

    /// <inheritdoc/>
    public Task<long> BulkInsertAsync(
        IAsyncEnumerable<T> entities,
        IProgress<long>? progress = null,
        int batchSize = 1000,
        CancellationToken cancellationToken = default
    ) => _batchInserter.StreamAsync("BulkInsert", entities, progress, batchSize, Io.Async(cancellationToken)).AsTask();
}
