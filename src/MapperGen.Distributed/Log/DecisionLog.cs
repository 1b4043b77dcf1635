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

    public ValueTask<string> IdentifyAsync(Source source, Io io) => Link.UseAsync(source, link => IdentifyAsync(link, io), io);

    public async ValueTask<string> IdentifyAsync(Link link, Io io) =>
        (_known = new Known(link.Source, await LogTable.IdentifyAsync(link, io).ConfigureAwait(false))).Identity;

    /// <summary>The decisions of the log with that identity; none if the source has another by now.</summary>
    public ValueTask<List<Decision>> ReadAsync(Source source, string identity, Io io) =>
        Link.UseAsync(
            source,
            async link =>
            {
                await link.SeeOnlyCommittedAsync(io).ConfigureAwait(false);
                var decisions = await LogTable.ReadAsync(link, application, io).ConfigureAwait(false);
                return await LogTable.ReadIdentityAsync(link, io).ConfigureAwait(false) == identity ? decisions : [];
            },
            io
        );

    /// <summary>
    /// Makes the outcome of a transaction with a prepared branch final: it is an abort unless a commit is there first.
    /// Its coordinator inserted under the same key before it prepared anything, so only one of the two rows can ever be committed. Null while that one lives.
    /// </summary>
    public async ValueTask<Decision?> DecideAsync(Source source, string identity, string transaction, Io io)
    {
        await Link.UseAsync(source, link => LogTable.TryInsertAbortAsync(link, application, transaction, io), io).ConfigureAwait(false);
        return (await ReadAsync(source, identity, io).ConfigureAwait(false)).Find(decision => decision.Transaction == transaction);
    }

    public static async ValueTask RemoveAsync(Source source, List<string> transactions, Io io)
    {
        if (transactions.Count > 0)
        {
            await Link.UseAsync(source, link => LogTable.DeleteAsync(link, transactions, io), io).ConfigureAwait(false);
        }
    }

    private sealed record Known(Source Source, string Identity);
}
