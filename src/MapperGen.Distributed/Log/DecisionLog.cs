using MapperGen.Execution;
using MapperGen.Infrastructure;

namespace MapperGen.Distributed;

/// <summary>One application's decisions, on whichever source bears the log's name at the moment.</summary>
internal sealed class DecisionLog(SourceTable sources, string sourceName, string application)
{
    private volatile Known? _known;

    public string Application => application;

    public string SourceName => sourceName;

    public Source Source => sources.Get(sourceName);

    /// <summary>The identity as last seen. A transaction checks it on the log's connection before it relies on it.</summary>
    public async ValueTask<string> LikelyIdentityAsync(Source source, Io io) =>
        _known is { } known && known.Source == source ? known.Identity : await IdentifyAsync(source, io).ConfigureAwait(false);

    public ValueTask<string> IdentifyAsync(Source source, Io io) =>
        PrimaryConnection.UseAsync(source, connection => IdentifyAsync(connection, io), io);

    public async ValueTask<string> IdentifyAsync(PrimaryConnection connection, Io io)
    {
        var identity = await LogTable.IdentifyAsync(connection, io).ConfigureAwait(false);
        _known = new Known(connection.Source, identity);
        return identity;
    }

    /// <summary>The decisions of the log with that identity; none if the source has another by now.</summary>
    public ValueTask<List<Decision>> ReadAsync(Source source, string identity, Io io) =>
        PrimaryConnection.UseAsync(
            source,
            async connection =>
            {
                await connection.SeeOnlyCommittedAsync(io).ConfigureAwait(false);
                var decisions = await LogTable.ReadAsync(connection, application, io).ConfigureAwait(false);
                var current = await LogTable.ReadIdentityAsync(connection, io).ConfigureAwait(false);
                return current == identity ? decisions : [];
            },
            io
        );

    /// <summary>
    /// Makes the outcome of a transaction with a prepared branch final: it is an abort unless a commit is there first.
    /// Its coordinator inserted under the same key before it prepared anything, so only one of the two rows can ever be committed. Null while that one lives.
    /// </summary>
    public async ValueTask<Decision?> DecideAsync(Source source, string identity, string transaction, Io io)
    {
        await PrimaryConnection
            .UseAsync(source, connection => LogTable.TryInsertAbortAsync(connection, application, transaction, io), io)
            .ConfigureAwait(false);
        var decisions = await ReadAsync(source, identity, io).ConfigureAwait(false);
        return decisions.Find(decision => decision.Transaction == transaction);
    }

    public static async ValueTask RemoveAsync(Source source, List<string> transactions, Io io)
    {
        if (transactions.Count > 0)
        {
            await PrimaryConnection
                .UseAsync(source, connection => LogTable.DeleteAsync(connection, transactions, io), io)
                .ConfigureAwait(false);
        }
    }

    private sealed record Known(Source Source, string Identity);
}
