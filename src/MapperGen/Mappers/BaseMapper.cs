using System.ComponentModel;

namespace MapperGen.Infrastructure;

/// <summary>Gives a generated mapper the methods of <see cref="IBaseMapper{T, TKey}"/>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class BaseMapper<T, TKey> : ReadMapper<T>, IBaseMapper<T, TKey>
{
    private readonly EntityMap<T, TKey> _map;
    private readonly TableInserter<T> _inserter;
    private readonly TableWriter<T> _writer;
    private readonly ByIds<T, TKey> _byIds;

    /// <summary>Binds the mapper to its context and entity. Statements are logged under <paramref name="name"/>.</summary>
    protected BaseMapper(MapperContext context, EntityMap<T, TKey> map, string name)
        : base(context, map, name)
    {
        _map = map;
        _inserter = new TableInserter<T>(Reader.Table);
        _writer = new TableWriter<T>(Reader.Table);
        _byIds = new ByIds<T, TKey>(map, Reader, _writer);
    }

    /// <inheritdoc/>
    public UpdateChain<T> Update() => new(_writer);

    /// <inheritdoc/>
    public T? SelectById(TKey id) => Io.Result(Reader.ByKeyAsync(nameof(SelectById), _map.EncodeKey(id), Io.Blocking()));

    /// <inheritdoc/>
    public Task<T?> SelectByIdAsync(TKey id, CancellationToken cancellationToken = default) =>
        Reader.ByKeyAsync(nameof(SelectById), _map.EncodeKey(id), Io.Async(cancellationToken)).AsTask();

    /// <inheritdoc/>
    public List<T> SelectByIds(IEnumerable<TKey> ids) => Io.Result(_byIds.SelectAsync(nameof(SelectByIds), ids, Io.Blocking()));

    /// <inheritdoc/>
    public Task<List<T>> SelectByIdsAsync(IEnumerable<TKey> ids, CancellationToken cancellationToken = default) =>
        _byIds.SelectAsync(nameof(SelectByIds), ids, Io.Async(cancellationToken)).AsTask();

    /// <inheritdoc/>
    public int Insert(T entity) => Io.Result(_inserter.InsertAsync(nameof(Insert), entity, Io.Blocking()));

    /// <inheritdoc/>
    public Task<int> InsertAsync(T entity, CancellationToken cancellationToken = default) =>
        _inserter.InsertAsync(nameof(Insert), entity, Io.Async(cancellationToken)).AsTask();

    /// <inheritdoc/>
    public int UpdateById(T entity) => Io.Result(_writer.UpdateAsync(nameof(UpdateById), entity, null, IsNotNull, Io.Blocking()));

    /// <inheritdoc/>
    public Task<int> UpdateByIdAsync(T entity, CancellationToken cancellationToken = default) =>
        _writer.UpdateAsync(nameof(UpdateById), entity, null, IsNotNull, Io.Async(cancellationToken)).AsTask();

    /// <inheritdoc/>
    public int UpdateById(T entity, Func<Columns<T>, Column[]> columns) =>
        Io.Result(_writer.UpdateColumnsAsync(nameof(UpdateById), entity, columns, Io.Blocking()));

    /// <inheritdoc/>
    public Task<int> UpdateByIdAsync(T entity, Func<Columns<T>, Column[]> columns, CancellationToken cancellationToken = default) =>
        _writer.UpdateColumnsAsync(nameof(UpdateById), entity, columns, Io.Async(cancellationToken)).AsTask();

    /// <inheritdoc/>
    public int UpdateAllById(T entity) => Io.Result(_writer.UpdateAsync(nameof(UpdateAllById), entity, null, IsKnown, Io.Blocking()));

    /// <inheritdoc/>
    public Task<int> UpdateAllByIdAsync(T entity, CancellationToken cancellationToken = default) =>
        _writer.UpdateAsync(nameof(UpdateAllById), entity, null, IsKnown, Io.Async(cancellationToken)).AsTask();

    /// <inheritdoc/>
    public int Update(UpdateWrapper<T> wrapper) => Io.Result(_writer.UpdateAsync(nameof(Update), ModelOf(wrapper), Io.Blocking()));

    /// <inheritdoc/>
    public Task<int> UpdateAsync(UpdateWrapper<T> wrapper, CancellationToken cancellationToken = default) =>
        _writer.UpdateAsync(nameof(Update), ModelOf(wrapper), Io.Async(cancellationToken)).AsTask();

    /// <inheritdoc/>
    public int Update(T entity, Wrapper<T> wrapper) => Io.Result(_writer.UpdateAsync(nameof(Update), entity, ModelOf(wrapper), IsNotNull, Io.Blocking()));

    /// <inheritdoc/>
    public Task<int> UpdateAsync(T entity, Wrapper<T> wrapper, CancellationToken cancellationToken = default) =>
        _writer.UpdateAsync(nameof(Update), entity, ModelOf(wrapper), IsNotNull, Io.Async(cancellationToken)).AsTask();

    /// <inheritdoc/>
    public int DeleteById(TKey id) => Io.Result(_writer.DeleteAsync(nameof(DeleteById), Find(id), Io.Blocking()));

    /// <inheritdoc/>
    public Task<int> DeleteByIdAsync(TKey id, CancellationToken cancellationToken = default) =>
        _writer.DeleteAsync(nameof(DeleteById), Find(id), Io.Async(cancellationToken)).AsTask();

    /// <inheritdoc/>
    public int DeleteByIds(IEnumerable<TKey> ids) => Io.Result(_byIds.DeleteAsync(nameof(DeleteByIds), ids, Io.Blocking()));

    /// <inheritdoc/>
    public Task<int> DeleteByIdsAsync(IEnumerable<TKey> ids, CancellationToken cancellationToken = default) =>
        _byIds.DeleteAsync(nameof(DeleteByIds), ids, Io.Async(cancellationToken)).AsTask();

    /// <inheritdoc/>
    public int DeleteByMap(IReadOnlyDictionary<string, object?> values) =>
        Io.Result(_writer.DeleteAsync(nameof(DeleteByMap), ModelOf(values), Io.Blocking()));

    /// <inheritdoc/>
    public Task<int> DeleteByMapAsync(IReadOnlyDictionary<string, object?> values, CancellationToken cancellationToken = default) =>
        _writer.DeleteAsync(nameof(DeleteByMap), ModelOf(values), Io.Async(cancellationToken)).AsTask();

    /// <inheritdoc/>
    public int Delete(Wrapper<T> wrapper) => Io.Result(_writer.DeleteAsync(nameof(Delete), ModelOf(wrapper), Io.Blocking()));

    /// <inheritdoc/>
    public Task<int> DeleteAsync(Wrapper<T> wrapper, CancellationToken cancellationToken = default) =>
        _writer.DeleteAsync(nameof(Delete), ModelOf(wrapper), Io.Async(cancellationToken)).AsTask();

    /// <inheritdoc/>
    public int RestoreById(TKey id) => Io.Result(_writer.RestoreAsync(nameof(RestoreById), Find(id), Io.Blocking()));

    /// <inheritdoc/>
    public Task<int> RestoreByIdAsync(TKey id, CancellationToken cancellationToken = default) =>
        _writer.RestoreAsync(nameof(RestoreById), Find(id), Io.Async(cancellationToken)).AsTask();

    /// <inheritdoc/>
    public int PurgeById(TKey id) => Io.Result(_writer.PurgeAsync(nameof(PurgeById), Find(id), Io.Blocking()));

    /// <inheritdoc/>
    public Task<int> PurgeByIdAsync(TKey id, CancellationToken cancellationToken = default) =>
        _writer.PurgeAsync(nameof(PurgeById), Find(id), Io.Async(cancellationToken)).AsTask();

    private static bool IsNotNull(ColumnInfo column, SqlValue value) => !value.IsNull;

    // A member that reads leave out is null because it was not loaded, not because it should be cleared.
    private static bool IsKnown(ColumnInfo column, SqlValue value) => !value.IsNull || !column.Has(ColumnTraits.NotSelected);

    private QueryModel Find(TKey id) => Keys.Find(_map, _map.EncodeKey(id));
}
