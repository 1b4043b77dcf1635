using MapperGen.Execution;
using MapperGen.Infrastructure;

namespace MapperGen.Distributed;

/// <summary>What one source answered: its server's print and the application's branches there, or else an error.</summary>
internal sealed record Listing(Source Source, ServerFingerprint? Server, List<BranchId> Branches, DatabaseException? Error);

/// <summary>Asks the sources what they hold prepared.</summary>
internal sealed class BranchScanner(SourceTable sources, string application)
{
    private static readonly TimeSpan TimeToFinish = TimeSpan.FromMilliseconds(300);

    public async Task<Listing[]> ListAsync(Io io) =>
        await Task.WhenAll(
                sources.All.Where(source => source.Primary.Database.TwoPhase is not null).Select(source => ListAsync(source, io))
            )
            .ConfigureAwait(false);

    /// <summary>The branches that are still there after a moment. Every healthy commit is prepared for an instant, and is no work for recovery.</summary>
    public async Task<Listing[]> LingeringAsync(Listing[] first, Io io)
    {
        if (Array.TrueForAll(first, listing => listing.Branches.Count == 0))
        {
            return first;
        }

        await io.PauseAsync(TimeToFinish).ConfigureAwait(false);
        return Among(await ListAsync(io).ConfigureAwait(false), first);
    }

    /// <summary>The later listings, with only the branches that the earlier ones have too.</summary>
    public static Listing[] Among(Listing[] later, Listing[] earlier)
    {
        var seen = earlier.SelectMany(listing => listing.Branches).ToHashSet();
        return Array.ConvertAll(later, listing => listing with { Branches = listing.Branches.FindAll(seen.Contains) });
    }

    private async Task<Listing> ListAsync(Source source, Io io)
    {
        try
        {
            return await PrimaryConnection.UseAsync(source, connection => ReadAsync(connection, io), io).ConfigureAwait(false);
        }
        catch (DatabaseException error)
        {
            return new Listing(source, Server: null, [], error);
        }
    }

    private async ValueTask<Listing> ReadAsync(PrimaryConnection connection, Io io)
    {
        var server = await ServerFingerprint.AskAsync(connection, io).ConfigureAwait(false);
        var rows = await connection.ReadAsync(RawSql.Trust(connection.Database.TwoPhase!.ListQuery), io).ConfigureAwait(false);
        return new Listing(
            connection.Source,
            server,
            [.. rows.Select(row => BranchId.Parse(row[^1])).OfType<BranchId>().Where(id => id.Application == application)],
            Error: null
        );
    }
}
