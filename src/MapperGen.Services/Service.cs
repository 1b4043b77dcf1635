namespace MapperGen;

/// <summary>Implements <see cref="IService{T, TKey}"/> on a mapper. Derive from it to add or override methods.</summary>
public class Service<T, TKey>(IBaseMapper<T, TKey> mapper) : IService<T, TKey>
{
    /// <inheritdoc/>
    public IBaseMapper<T, TKey> Mapper { get; } = mapper ?? throw new ArgumentNullException(nameof(mapper));

    /// <inheritdoc/>
    public virtual QueryChain<T> Query() => Mapper.Query();

    /// <inheritdoc/>
    public virtual UpdateChain<T> Update() => Mapper.Update();

    /// <inheritdoc/>
    public virtual bool Save(T entity) => Mapper.Insert(entity) > 0;

    /// <inheritdoc/>
    public virtual Task<bool> SaveAsync(T entity, CancellationToken cancellationToken = default) =>
        Mapper.InsertAsync(entity, cancellationToken).ChangedAnyAsync();

    /// <inheritdoc/>
    public virtual bool SaveBatch(IEnumerable<T> entities, int batchSize = 1000) => Mapper.InsertBatch(entities, batchSize) > 0;

    /// <inheritdoc/>
    public virtual Task<bool> SaveBatchAsync(
        IEnumerable<T> entities,
        int batchSize = 1000,
        CancellationToken cancellationToken = default
    ) => Mapper.InsertBatchAsync(entities, batchSize, cancellationToken).ChangedAnyAsync();

    /// <inheritdoc/>
    public virtual bool SaveOrUpdate(T entity) => Mapper.InsertOrUpdate(entity) > 0;

    /// <inheritdoc/>
    public virtual Task<bool> SaveOrUpdateAsync(T entity, CancellationToken cancellationToken = default) =>
        Mapper.InsertOrUpdateAsync(entity, cancellationToken).ChangedAnyAsync();

    /// <inheritdoc/>
    public virtual bool SaveOrUpdate(T entity, Wrapper<T> wrapper) =>
        Shortcuts.SaveOrUpdate(Mapper, Mapper.Update, Mapper.InsertOrUpdate, entity, wrapper);

    /// <inheritdoc/>
    public virtual Task<bool> SaveOrUpdateAsync(T entity, Wrapper<T> wrapper, CancellationToken cancellationToken = default) =>
        Shortcuts.SaveOrUpdateAsync(Mapper, Mapper.UpdateAsync, Mapper.InsertOrUpdateAsync, entity, wrapper, cancellationToken);

    /// <inheritdoc/>
    public virtual bool SaveOrUpdateBatch(IEnumerable<T> entities) => Mapper.InsertOrUpdateBatch(entities) > 0;

    /// <inheritdoc/>
    public virtual Task<bool> SaveOrUpdateBatchAsync(IEnumerable<T> entities, CancellationToken cancellationToken = default) =>
        Mapper.InsertOrUpdateBatchAsync(entities, cancellationToken).ChangedAnyAsync();

    /// <inheritdoc/>
    public virtual bool UpdateById(T entity) => Mapper.UpdateById(entity) > 0;

    /// <inheritdoc/>
    public virtual Task<bool> UpdateByIdAsync(T entity, CancellationToken cancellationToken = default) =>
        Mapper.UpdateByIdAsync(entity, cancellationToken).ChangedAnyAsync();

    /// <inheritdoc/>
    public virtual bool UpdateBatchById(IEnumerable<T> entities, int batchSize = 1000) => Mapper.UpdateBatchById(entities, batchSize) > 0;

    /// <inheritdoc/>
    public virtual Task<bool> UpdateBatchByIdAsync(
        IEnumerable<T> entities,
        int batchSize = 1000,
        CancellationToken cancellationToken = default
    ) => Mapper.UpdateBatchByIdAsync(entities, batchSize, cancellationToken).ChangedAnyAsync();

    /// <inheritdoc/>
    public virtual bool Update(UpdateWrapper<T> wrapper) => Mapper.Update(wrapper) > 0;

