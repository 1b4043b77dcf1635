using System.Data.Common;
using System.Security.Cryptography;
using MapperGen.Infrastructure;

namespace MapperGen.Distributed;

/// <summary>A row of the log: what has been decided, and the prints of the servers that may still hold a branch.</summary>
internal sealed record Decision(string Transaction, bool IsCommit, string[] Servers);

/// <summary>The log's stored form. Its identity is a row among the decisions, so whatever drops or empties the table ends that identity too.</summary>
internal static class LogTable
{
    /// <summary>The table's format. Instances that know only this one can share the log, and never remove a commit of format 2.</summary>
    private const string Format = "1";

    /// <summary>A commit lists a <see cref="ServerFingerprint.Entry"/> for each branch, in their order.</summary>
    private const string CommitFormat = "2";

    private const int MaxServersLength = 4000;
    private const int SecondsForALiveCoordinator = 2;

    private const string Create = """
        create table mappergen_transaction_log (
          id varchar(32) not null primary key,
          format_version integer not null,
          application varchar(64) not null,
          outcome varchar(16) not null,
          servers varchar(4000) not null
        )
        """;

    /// <summary>The log's identity. The table and its first row are made if they are missing, so the connection must be in no transaction.</summary>
    public static async ValueTask<string> IdentifyAsync(PrimaryConnection connection, Io io)
    {
        string? identity;
        try
        {
            identity = await ReadIdentityAsync(connection, io).ConfigureAwait(false);
        }
        catch (DbException error) when (connection.IsRefusal(error, io))
        {
            await connection.TryAsync(RawSql.Trust(Create + connection.Database.TwoPhase?.TableOptions), io).ConfigureAwait(false);
            identity = null;
        }

        return identity ?? await AddIdentityAsync(connection, io).ConfigureAwait(false);
    }

    public static async ValueTask<string?> ReadIdentityAsync(PrimaryConnection connection, Io io)
    {
        SqlText query = $"select format_version, outcome from mappergen_transaction_log where id = 'identity'";
        var rows = await connection.ReadAsync(query, io).ConfigureAwait(false);
        if (rows is not [[var format, var identity]])
        {
            return null;
        }

        if (format != Format)
        {
            throw new MapperException(
                $"The transaction log on '{connection.Source.Name}' has format {format}, and this version knows only {Format}. Update MapperGen.Distributed."
            );
        }

        return identity;
    }

    public static ValueTask<int> InsertCommitAsync(
        PrimaryConnection connection,
        string application,
        string transaction,
        List<ServerFingerprint> servers,
        Io io
    )
    {
        var entries = string.Join(',', servers.Select(server => server.Entry));

        // A cut list would let recovery remove the row too early. These entries name no server.
        var stored = entries.Length <= MaxServersLength ? entries : string.Join(',', Enumerable.Repeat('?', servers.Count));
        return connection.ExecuteAsync(Insert(transaction, application, "commit", stored, CommitFormat), io);
    }

    /// <summary>It waits for a coordinator that is still committing, and fails after one that has committed.</summary>
    public static ValueTask<bool> TryInsertAbortAsync(PrimaryConnection connection, string application, string transaction, Io io) =>
        connection.TryAsync(Insert(transaction, application, "abort", "-"), io, SecondsForALiveCoordinator);

    public static async ValueTask<List<Decision>> ReadAsync(PrimaryConnection connection, string application, Io io)
    {
        var rows = await connection
            .ReadAsync(
                $"select id, application, outcome, servers from mappergen_transaction_log where application = {application} and id <> 'identity'",
                io
            )
            .ConfigureAwait(false);

        // The server's comparison may ignore case.
        return
        [
            .. rows.Where(row => row[1] == application && row[2] is "commit" or "abort")
                .Select(row => new Decision(row[0], row[2] == "commit", row[3] == "-" ? [] : row[3].Split(','))),
        ];
    }

    public static async ValueTask<int> DeleteAsync(PrimaryConnection connection, IEnumerable<string> transactions, Io io)
    {
        var deleted = 0;
        foreach (var some in transactions.Chunk(500))
        {
            deleted += await connection.ExecuteAsync($"delete from mappergen_transaction_log where id in {some}", io).ConfigureAwait(false);
        }

        return deleted;
    }

    private static SqlText Insert(string id, string application, string outcome, string servers, string format = Format) =>
        $"insert into mappergen_transaction_log (id, format_version, application, outcome, servers) values ({id}, {RawSql.Trust(format)}, {application}, {outcome}, {servers})";

    private static async ValueTask<string> AddIdentityAsync(PrimaryConnection connection, Io io)
    {
        DbException? cause = null;
        try
        {
            await connection
                .TryAsync(Insert("identity", "-", RandomNumberGenerator.GetHexString(16, lowercase: true), "-"), io)
                .ConfigureAwait(false);
            if (await ReadIdentityAsync(connection, io).ConfigureAwait(false) is { } identity)
            {
                return identity;
            }
        }
        catch (DbException error) when (connection.IsRefusal(error, io))
        {
            cause = error;
        }

        throw new DatabaseException(
            $"The table mappergen_transaction_log on '{connection.Source.Name}' could not be created or used. Create it as docs/distributed.md shows, and let this user select, insert and delete there.",
            cause
        );
    }
}
