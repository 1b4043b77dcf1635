namespace MapperGen;

/// <summary>The reads and writes of an entity with a key. Writes return the number of rows that they reached.</summary>
/// <typeparam name="T">The entity.</typeparam>
/// <typeparam name="TKey">The key's type; for a composite key, a tuple in declaration order.</typeparam>
public partial interface IBaseMapper<T, TKey> : IReadMapper<T>
{
    /// <summary>Starts an update.</summary>
    UpdateChain<T> Update();

    /// <summary>The row with this key, or null.</summary>
    T? SelectById(TKey id);

    /// <summary>The row with this key, or null.</summary>
    Task<T?> SelectByIdAsync(TKey id, CancellationToken cancellationToken = default);

    /// <summary>Inserts the entity and writes its new key back. Null members are left out, so their columns take their defaults.</summary>
    /// <exception cref="DuplicateKeyException">The key, or a unique value, is taken.</exception>
    int Insert(T entity);

    /// <summary>Inserts the entity and writes its new key back. Null members are left out, so their columns take their defaults.</summary>
    /// <exception cref="DuplicateKeyException">The key, or a unique value, is taken.</exception>
    Task<int> InsertAsync(T entity, CancellationToken cancellationToken = default);

    /// <summary>Updates the row with the entity's key as <c>UpdateById</c> would, or inserts it if there is none. It is safe against concurrent writers.</summary>
    /// <exception cref="DuplicateKeyException">The clashing row is logically deleted, is another tenant's, or clashes on another unique column.</exception>
    int InsertOrUpdate(T entity);

    /// <summary>Updates the row with the entity's key as <c>UpdateById</c> would, or inserts it if there is none. It is safe against concurrent writers.</summary>
    /// <exception cref="DuplicateKeyException">The clashing row is logically deleted, is another tenant's, or clashes on another unique column.</exception>
    Task<int> InsertOrUpdateAsync(T entity, CancellationToken cancellationToken = default);

    /// <summary>Updates the row that has the entity's values in <paramref name="uniqueColumns"/>, or inserts it. The entity gets that row's key.</summary>
    /// <exception cref="DuplicateKeyException">The clashing row is logically deleted, is another tenant's, or clashes on another unique column.</exception>
    int InsertOrUpdate(T entity, Func<Columns<T>, Column[]> uniqueColumns);

    /// <summary>Updates the row that has the entity's values in <paramref name="uniqueColumns"/>, or inserts it. The entity gets that row's key.</summary>
    /// <exception cref="DuplicateKeyException">The clashing row is logically deleted, is another tenant's, or clashes on another unique column.</exception>
    Task<int> InsertOrUpdateAsync(T entity, Func<Columns<T>, Column[]> uniqueColumns, CancellationToken cancellationToken = default);

    /// <summary>Writes the entity's members that are not null to its row. A stale version reaches no row.</summary>
    int UpdateById(T entity);

    /// <summary>Writes the entity's members that are not null to its row. A stale version reaches no row.</summary>
    Task<int> UpdateByIdAsync(T entity, CancellationToken cancellationToken = default);

    /// <summary>Writes just these members to the entity's row, null or not: <c>u =&gt; [u.Note]</c>.</summary>
    int UpdateById(T entity, Func<Columns<T>, Column[]> columns);

    /// <summary>Writes just these members to the entity's row, null or not: <c>u =&gt; [u.Note]</c>.</summary>
    Task<int> UpdateByIdAsync(T entity, Func<Columns<T>, Column[]> columns, CancellationToken cancellationToken = default);

    /// <summary>Writes all the entity's members to its row, nulls too. Members that reads leave out are written only if they are not null.</summary>
    int UpdateAllById(T entity);

    /// <summary>Writes all the entity's members to its row, nulls too. Members that reads leave out are written only if they are not null.</summary>
    Task<int> UpdateAllByIdAsync(T entity, CancellationToken cancellationToken = default);

    /// <summary>Applies the wrapper's assignments to the rows that fit.</summary>
    /// <exception cref="FullTableException">There is no effective condition.</exception>
    int Update(UpdateWrapper<T> wrapper);

    /// <summary>Applies the wrapper's assignments to the rows that fit.</summary>
    /// <exception cref="FullTableException">There is no effective condition.</exception>
    Task<int> UpdateAsync(UpdateWrapper<T> wrapper, CancellationToken cancellationToken = default);

    /// <summary>Writes the entity's members that are not null, except its key, to the rows that fit. Where the wrapper sets the same column, the wrapper wins.</summary>
    /// <exception cref="FullTableException">There is no effective condition.</exception>
    int Update(T entity, Wrapper<T> wrapper);

    /// <summary>Writes the entity's members that are not null, except its key, to the rows that fit. Where the wrapper sets the same column, the wrapper wins.</summary>
    /// <exception cref="FullTableException">There is no effective condition.</exception>
    Task<int> UpdateAsync(T entity, Wrapper<T> wrapper, CancellationToken cancellationToken = default);

    /// <summary>Reads the row, applies <paramref name="change"/> and writes what it changed. On a version conflict it does all three again.</summary>
    int UpdateWithRetry(TKey id, Action<T> change, RetryOptions? options = null);

    /// <summary>Reads the row, applies <paramref name="change"/> and writes what it changed. On a version conflict it does all three again.</summary>
    Task<int> UpdateWithRetryAsync(TKey id, Action<T> change, RetryOptions? options = null, CancellationToken cancellationToken = default);

    /// <summary>Deletes the row with this key.</summary>
    int DeleteById(TKey id);

    /// <summary>Deletes the row with this key.</summary>
    Task<int> DeleteByIdAsync(TKey id, CancellationToken cancellationToken = default);

    /// <summary>Deletes the entity's row. A stale version reaches no row.</summary>
    int DeleteById(T entity);

    /// <summary>Deletes the entity's row. A stale version reaches no row.</summary>
    Task<int> DeleteByIdAsync(T entity, CancellationToken cancellationToken = default);

    /// <summary>Deletes the rows in which each named column equals its value. A null value matches no row.</summary>
    /// <exception cref="FullTableException">The dictionary is empty.</exception>
    int DeleteByMap(IReadOnlyDictionary<string, object?> values);

    /// <summary>Deletes the rows in which each named column equals its value. A null value matches no row.</summary>
    /// <exception cref="FullTableException">The dictionary is empty.</exception>
    Task<int> DeleteByMapAsync(IReadOnlyDictionary<string, object?> values, CancellationToken cancellationToken = default);

    /// <summary>Deletes the rows that fit.</summary>
    /// <exception cref="FullTableException">There is no effective condition.</exception>
    int Delete(Wrapper<T> wrapper);

    /// <summary>Deletes the rows that fit.</summary>
    /// <exception cref="FullTableException">There is no effective condition.</exception>
    Task<int> DeleteAsync(Wrapper<T> wrapper, CancellationToken cancellationToken = default);

    /// <summary>Brings back a logically deleted row.</summary>
    int RestoreById(TKey id);

    /// <summary>Brings back a logically deleted row.</summary>
    Task<int> RestoreByIdAsync(TKey id, CancellationToken cancellationToken = default);

    /// <summary>Removes a row for good, whether or not it is logically deleted.</summary>
    int PurgeById(TKey id);

    /// <summary>Removes a row for good, whether or not it is logically deleted.</summary>
    Task<int> PurgeByIdAsync(TKey id, CancellationToken cancellationToken = default);
}
