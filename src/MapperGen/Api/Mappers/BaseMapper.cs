using System.ComponentModel;
using MapperGen.Api;
using MapperGen.Operations;
using MapperGen.Querying;

namespace MapperGen.Infrastructure;

/// <summary>Gives a generated mapper the methods of <see cref="IBaseMapper{T, TKey}"/>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract partial class BaseMapper<T, TKey> : ReadMapper<T>, IBaseMapper<T, TKey>, IKeylessWrites<T>
{
    private readonly EntityMap<T, TKey> _map;
    private readonly TableWriter<T> _writer;
    private readonly TableInserter<T> _inserter;
    private readonly Upserter<T> _upserter;
    private readonly OptimisticUpdater<T, TKey> _retrier;
    private readonly ByIds<T, TKey> _byIds;
    private readonly BatchInserter<T> _batchInserter;
    private readonly BatchUpdater<T> _batchUpdater;

    /// <summary>Binds the mapper to its context and entity. Statements are logged under <paramref name="name"/>.</summary>
    protected BaseMapper(MapperContext context, EntityMap<T, TKey> map, string name, SourceChoice? source = null, Handling? handling = null)
        : base(context, map, name, source, handling)
    {
        var table = Reader.Table;
        _map = map;
        _writer = new(table);
        _inserter = new(table, _writer);
        _upserter = new(table, _writer, _inserter);
        _retrier = new(map, table, _writer);
        _byIds = new(map, Reader, _writer);
        _batchInserter = new(table, _writer, _inserter);
        _batchUpdater = new(table, _writer, _upserter);
    }

    /// <inheritdoc/>
    public UpdateChain<T> Update() => new(_writer);

    /// <inheritdoc/>
    public T? SelectById(TKey id) => Io.Result(Reader.ByKeyAsync(nameof(SelectById), _map.EncodeKey(id), Io.Blocking()));

    /// <inheritdoc/>
    public Task<T?> SelectByIdAsync(TKey id, CancellationToken cancellationToken = default) =>
        Reader.ByKeyAsync(nameof(SelectById), _map.EncodeKey(id), Io.Async(cancellationToken)).AsTask();

    /// <inheritdoc/>
    public int Insert(T entity) => Io.Result(_inserter.InsertAsync(nameof(Insert), entity, Io.Blocking()));

    /// <inheritdoc/>
    public Task<int> InsertAsync(T entity, CancellationToken cancellationToken = default) =>
        _inserter.InsertAsync(nameof(Insert), entity, Io.Async(cancellationToken)).AsTask();

    /// <inheritdoc/>
    public int InsertOrUpdate(T entity) => Io.Result(_upserter.UpsertAsync(nameof(InsertOrUpdate), entity, null, Io.Blocking()));

    /// <inheritdoc/>
    public Task<int> InsertOrUpdateAsync(T entity, CancellationToken cancellationToken = default) =>
        _upserter.UpsertAsync(nameof(InsertOrUpdate), entity, null, Io.Async(cancellationToken)).AsTask();

    /// <inheritdoc/>
    public int InsertOrUpdate(T entity, Func<Columns<T>, Column[]> uniqueColumns) =>
        Io.Result(_upserter.UpsertAsync(nameof(InsertOrUpdate), entity, uniqueColumns, Io.Blocking()));

    /// <inheritdoc/>
    public Task<int> InsertOrUpdateAsync(
        T entity,
        Func<Columns<T>, Column[]> uniqueColumns,
        CancellationToken cancellationToken = default
    ) => _upserter.UpsertAsync(nameof(InsertOrUpdate), entity, uniqueColumns, Io.Async(cancellationToken)).AsTask();

    /// <inheritdoc/>
    public int UpdateById(T entity) =>
        Io.Result(_writer.ChangeAsync(nameof(UpdateById), ChangeKind.Update, entity, Change.ByStrategy, Io.Blocking()));

    /// <inheritdoc/>
    public Task<int> UpdateByIdAsync(T entity, CancellationToken cancellationToken = default) =>
        _writer.ChangeAsync(nameof(UpdateById), ChangeKind.Update, entity, Change.ByStrategy, Io.Async(cancellationToken)).AsTask();

    /// <inheritdoc/>
    public int UpdateById(T entity, Func<Columns<T>, Column[]> columns) =>
        Io.Result(_writer.UpdateColumnsAsync(nameof(UpdateById), entity, columns, Io.Blocking()));

    /// <inheritdoc/>
    public Task<int> UpdateByIdAsync(T entity, Func<Columns<T>, Column[]> columns, CancellationToken cancellationToken = default) =>
        _writer.UpdateColumnsAsync(nameof(UpdateById), entity, columns, Io.Async(cancellationToken)).AsTask();

    /// <inheritdoc/>
    public int UpdateAllById(T entity) =>
        Io.Result(_writer.ChangeAsync(nameof(UpdateAllById), ChangeKind.Update, entity, Change.AllKnown, Io.Blocking()));

    /// <inheritdoc/>
    public Task<int> UpdateAllByIdAsync(T entity, CancellationToken cancellationToken = default) =>
        _writer.ChangeAsync(nameof(UpdateAllById), ChangeKind.Update, entity, Change.AllKnown, Io.Async(cancellationToken)).AsTask();

    /// <inheritdoc/>
    public int Update(UpdateWrapper<T> wrapper) =>
        Io.Result(_writer.ChangeAsync(nameof(Update), ChangeKind.Update, ModelOf(wrapper), Io.Blocking()));

    /// <inheritdoc/>
    public Task<int> UpdateAsync(UpdateWrapper<T> wrapper, CancellationToken cancellationToken = default) =>
        _writer.ChangeAsync(nameof(Update), ChangeKind.Update, ModelOf(wrapper), Io.Async(cancellationToken)).AsTask();

    /// <inheritdoc/>
    public int Update(T entity, Wrapper<T> wrapper) =>
        Io.Result(_writer.UpdateAsync(nameof(Update), entity, ModelOf(wrapper), Io.Blocking()));

    /// <inheritdoc/>
    public Task<int> UpdateAsync(T entity, Wrapper<T> wrapper, CancellationToken cancellationToken = default) =>
        _writer.UpdateAsync(nameof(Update), entity, ModelOf(wrapper), Io.Async(cancellationToken)).AsTask();

    /// <inheritdoc/>
    public int UpdateWithRetry(TKey id, Action<T> change, RetryOptions? options = null) =>
        Io.Result(_retrier.UpdateAsync(nameof(UpdateWithRetry), id, change, options, Io.Blocking()));

    /// <inheritdoc/>
    public Task<int> UpdateWithRetryAsync(
        TKey id,
        Action<T> change,
        RetryOptions? options = null,
        CancellationToken cancellationToken = default
    ) => _retrier.UpdateAsync(nameof(UpdateWithRetry), id, change, options, Io.Async(cancellationToken)).AsTask();

    /// <inheritdoc/>
    public int DeleteById(TKey id) => Io.Result(_writer.ChangeAsync(nameof(DeleteById), ChangeKind.Delete, Find(id), Io.Blocking()));

    /// <inheritdoc/>
    public Task<int> DeleteByIdAsync(TKey id, CancellationToken cancellationToken = default) =>
        _writer.ChangeAsync(nameof(DeleteById), ChangeKind.Delete, Find(id), Io.Async(cancellationToken)).AsTask();

    /// <inheritdoc/>
    public int DeleteById(T entity) => Io.Result(_writer.ChangeAsync(nameof(DeleteById), ChangeKind.Delete, entity, null, Io.Blocking()));

    /// <inheritdoc/>
    public Task<int> DeleteByIdAsync(T entity, CancellationToken cancellationToken = default) =>
        _writer.ChangeAsync(nameof(DeleteById), ChangeKind.Delete, entity, null, Io.Async(cancellationToken)).AsTask();

    /// <inheritdoc/>
    public int DeleteByMap(IReadOnlyDictionary<string, object?> values) =>
        Io.Result(_writer.ChangeAsync(nameof(DeleteByMap), ChangeKind.Delete, ModelOf(values), Io.Blocking()));

    /// <inheritdoc/>
    public Task<int> DeleteByMapAsync(IReadOnlyDictionary<string, object?> values, CancellationToken cancellationToken = default) =>
        _writer.ChangeAsync(nameof(DeleteByMap), ChangeKind.Delete, ModelOf(values), Io.Async(cancellationToken)).AsTask();

    /// <inheritdoc/>
    public int Delete(Wrapper<T> wrapper) =>
        Io.Result(_writer.ChangeAsync(nameof(Delete), ChangeKind.Delete, ModelOf(wrapper), Io.Blocking()));

    /// <inheritdoc/>
    public Task<int> DeleteAsync(Wrapper<T> wrapper, CancellationToken cancellationToken = default) =>
        _writer.ChangeAsync(nameof(Delete), ChangeKind.Delete, ModelOf(wrapper), Io.Async(cancellationToken)).AsTask();

    /// <inheritdoc/>
    public int RestoreById(TKey id) => Io.Result(_writer.ChangeAsync(nameof(RestoreById), ChangeKind.Restore, Find(id), Io.Blocking()));

    /// <inheritdoc/>
    public Task<int> RestoreByIdAsync(TKey id, CancellationToken cancellationToken = default) =>
        _writer.ChangeAsync(nameof(RestoreById), ChangeKind.Restore, Find(id), Io.Async(cancellationToken)).AsTask();

    /// <inheritdoc/>
    public int PurgeById(TKey id) => Io.Result(_writer.ChangeAsync(nameof(PurgeById), ChangeKind.Purge, Find(id), Io.Blocking()));

    /// <inheritdoc/>
    public Task<int> PurgeByIdAsync(TKey id, CancellationToken cancellationToken = default) =>
        _writer.ChangeAsync(nameof(PurgeById), ChangeKind.Purge, Find(id), Io.Async(cancellationToken)).AsTask();

    private QueryModel Find(TKey id) => KeyQueries.Find(_map, _map.EncodeKey(id));
}
