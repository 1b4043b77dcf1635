using System.Data;
using System.Data.Common;
using System.Runtime.CompilerServices;
using MapperGen.Infrastructure;
using MapperGen.Providers;
using MapperGen.Sql;
using MySqlConnector;

namespace MapperGen.MySql;

/// <summary>An XA branch is one from its start, and stays its connection's until that really closes.</summary>
internal sealed class XaTransactions(DbDataSource source) : TwoPhase
{
    private const int MaxPartLength = 64;

    private static readonly TimeSpan TimeToClose = TimeSpan.FromSeconds(1);

    // Containers often share all three settings. UUID_SHORT begins with the server's id and the second of its start,
    // and UUID ends with a number that the server drew at random, and its network card's address.
    public override string IdentityQuery =>
        "SELECT CONCAT(@@hostname, ':', @@port, ':', @@datadir), CONCAT(UUID_SHORT() >> 24, '/', SUBSTRING(UUID(), 20))";

    public override string ListQuery => "XA RECOVER";

    public override string TableOptions => " ENGINE = InnoDB";

    public override ValueTask BeginAsync(Session session, string id, IsolationLevel isolation, Io io)
    {
        // The default is the one that the driver gives a local transaction.
        var level = isolation switch
        {
            IsolationLevel.ReadUncommitted => "READ UNCOMMITTED",
            IsolationLevel.ReadCommitted => "READ COMMITTED",
            IsolationLevel.Serializable => "SERIALIZABLE",
            _ => "REPEATABLE READ",
        };
        return RunAsync(session, $"SET TRANSACTION ISOLATION LEVEL {level}; XA START {Xid(id)}", io);
    }

    public override ValueTask CommitInOnePhaseAsync(Session session, string id, Io io) =>
        RunAsync(session, $"XA END {Xid(id)}; XA COMMIT {Xid(id)} ONE PHASE", io);

    // The lock ends with the connection, and so shows others whether that still holds the branch.
    public override ValueTask PrepareAsync(Session session, string id, Io io) =>
        RunAsync(session, $"DO GET_LOCK({LockOf(id)}, 0); XA END {Xid(id)}; XA PREPARE {Xid(id)}", io);

    /// <summary>While a connection closes, MariaDB offers its branch to others a moment before InnoDB does. A commit in between reports success and commits nothing.</summary>
    public override async ValueTask<List<string>> TakeOverAsync(Session session, List<string> ids, Io io)
    {
        var free = new List<string>();
        foreach (var id in ids)
        {
            var query = Command.Once($"SELECT 1 FROM DUAL WHERE IS_FREE_LOCK({LockOf(id)})", MySqlDialect.Instance);
            var reader = await session.QueryAsync(query, io).ConfigureAwait(false);
            try
            {
                if (await reader.ReadAsync(io).ConfigureAwait(false))
                {
                    free.Add(id);
                }
            }
            finally
            {
                await reader.CloseAsync(io.Uncancellable).ConfigureAwait(false);
            }
        }

        await io.PauseAsync(free.Count > 0 ? TimeToClose : TimeSpan.Zero).ConfigureAwait(false);
        return free;
    }

    public override async ValueTask FinishAsync(Session session, string id, bool commit, Io io)
    {
        try
        {
            await RunAsync(session, $"XA {(commit ? "COMMIT" : "ROLLBACK")} {Xid(id)}; DO RELEASE_LOCK({LockOf(id)})", io)
                .ConfigureAwait(false);
        }
        catch (MySqlException error) when (error.ErrorCode == MySqlErrorCode.XARBRollback)
        {
            // So ends a branch that wrote nothing, once its connection has gone.
        }
    }

    /// <summary>
    /// If the pool reset a connection with a prepared branch, a later commit would report success and commit nothing.
    /// So any connection that is not known to be clean is closed for good, which also rolls back a branch that is not prepared.
    /// </summary>
    public override async ValueTask LeaveAsync(Session session, string id, bool mayBePrepared, Io io)
    {
        if (!mayBePrepared && await TryAsync(session, $"XA END {Xid(id)}; XA ROLLBACK {Xid(id)}", io).ConfigureAwait(false))
        {
            return;
        }

        // Clearing reaches only a pool that is the driver's own, and the server's kill only a connection that still talks.
        var connection = ((AdoSession)session).Connection;
        await TryAsync(session, "KILL CONNECTION_ID()", io).ConfigureAwait(false);
        var stillAnswers = await TryAsync(session, "DO 0", io).ConfigureAwait(false);
        if (!stillAnswers && connection.State != ConnectionState.Open)
        {
            return;
        }

        if (connection is MySqlConnection typed)
        {
            MySqlConnection.ClearPool(typed);
        }

        if (source is MySqlDataSource pool && !TryClear(pool))
        {
            // The server closes a connection that has been idle for this long.
            await TryAsync(session, "SET SESSION wait_timeout = 1", io).ConfigureAwait(false);
            await io.PauseAsync(2 * TimeToClose).ConfigureAwait(false);
        }
    }

    /// <summary>False before MySqlConnector 3, which cannot clear a data source's pool.</summary>
    private static bool TryClear(MySqlDataSource pool)
    {
        try
        {
            Clear(pool);
            return true;
        }
        catch (MissingMethodException)
        {
            return false;
        }
    }

    [UnsafeAccessor(UnsafeAccessorKind.Method)]
    private static extern void Clear(MySqlDataSource pool);

    // XA RECOVER shows the two parts joined.
    private static string Xid(string id) => id.Length <= MaxPartLength ? $"'{id}'" : $"'{id[..MaxPartLength]}', '{id[MaxPartLength..]}'";

    private static string LockOf(string id) => $"'{id[Math.Max(0, id.Length - MaxPartLength)..]}'";

    private static async ValueTask RunAsync(Session session, string sql, Io io) =>
        await session.ExecuteAsync(Command.Once(sql, MySqlDialect.Instance), io).ConfigureAwait(false);

    private static async ValueTask<bool> TryAsync(Session session, string sql, Io io)
    {
        try
        {
            await RunAsync(session, sql, io).ConfigureAwait(false);
            return true;
        }
        catch (Exception error) when (error is DbException or InvalidOperationException)
        {
            return false;
        }
    }
}
