using MapperGen.Infrastructure;
using MapperGen.Operations;
using MapperGen.Querying;

namespace MapperGen;

/// <summary>A query on one table that can run itself. A mapper's <c>Query()</c> starts one.</summary>
public sealed partial class QueryChain<T> : SelectChain<T, QueryChain<T>>
{
    internal QueryChain(TableReader<T> reader, QueryModel model)
        : base(reader, model) { }

    private TableWriter<T> Writer => new(Reader.Table);

    /// <summary>Joins another table, keeping the rows that have a match.</summary>
    public JoinChain<T, TNext> InnerJoin<TNext>(Func<Columns<T>, Columns<TNext>, Condition> on) =>
        new(Reader, WithJoin<TNext>(isLeft: false, next => on(Table, next)));

    /// <summary>Joins another table, keeping rows without a match too.</summary>
    public JoinChain<T, TNext> LeftJoin<TNext>(Func<Columns<T>, Columns<TNext>, Condition> on) =>
        new(Reader, WithJoin<TNext>(isLeft: true, next => on(Table, next)));

    /// <summary>Deletes the rows, and returns their number.</summary>
    /// <exception cref="FullTableException">There is no effective condition.</exception>
    public int Delete() => Io.Result(Writer.ChangeAsync(nameof(Delete), ChangeKind.Delete, Model, Io.Blocking()));

    /// <inheritdoc cref="Delete"/>
    public Task<int> DeleteAsync(CancellationToken cancellationToken = default) =>
        Writer.ChangeAsync(nameof(Delete), ChangeKind.Delete, Model, Io.Async(cancellationToken)).AsTask();

    /// <summary>Removes the rows for good, logically deleted ones too, and returns their number.</summary>
    /// <exception cref="FullTableException">There is no effective condition.</exception>
    public int Purge() => Io.Result(Writer.ChangeAsync(nameof(Purge), ChangeKind.Purge, Model, Io.Blocking()));

    /// <inheritdoc cref="Purge"/>
    public Task<int> PurgeAsync(CancellationToken cancellationToken = default) =>
        Writer.ChangeAsync(nameof(Purge), ChangeKind.Purge, Model, Io.Async(cancellationToken)).AsTask();

    /// <summary>Brings back the logically deleted rows that fit, and returns their number.</summary>
    /// <exception cref="FullTableException">There is no effective condition.</exception>
    public int Restore() => Io.Result(Writer.ChangeAsync(nameof(Restore), ChangeKind.Restore, Model, Io.Blocking()));

    /// <inheritdoc cref="Restore"/>
    public Task<int> RestoreAsync(CancellationToken cancellationToken = default) =>
        Writer.ChangeAsync(nameof(Restore), ChangeKind.Restore, Model, Io.Async(cancellationToken)).AsTask();
}
