using System.ComponentModel;
using MapperGen.Operations;
using MapperGen.Querying;

namespace MapperGen.Infrastructure;

/// <summary>Gives a generated mapper the methods of <see cref="IReadMapper{T}"/>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class ReadMapper<T> : MapperBase, IReadMapper<T>
{
    /// <summary>Binds the mapper to its context and entity. Statements are logged under <paramref name="name"/>.</summary>
    protected ReadMapper(MapperContext context, EntityMap<T> map, string name, SourceChoice? source = null, Handling? handling = null)
        : base(context, source, typeof(T)) => Reader = new TableReader<T>(new MappedTable<T>(Services, map, name, handling));

    internal RowMap Map => Reader.Map;

    private protected TableReader<T> Reader { get; }

    /// <inheritdoc/>
    public QueryChain<T> Query(Wrapper<T>? wrapper = null) => new(Reader, wrapper?.Model.Clone() ?? new QueryModel());

    /// <inheritdoc/>
    public List<T> SelectList(Wrapper<T>? wrapper = null) =>
        Io.Result(Reader.ListAsync(nameof(SelectList), ModelOf(wrapper), Reader.Map, Io.Blocking()));

    /// <inheritdoc/>
    public Task<List<T>> SelectListAsync(Wrapper<T>? wrapper = null, CancellationToken cancellationToken = default) =>
        Reader.ListAsync(nameof(SelectList), ModelOf(wrapper), Reader.Map, Io.Async(cancellationToken)).AsTask();

    /// <inheritdoc/>
    public T? SelectOne(Wrapper<T>? wrapper = null) =>
        Io.Result(Reader.OneAsync(nameof(SelectOne), ModelOf(wrapper), Reader.Map, Io.Blocking()));

    /// <inheritdoc/>
    public Task<T?> SelectOneAsync(Wrapper<T>? wrapper = null, CancellationToken cancellationToken = default) =>
        Reader.OneAsync(nameof(SelectOne), ModelOf(wrapper), Reader.Map, Io.Async(cancellationToken)).AsTask();

    /// <inheritdoc/>
    public List<T> SelectByMap(IReadOnlyDictionary<string, object?> values) =>
        Io.Result(Reader.ListAsync(nameof(SelectByMap), ModelOf(values), Reader.Map, Io.Blocking()));

    /// <inheritdoc/>
    public Task<List<T>> SelectByMapAsync(IReadOnlyDictionary<string, object?> values, CancellationToken cancellationToken = default) =>
        Reader.ListAsync(nameof(SelectByMap), ModelOf(values), Reader.Map, Io.Async(cancellationToken)).AsTask();

    /// <inheritdoc/>
    public List<Dictionary<string, object?>> SelectMaps(Wrapper<T>? wrapper = null) =>
        Io.Result(Reader.ListAsync(nameof(SelectMaps), ModelOf(wrapper), Reader.Dictionaries, Io.Blocking()));

    /// <inheritdoc/>
    public Task<List<Dictionary<string, object?>>> SelectMapsAsync(
        Wrapper<T>? wrapper = null,
        CancellationToken cancellationToken = default
    ) => Reader.ListAsync(nameof(SelectMaps), ModelOf(wrapper), Reader.Dictionaries, Io.Async(cancellationToken)).AsTask();

    /// <inheritdoc/>
    public List<object?> SelectObjs(Wrapper<T>? wrapper = null) =>
        Io.Result(Reader.ListAsync(nameof(SelectObjs), ModelOf(wrapper), Reader.FirstColumn, Io.Blocking()));

    /// <inheritdoc/>
    public Task<List<object?>> SelectObjsAsync(Wrapper<T>? wrapper = null, CancellationToken cancellationToken = default) =>
        Reader.ListAsync(nameof(SelectObjs), ModelOf(wrapper), Reader.FirstColumn, Io.Async(cancellationToken)).AsTask();

    /// <inheritdoc/>
    public long SelectCount(Wrapper<T>? wrapper = null) =>
        Io.Result(Reader.CountAsync(nameof(SelectCount), ModelOf(wrapper), Io.Blocking()));

    /// <inheritdoc/>
    public Task<long> SelectCountAsync(Wrapper<T>? wrapper = null, CancellationToken cancellationToken = default) =>
        Reader.CountAsync(nameof(SelectCount), ModelOf(wrapper), Io.Async(cancellationToken)).AsTask();

    /// <inheritdoc/>
    public bool Exists(Wrapper<T>? wrapper = null) => Io.Result(Reader.AnyAsync(nameof(Exists), ModelOf(wrapper), Io.Blocking()));

    /// <inheritdoc/>
    public Task<bool> ExistsAsync(Wrapper<T>? wrapper = null, CancellationToken cancellationToken = default) =>
        Reader.AnyAsync(nameof(Exists), ModelOf(wrapper), Io.Async(cancellationToken)).AsTask();

    /// <inheritdoc/>
    public Page<T> SelectPage(PageRequest page, Wrapper<T>? wrapper = null) =>
        Io.Result(Reader.PageAsync(nameof(SelectPage), ModelOf(wrapper), page, Reader.Map, Io.Blocking()));

    /// <inheritdoc/>
    public Task<Page<T>> SelectPageAsync(PageRequest page, Wrapper<T>? wrapper = null, CancellationToken cancellationToken = default) =>
        Reader.PageAsync(nameof(SelectPage), ModelOf(wrapper), page, Reader.Map, Io.Async(cancellationToken)).AsTask();

    /// <inheritdoc/>
    public Page<Dictionary<string, object?>> SelectMapsPage(PageRequest page, Wrapper<T>? wrapper = null) =>
        Io.Result(Reader.PageAsync(nameof(SelectMapsPage), ModelOf(wrapper), page, Reader.Dictionaries, Io.Blocking()));

    /// <inheritdoc/>
    public Task<Page<Dictionary<string, object?>>> SelectMapsPageAsync(
        PageRequest page,
        Wrapper<T>? wrapper = null,
        CancellationToken cancellationToken = default
    ) => Reader.PageAsync(nameof(SelectMapsPage), ModelOf(wrapper), page, Reader.Dictionaries, Io.Async(cancellationToken)).AsTask();

    /// <inheritdoc/>
    public IEnumerable<T> SelectStream(Wrapper<T>? wrapper = null) => Reader.Stream(nameof(SelectStream), ModelOf(wrapper), Reader.Map);

    /// <inheritdoc/>
    public IAsyncEnumerable<T> SelectStreamAsync(Wrapper<T>? wrapper = null, CancellationToken cancellationToken = default) =>
        Reader.StreamAsync(nameof(SelectStream), ModelOf(wrapper), Reader.Map, cancellationToken);

    private protected static QueryModel ModelOf(Wrapper<T>? wrapper) => wrapper?.Model ?? new QueryModel();

    private protected static QueryModel ModelOf(IReadOnlyDictionary<string, object?> values) => new QueryWrapper<T>().AllEq(values).Model;
}
