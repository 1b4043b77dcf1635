namespace MapperGen;

/// <summary>The base of an active record: an entity that saves itself. It needs a mapper, and uses the context of <see cref="Db"/>.</summary>
/// <typeparam name="T">The entity that derives from this.</typeparam>
/// <typeparam name="TKey">Its key's type.</typeparam>
[System.Diagnostics.CodeAnalysis.SuppressMessage(
    "Design",
    "CA1000",
    Justification = "They are called on the entity, as in User.SelectById(1)."
)]
public abstract class Model<T, TKey>
    where T : Model<T, TKey>
{
    private static IBaseMapper<T, TKey> Mapper => Db.Mapper<T, TKey>();

    private T Self => (T)this;

    /// <summary>Starts a query.</summary>
    public static QueryChain<T> Query() => Mapper.Query();

    /// <summary>Inserts this entity.</summary>
    public bool Insert() => Mapper.Insert(Self) > 0;

    /// <summary>Inserts this entity.</summary>
    public Task<bool> InsertAsync(CancellationToken cancellationToken = default) =>
        Mapper.InsertAsync(Self, cancellationToken).ChangedAnyAsync();

    /// <summary>Updates this entity's row, or inserts it.</summary>
    public bool InsertOrUpdate() => Mapper.InsertOrUpdate(Self) > 0;

    /// <summary>Updates this entity's row, or inserts it.</summary>
    public Task<bool> InsertOrUpdateAsync(CancellationToken cancellationToken = default) =>
        Mapper.InsertOrUpdateAsync(Self, cancellationToken).ChangedAnyAsync();

    /// <summary>Writes this entity's members that are not null. False if its row is gone or its version is stale.</summary>
    public bool UpdateById() => Mapper.UpdateById(Self) > 0;

    /// <summary>Writes this entity's members that are not null. False if its row is gone or its version is stale.</summary>
    public Task<bool> UpdateByIdAsync(CancellationToken cancellationToken = default) =>
        Mapper.UpdateByIdAsync(Self, cancellationToken).ChangedAnyAsync();

    /// <summary>Writes this entity's members to the rows that fit.</summary>
    public bool Update(Wrapper<T> wrapper) => Mapper.Update(Self, wrapper) > 0;

    /// <summary>Writes this entity's members to the rows that fit.</summary>
    public Task<bool> UpdateAsync(Wrapper<T> wrapper, CancellationToken cancellationToken = default) =>
        Mapper.UpdateAsync(Self, wrapper, cancellationToken).ChangedAnyAsync();

    /// <summary>Deletes this entity's row. False if it is gone or its version is stale.</summary>
    public bool DeleteById() => Mapper.DeleteById(Self) > 0;

    /// <summary>Deletes this entity's row. False if it is gone or its version is stale.</summary>
    public Task<bool> DeleteByIdAsync(CancellationToken cancellationToken = default) =>
        Mapper.DeleteByIdAsync(Self, cancellationToken).ChangedAnyAsync();

    /// <summary>Deletes the row with this key.</summary>
    public static bool DeleteById(TKey id) => Mapper.DeleteById(id) > 0;

    /// <summary>Deletes the row with this key.</summary>
    public static Task<bool> DeleteByIdAsync(TKey id, CancellationToken cancellationToken = default) =>
        Mapper.DeleteByIdAsync(id, cancellationToken).ChangedAnyAsync();

    /// <summary>Deletes the rows that fit.</summary>
    public static bool Delete(Wrapper<T> wrapper) => Mapper.Delete(wrapper) > 0;

    /// <summary>Deletes the rows that fit.</summary>
    public static Task<bool> DeleteAsync(Wrapper<T> wrapper, CancellationToken cancellationToken = default) =>
        Mapper.DeleteAsync(wrapper, cancellationToken).ChangedAnyAsync();

    /// <summary>The row with this key, or null.</summary>
    public static T? SelectById(TKey id) => Mapper.SelectById(id);

    /// <summary>The row with this key, or null.</summary>
    public static Task<T?> SelectByIdAsync(TKey id, CancellationToken cancellationToken = default) =>
        Mapper.SelectByIdAsync(id, cancellationToken);

    /// <summary>Every row.</summary>
    public static List<T> SelectAll() => Mapper.SelectList(null);

    /// <summary>Every row.</summary>
    public static Task<List<T>> SelectAllAsync(CancellationToken cancellationToken = default) =>
        Mapper.SelectListAsync(null, cancellationToken);

    /// <summary>The rows that fit.</summary>
    public static List<T> SelectList(Wrapper<T>? wrapper = null) => Mapper.SelectList(wrapper);

    /// <summary>The rows that fit.</summary>
    public static Task<List<T>> SelectListAsync(Wrapper<T>? wrapper = null, CancellationToken cancellationToken = default) =>
        Mapper.SelectListAsync(wrapper, cancellationToken);

    /// <summary>The only row that fits, or null. Several throw.</summary>
    public static T? SelectOne(Wrapper<T>? wrapper = null) => Mapper.SelectOne(wrapper);

    /// <summary>The only row that fits, or null. Several throw.</summary>
    public static Task<T?> SelectOneAsync(Wrapper<T>? wrapper = null, CancellationToken cancellationToken = default) =>
        Mapper.SelectOneAsync(wrapper, cancellationToken);

    /// <summary>One page of the rows that fit.</summary>
    public static Page<T> SelectPage(PageRequest page, Wrapper<T>? wrapper = null) => Mapper.SelectPage(page, wrapper);

    /// <summary>One page of the rows that fit.</summary>
    public static Task<Page<T>> SelectPageAsync(
        PageRequest page,
        Wrapper<T>? wrapper = null,
        CancellationToken cancellationToken = default
    ) => Mapper.SelectPageAsync(page, wrapper, cancellationToken);

    /// <summary>The number of rows that fit.</summary>
    public static long SelectCount(Wrapper<T>? wrapper = null) => Mapper.SelectCount(wrapper);

    /// <summary>The number of rows that fit.</summary>
    public static Task<long> SelectCountAsync(Wrapper<T>? wrapper = null, CancellationToken cancellationToken = default) =>
        Mapper.SelectCountAsync(wrapper, cancellationToken);
}
