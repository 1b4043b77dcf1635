using System.Data.Common;
using MapperGen.Infrastructure;
using MapperGen.Providers;
using MapperGen.Sql;

namespace MapperGen.Execution;

/// <summary>A nested transaction. It keeps the outer one's turn from its first statement to its end, since its rollback would undo whatever ran in between.</summary>
internal sealed class Savepoint(Transaction outer) : Transaction(outer.Options, outer.Abort)
{
    private readonly Dictionary<Source, Session> _sessions = [];

    // Savepoints side by side are never open at once, so a name has only to differ from those around it.
    private readonly string _name = outer is Savepoint parent ? parent._name + "n" : "mg_n";
    private bool _hasTurn;

    public override Transaction Outer => outer;

    public override Source Enlist(string name, SourceTable sources) => outer.Enlist(name, sources);

    public override void MarkRollbackOnly(Exception failure)
    {
        base.MarkRollbackOnly(failure);

        // These cost the whole transaction, on some databases or on all.
        if (failure is DeadlockException or SerializationFailureException or ConnectionFailedException)
        {
            outer.MarkRollbackOnly(failure);
        }
    }

    public override async ValueTask<Session> ConnectAsync(Source source, Io io)
    {
        if (!_hasTurn)
        {
            await outer.TakeTurnAsync(io, StatementTimeout).ConfigureAwait(false);
            _hasTurn = true;
            outer.Hold(AbandonAsync, nested: this);
        }

        outer.RequireAlive();
        if (!_sessions.TryGetValue(source, out var session))
        {
            session = await outer.ConnectAsync(source, io).ConfigureAwait(false);
            if (session.HasLostTransaction)
            {
                throw LostTransaction();
            }

            await RunAsync(source, session, syntax => syntax.Set, io).ConfigureAwait(false);
            _sessions[source] = session;
        }

        return session;
    }

    protected override async ValueTask CommitAsync(Io io)
    {
        outer.RequireAlive();
        foreach (var (source, session) in _sessions)
        {
            await RunAsync(source, session, syntax => syntax.Release, io).ConfigureAwait(false);
        }

        // ReleaseAsync rolls back the sessions that are left.
        _sessions.Clear();
    }

    protected override async ValueTask ReleaseAsync(Io io)
    {
        try
        {
            foreach (var (source, session) in _sessions)
            {
                await RunAsync(source, session, syntax => syntax.RollBack, io).ConfigureAwait(false);
                await RunAsync(source, session, syntax => syntax.Release, io).ConfigureAwait(false);
            }
        }
        catch (Exception) when (outer.Failure is not null)
        {
            // The outer transaction is doomed, and will say so. The error that led here matters more.
        }
        finally
        {
            if (_hasTurn)
            {
                outer.Return();
            }
        }
    }

    /// <summary>Closes a savepoint that the user has left open, so that the outer transaction can end.</summary>
    private async ValueTask AbandonAsync(Io io)
    {
        outer.MarkRollbackOnly(
            new InvalidOperationException("A nested transaction was still open when the one around it ended. Commit or dispose it first.")
        );
        await CloseAsync(commit: false, io).ConfigureAwait(false);
        Callbacks.MoveTo(outer.Callbacks);
    }

    // If one of these fails, nothing is known of the outer transaction's state.
    private async ValueTask RunAsync(Source source, Session session, Func<SavepointSyntax, string?> choose, Io io)
    {
        var database = source.Primary.Database;
        try
        {
            if (choose(database.Dialect.Savepoints) is { } template)
            {
                var command = SqlBuilder.Rent(database.Dialect).Append(template.Replace("{0}", _name)).Build();
                await session.ExecuteAsync(command, io).ConfigureAwait(false);
            }
        }
        catch (Exception error)
        {
            var failure = database.Translate(error, "A savepoint", io);
            outer.MarkRollbackOnly(failure);
            if (error is DbException)
            {
                throw failure;
            }

            throw;
        }
    }
}
