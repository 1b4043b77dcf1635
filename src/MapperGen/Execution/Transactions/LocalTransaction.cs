using MapperGen.Infrastructure;
using MapperGen.Providers;

namespace MapperGen.Execution;

/// <summary>A transaction on one source: the first that a statement in it goes to.</summary>
internal class LocalTransaction(TransactOptions options, AbortSignal? abort, Source? source = null) : Transaction(options, abort)
{
    private Source? _source = source;

    public sealed override Source? OnlySource => _source;

    protected Session? Session { get; set; }

    public sealed override Source Enlist(string name, SourceTable sources)
    {
        if (_source is null)
        {
            // Two tasks may send the first statement at once, and the first to get here decides.
            Interlocked.CompareExchange(ref _source, sources.Get(name), null);
        }

        if (!_source.IsNamed(name))
        {
            throw new DataSourceException(
                $"The transaction is on '{_source.Name}', and a statement in it is routed to '{sources.Get(name).Name}'. "
                    + "Replace the outermost transaction or TransactionScope with a TransactAsync that is Distributed, "
                    + "or run the statement with Propagation.RequiresNew or Suppress."
            );
        }

        return _source;
    }

    public sealed override async ValueTask<Session> ConnectAsync(Source source, Io io)
    {
        Session ??= await source.Primary.BeginAsync(Options.Isolation, Options.ReadOnly, io, StatementTimeout).ConfigureAwait(false);
        return Session;
    }

    protected override ValueTask CommitAsync(Io io) => Session is null ? default : CommitAsync(_source!, Session, io);

    protected override ValueTask ReleaseAsync(Io io) => Session is null ? default : _source!.Primary.ReturnAsync(Session, io);
}