    /// <inheritdoc/>
    public virtual Task<bool> UpdateAsync(UpdateWrapper<T> wrapper, CancellationToken cancellationToken = default) =>
        Mapper.UpdateAsync(wrapper, cancellationToken).ChangedAnyAsync();

    /// <inheritdoc/>
    public virtual bool Update(T entity, Wrapper<T> wrapper) => Mapper.Update(entity, wrapper) > 0;

    /// <inheritdoc/>
    public virtual Task<bool> UpdateAsync(T entity, Wrapper<T> wrapper, CancellationToken cancellationToken = default) =>
        Mapper.UpdateAsync(entity, wrapper, cancellationToken).ChangedAnyAsync();

    /// <inheritdoc/>
    public virtual bool RemoveById(T entity) => Mapper.DeleteById(entity) > 0;

    /// <inheritdoc/>
    public virtual Task<bool> RemoveByIdAsync(T entity, CancellationToken cancellationToken = default) =>
        Mapper.DeleteByIdAsync(entity, cancellationToken).ChangedAnyAsync();

    /// <inheritdoc/>
    public virtual bool RemoveById(TKey id) => Mapper.DeleteById(id) > 0;

    /// <inheritdoc/>
    public virtual Task<bool> RemoveByIdAsync(TKey id, CancellationToken cancellationToken = default) =>
        Mapper.DeleteByIdAsync(id, cancellationToken).ChangedAnyAsync();

    /// <inheritdoc/>
    public virtual bool RemoveByIds(IEnumerable<TKey> ids) => Mapper.DeleteByIds(ids) > 0;

    /// <inheritdoc/>
    public virtual Task<bool> RemoveByIdsAsync(IEnumerable<TKey> ids, CancellationToken cancellationToken = default) =>
        Mapper.DeleteByIdsAsync(ids, cancellationToken).ChangedAnyAsync();

    /// <inheritdoc/>
    public virtual bool RemoveByMap(IReadOnlyDictionary<string, object?> values) => Mapper.DeleteByMap(values) > 0;

    /// <inheritdoc/>
    public virtual Task<bool> RemoveByMapAsync(
        IReadOnlyDictionary<string, object?> values,
        CancellationToken cancellationToken = default
    ) => Mapper.DeleteByMapAsync(values, cancellationToken).ChangedAnyAsync();

    /// <inheritdoc/>
    public virtual bool Remove(Wrapper<T> wrapper) => Mapper.Delete(wrapper) > 0;

    /// <inheritdoc/>
    public virtual Task<bool> RemoveAsync(Wrapper<T> wrapper, CancellationToken cancellationToken = default) =>
        Mapper.DeleteAsync(wrapper, cancellationToken).ChangedAnyAsync();

    /// <inheritdoc/>
    public virtual T? GetById(TKey id) => Mapper.SelectById(id);

    /// <inheritdoc/>
    public virtual Task<T?> GetByIdAsync(TKey id, CancellationToken cancellationToken = default) =>
        Mapper.SelectByIdAsync(id, cancellationToken);

    /// <inheritdoc/>
    public virtual List<T> ListByIds(IEnumerable<TKey> ids) => Mapper.SelectByIds(ids);

    /// <inheritdoc/>
    public virtual Task<List<T>> ListByIdsAsync(IEnumerable<TKey> ids, CancellationToken cancellationToken = default) =>
        Mapper.SelectByIdsAsync(ids, cancellationToken);

    /// <inheritdoc/>
    public virtual List<T> List(Wrapper<T>? wrapper = null) => Mapper.SelectList(wrapper);

    /// <inheritdoc/>
    public virtual Task<List<T>> ListAsync(Wrapper<T>? wrapper = null, CancellationToken cancellationToken = default) =>
        Mapper.SelectListAsync(wrapper, cancellationToken);

    /// <inheritdoc/>
    public virtual List<T> ListByMap(IReadOnlyDictionary<string, object?> values) => Mapper.SelectByMap(values);

    /// <inheritdoc/>
    public virtual Task<List<T>> ListByMapAsync(
        IReadOnlyDictionary<string, object?> values,
        CancellationToken cancellationToken = default
    ) => Mapper.SelectByMapAsync(values, cancellationToken);

