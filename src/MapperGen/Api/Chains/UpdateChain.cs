using MapperGen.Infrastructure;
using MapperGen.Operations;
using MapperGen.Querying;

namespace MapperGen;

/// <summary>An update that can run itself. A mapper's <c>Update()</c> starts one.</summary>
public sealed class UpdateChain<T> : SetWrapper<T, UpdateChain<T>>
{
    private readonly TableWriter<T> _writer;

    internal UpdateChain(TableWriter<T> writer)
        : base(new QueryModel()) => _writer = writer;

    /// <summary>Runs the update, and returns the number of rows that it reached.</summary>
    /// <exception cref="FullTableException">There is no effective condition.</exception>
    public int Execute() => Io.Result(_writer.ChangeAsync("Update", ChangeKind.Update, Model, Io.Blocking()));

    /// <inheritdoc cref="Execute"/>
    public Task<int> ExecuteAsync(CancellationToken cancellationToken = default) =>
        _writer.ChangeAsync("Update", ChangeKind.Update, Model, Io.Async(cancellationToken)).AsTask();
}
