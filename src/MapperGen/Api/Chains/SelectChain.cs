using MapperGen.Infrastructure;
using MapperGen.Metadata;
using MapperGen.Operations;
using MapperGen.Querying;

namespace MapperGen;

/// <summary>The ways to run a query. The forms with a type argument read the selected columns into that type, by name.</summary>
/// <typeparam name="T">The entity; in a join, the first.</typeparam>
/// <typeparam name="TSelf">The chain's own type, which each operator returns.</typeparam>
public abstract partial class SelectChain<T, TSelf> : SelectWrapper<T, TSelf>
    where TSelf : SelectChain<T, TSelf>
{
    private protected SelectChain(TableReader<T> reader, QueryModel model)
        : base(model) => Reader = reader;

    private protected TableReader<T> Reader { get; }

    /// <summary>Every row.</summary>
    public List<T> List() => Io.Result(Reader.ListAsync(nameof(List), Model, Reader.Map, Io.Blocking()));

    /// <summary>Every row.</summary>
    public Task<List<T>> ListAsync(CancellationToken cancellationToken = default) =>
        Reader.ListAsync(nameof(List), Model, Reader.Map, Io.Async(cancellationToken)).AsTask();

    /// <summary>Every row.</summary>
    public List<TResult> List<TResult>() => Io.Result(Reader.ListAsync(nameof(List), Model, MapOf<TResult>(), Io.Blocking()));

    /// <summary>Every row.</summary>
    public Task<List<TResult>> ListAsync<TResult>(CancellationToken cancellationToken = default) =>
        Reader.ListAsync(nameof(List), Model, MapOf<TResult>(), Io.Async(cancellationToken)).AsTask();

    /// <summary>The only row, or null.</summary>
    /// <exception cref="TooManyResultsException">There are several.</exception>
    public T? One() => Io.Result(Reader.OneAsync(nameof(One), Model, Reader.Map, Io.Blocking()));

    /// <summary>The only row, or null.</summary>
    /// <exception cref="TooManyResultsException">There are several.</exception>
    public Task<T?> OneAsync(CancellationToken cancellationToken = default) =>
        Reader.OneAsync(nameof(One), Model, Reader.Map, Io.Async(cancellationToken)).AsTask();

    /// <summary>The only row, or null.</summary>
    /// <exception cref="TooManyResultsException">There are several.</exception>
    public TResult? One<TResult>() => Io.Result(Reader.OneAsync(nameof(One), Model, MapOf<TResult>(), Io.Blocking()));

    /// <summary>The only row, or null.</summary>
    /// <exception cref="TooManyResultsException">There are several.</exception>
    public Task<TResult?> OneAsync<TResult>(CancellationToken cancellationToken = default) =>
        Reader.OneAsync(nameof(One), Model, MapOf<TResult>(), Io.Async(cancellationToken)).AsTask();

    /// <summary>The first row, or null. Without an order, rows go by key.</summary>
    public T? First() => Io.Result(Reader.FirstAsync(nameof(First), Model, Reader.Map, Io.Blocking()));

    /// <summary>The first row, or null. Without an order, rows go by key.</summary>
    public Task<T?> FirstAsync(CancellationToken cancellationToken = default) =>
        Reader.FirstAsync(nameof(First), Model, Reader.Map, Io.Async(cancellationToken)).AsTask();

    /// <summary>The first row, or null. Without an order, rows go by key.</summary>
    public TResult? First<TResult>() => Io.Result(Reader.FirstAsync(nameof(First), Model, MapOf<TResult>(), Io.Blocking()));

    /// <summary>The first row, or null. Without an order, rows go by key.</summary>
    public Task<TResult?> FirstAsync<TResult>(CancellationToken cancellationToken = default) =>
        Reader.FirstAsync(nameof(First), Model, MapOf<TResult>(), Io.Async(cancellationToken)).AsTask();

    /// <summary>One page. Rows that the order leaves equal go by key.</summary>
    public Page<T> Page(PageRequest page) => Io.Result(Reader.PageAsync(nameof(Page), Model, page, Reader.Map, Io.Blocking()));

    /// <summary>One page. Rows that the order leaves equal go by key.</summary>
    public Task<Page<T>> PageAsync(PageRequest page, CancellationToken cancellationToken = default) =>
        Reader.PageAsync(nameof(Page), Model, page, Reader.Map, Io.Async(cancellationToken)).AsTask();

    /// <summary>One page. Rows that the order leaves equal go by key.</summary>
    public Page<TResult> Page<TResult>(PageRequest page) =>
        Io.Result(Reader.PageAsync(nameof(Page), Model, page, MapOf<TResult>(), Io.Blocking()));

    /// <summary>One page. Rows that the order leaves equal go by key.</summary>
    public Task<Page<TResult>> PageAsync<TResult>(PageRequest page, CancellationToken cancellationToken = default) =>
        Reader.PageAsync(nameof(Page), Model, page, MapOf<TResult>(), Io.Async(cancellationToken)).AsTask();

    /// <summary>The <paramref name="size"/> rows after <paramref name="cursor"/>, which is null at the start and then each page's <c>Next</c>.</summary>
    public CursorPage<T> Seek(string? cursor, int size) =>
        Io.Result(Reader.SeekAsync(nameof(Seek), Model, cursor, size, Reader.Map, Io.Blocking()));

    /// <summary>The <paramref name="size"/> rows after <paramref name="cursor"/>, which is null at the start and then each page's <c>Next</c>.</summary>
    public Task<CursorPage<T>> SeekAsync(string? cursor, int size, CancellationToken cancellationToken = default) =>
        Reader.SeekAsync(nameof(Seek), Model, cursor, size, Reader.Map, Io.Async(cancellationToken)).AsTask();

    /// <summary>The <paramref name="size"/> rows after <paramref name="cursor"/>, which is null at the start and then each page's <c>Next</c>.</summary>
    public CursorPage<TResult> Seek<TResult>(string? cursor, int size) =>
        Io.Result(Reader.SeekAsync(nameof(Seek), Model, cursor, size, MapOf<TResult>(), Io.Blocking()));

    /// <summary>The <paramref name="size"/> rows after <paramref name="cursor"/>, which is null at the start and then each page's <c>Next</c>.</summary>
    public Task<CursorPage<TResult>> SeekAsync<TResult>(string? cursor, int size, CancellationToken cancellationToken = default) =>
        Reader.SeekAsync(nameof(Seek), Model, cursor, size, MapOf<TResult>(), Io.Async(cancellationToken)).AsTask();

    /// <summary>The number of rows that the query returns.</summary>
    public long Count() => Io.Result(Reader.CountAsync(nameof(Count), Model, Io.Blocking()));

    /// <summary>The number of rows that the query returns.</summary>
    public Task<long> CountAsync(CancellationToken cancellationToken = default) =>
        Reader.CountAsync(nameof(Count), Model, Io.Async(cancellationToken)).AsTask();

    /// <summary>Whether the query returns any row.</summary>
    public bool Any() => Io.Result(Reader.AnyAsync(nameof(Any), Model, Io.Blocking()));

    /// <summary>Whether the query returns any row.</summary>
    public Task<bool> AnyAsync(CancellationToken cancellationToken = default) =>
        Reader.AnyAsync(nameof(Any), Model, Io.Async(cancellationToken)).AsTask();

    /// <summary>The rows as they are read. A connection is held until the loop ends.</summary>
    public IEnumerable<T> Stream() => Reader.Stream(nameof(Stream), Model, Reader.Map);

    /// <summary>The rows as they are read. A connection is held until the loop ends.</summary>
    public IAsyncEnumerable<T> StreamAsync(CancellationToken cancellationToken = default) =>
        Reader.StreamAsync(nameof(Stream), Model, Reader.Map, cancellationToken);

    /// <summary>The rows as they are read. A connection is held until the loop ends.</summary>
    public IEnumerable<TResult> Stream<TResult>() => Reader.Stream(nameof(Stream), Model, MapOf<TResult>());

    /// <summary>The rows as they are read. A connection is held until the loop ends.</summary>
    public IAsyncEnumerable<TResult> StreamAsync<TResult>(CancellationToken cancellationToken = default) =>
        Reader.StreamAsync(nameof(Stream), Model, MapOf<TResult>(), cancellationToken);

    /// <summary>The table that was joined at <paramref name="index"/>.</summary>
    private protected Columns<TJoined> Joined<TJoined>(int index) => new(Model.Joins[index].Slot);

    private protected QueryModel WithJoin<TNext>(bool isLeft, Func<Columns<TNext>, Condition> on)
    {
        var slot = new TableSlot();
        var condition = LambdaGuard.Run(on, new Columns<TNext>(slot));
        var joined = Model.Clone();
        joined.Joins = [.. Model.Joins, new Join(slot, MapRegistry.GetEntity<TNext>, isLeft, condition.Predicate)];
        return joined;
    }

    private RowMap<TResult> MapOf<TResult>()
    {
        var own = Reader.Map as RowMap<TResult> ?? Reader.Dictionaries as RowMap<TResult> ?? Reader.FirstColumn as RowMap<TResult>;
        if (own is not null)
        {
            return own;
        }

        // A single value is read as its column is, so that a converter applies.
        var valueType = Nullable.GetUnderlyingType(typeof(TResult)) ?? typeof(TResult);
        if (Reader.CodecOfFirstColumn(Model) is { } codec && codec.ModelType == valueType)
        {
            return new BoxedScalarMap<TResult>(codec);
        }

        return MapRegistry.Get<TResult>(Reader.Map);
    }
}
