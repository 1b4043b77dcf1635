using System.Data;
using MapperGen.Infrastructure;
using MapperGen.Providers;
using MapperGen.Sql;
using Npgsql;

namespace MapperGen.PostgreSql;

/// <summary>An ordinary transaction becomes a prepared one at its end, and then belongs to no connection.</summary>
internal sealed class PreparedTransactions : TwoPhase
{
    public static PreparedTransactions Instance { get; } = new();

    // A standby shares its primary's identifier, so a failover keeps it. Until then it lists no branch, and must not pass for the primary.
    public override string IdentityQuery =>
        """
            SELECT system_identifier || '/' || current_database() || CASE WHEN pg_is_in_recovery() THEN '/standby' ELSE '' END,
              concat_ws('/', extract(epoch FROM pg_postmaster_start_time()), inet_server_addr(), inet_server_port())
            FROM pg_control_system()
            """;

    public override string ListQuery => "SELECT gid FROM pg_prepared_xacts WHERE database = current_database()";

    public override ValueTask BeginAsync(Session session, string id, IsolationLevel isolation, Io io) =>
        session.BeginAsync(isolation, readOnly: false, io);

    public override ValueTask CommitInOnePhaseAsync(Session session, string id, Io io) => session.CommitAsync(io);

    public override async ValueTask PrepareAsync(Session session, string id, Io io)
    {
        try
        {
            // In an aborted transaction, or in none, PREPARE would report success. The savepoint fails in both.
            await RunAsync(session, $"SAVEPOINT mg_alive; PREPARE TRANSACTION '{id}'", io).ConfigureAwait(false);
            await ((AdoSession)session).ForgetTransactionAsync(io).ConfigureAwait(false);
        }
        catch (PostgresException error)
            when (error
                    is {
                        SqlState: PostgresErrorCodes.ObjectNotInPrerequisiteState or PostgresErrorCodes.OutOfMemory,
                        Routine: "MarkAsPreparing"
                    }
            )
        {
            throw new DatabaseException(
                "PostgreSQL has prepared transactions switched off, or no room for another, so nothing was committed. Set max_prepared_transactions to at least max_connections, and restart the server.",
                error
            );
        }
    }

    public override ValueTask FinishAsync(Session session, string id, bool commit, Io io) =>
        RunAsync(session, $"{(commit ? "COMMIT" : "ROLLBACK")} PREPARED '{id}'", io);

    public override ValueTask LeaveAsync(Session session, string id, bool mayBePrepared, Io io) => default;

    private static async ValueTask RunAsync(Session session, string sql, Io io) =>
        await session.ExecuteAsync(Command.Once(sql, PostgreSqlDialect.Instance), io).ConfigureAwait(false);
}