    /// <inheritdoc/>
    public virtual List<Dictionary<string, object?>> ListMaps(Wrapper<T>? wrapper = null) => Mapper.SelectMaps(wrapper);

    /// <inheritdoc/>
    public virtual Task<List<Dictionary<string, object?>>> ListMapsAsync(
        Wrapper<T>? wrapper = null,
        CancellationToken cancellationToken = default
    ) => Mapper.SelectMapsAsync(wrapper, cancellationToken);

    /// <inheritdoc/>
    public virtual List<object?> ListObjs(Wrapper<T>? wrapper = null) => Mapper.SelectObjs(wrapper);

    /// <inheritdoc/>
    public virtual Task<List<object?>> ListObjsAsync(Wrapper<T>? wrapper = null, CancellationToken cancellationToken = default) =>
        Mapper.SelectObjsAsync(wrapper, cancellationToken);

    /// <inheritdoc/>
    public virtual Page<T> Page(PageRequest page, Wrapper<T>? wrapper = null) => Mapper.SelectPage(page, wrapper);

    /// <inheritdoc/>
    public virtual Task<Page<T>> PageAsync(PageRequest page, Wrapper<T>? wrapper = null, CancellationToken cancellationToken = default) =>
        Mapper.SelectPageAsync(page, wrapper, cancellationToken);

    /// <inheritdoc/>
    public virtual Page<Dictionary<string, object?>> PageMaps(PageRequest page, Wrapper<T>? wrapper = null) =>
        Mapper.SelectMapsPage(page, wrapper);

    /// <inheritdoc/>
    public virtual Task<Page<Dictionary<string, object?>>> PageMapsAsync(
        PageRequest page,
        Wrapper<T>? wrapper = null,
        CancellationToken cancellationToken = default
    ) => Mapper.SelectMapsPageAsync(page, wrapper, cancellationToken);

    /// <inheritdoc/>
    public virtual long Count(Wrapper<T>? wrapper = null) => Mapper.SelectCount(wrapper);

    /// <inheritdoc/>
    public virtual Task<long> CountAsync(Wrapper<T>? wrapper = null, CancellationToken cancellationToken = default) =>
        Mapper.SelectCountAsync(wrapper, cancellationToken);

    /// <inheritdoc/>
    public virtual bool Exists(Wrapper<T>? wrapper = null) => Mapper.Exists(wrapper);

    /// <inheritdoc/>
    public virtual Task<bool> ExistsAsync(Wrapper<T>? wrapper = null, CancellationToken cancellationToken = default) =>
        Mapper.ExistsAsync(wrapper, cancellationToken);

    /// <inheritdoc/>
    public virtual T? GetOne(Wrapper<T>? wrapper = null, bool throwOnMany = true) =>
        throwOnMany ? Mapper.SelectOne(wrapper) : Mapper.Query(wrapper).First();

    /// <inheritdoc/>
    public virtual Task<T?> GetOneAsync(
        Wrapper<T>? wrapper = null,
        bool throwOnMany = true,
        CancellationToken cancellationToken = default
    ) => throwOnMany ? Mapper.SelectOneAsync(wrapper, cancellationToken) : Mapper.Query(wrapper).FirstAsync(cancellationToken);

    /// <inheritdoc/>
    public virtual Dictionary<string, object?>? GetMap(Wrapper<T>? wrapper = null) =>
        Mapper.Query(wrapper).One<Dictionary<string, object?>>();

    /// <inheritdoc/>
    public virtual Task<Dictionary<string, object?>?> GetMapAsync(
        Wrapper<T>? wrapper = null,
        CancellationToken cancellationToken = default
    ) => Mapper.Query(wrapper).OneAsync<Dictionary<string, object?>>(cancellationToken);

    /// <inheritdoc/>
    public virtual object? GetObj(Wrapper<T>? wrapper = null) => Mapper.Query(wrapper).One<object>();

    /// <inheritdoc/>
    public virtual Task<object?> GetObjAsync(Wrapper<T>? wrapper = null, CancellationToken cancellationToken = default) =>
        Mapper.Query(wrapper).OneAsync<object>(cancellationToken);
}
