using System.Data.Common;
using MapperGen.Providers;
using MapperGen.Sql;

namespace MapperGen.Execution;

/// <summary>Decides whether a read that has failed before its first row is sent again, and where to.</summary>
internal sealed class ReadRetry(Call call, CommandShape shape)
{
    // The SQLSTATE for a write in a read-only transaction.
    private const string ReadOnlyViolation = "25006";

    private bool _hasUsedSecondChance;

    /// <summary>
    /// The failure of an attempt that the server may have run. Later attempts are read-only then,
    /// since even a select without a function can write, through a view.
    /// </summary>
    public ConnectionFailedException? LostAnswer { get; private set; }

    /// <summary>Notes a failed attempt, and returns the server to ask next. Null if the failure is final.</summary>
    /// <param name="failed">The server that was asked.</param>
    /// <param name="session">The connection; null if none could be opened, so that nothing was sent.</param>
    /// <param name="failure">The failure, as the caller would get it.</param>
    public Endpoint? OnFailure(Endpoint failed, Session? session, Exception failure)
    {
        if (failed is Replica replica && failure is ConnectionFailedException)
        {
            replica.TakeOut(failure);
        }

        var otherServer = OtherServer(failed, failure);

        // Nothing was sent, or the server has answered, so the outcome is known.
        if (session is null || failure is not ConnectionFailedException lost)
        {
            return otherServer;
        }

        if (!IsSafeToRepeat(failed))
        {
            return null;
        }

        LostAnswer ??= lost;
        if (otherServer is not null)
        {
            return otherServer;
        }

        // A warm connection may have died while it waited, which says nothing about the server. There are only so many of those.
        if (session.HasWaited)
        {
            return failed;
        }

        if (_hasUsedSecondChance)
        {
            return null;
        }

        _hasUsedSecondChance = true;
        return failed;
    }

    /// <summary>Whether the error shows that the lost attempt may have written, so that the caller must hear of that one.</summary>
    public bool ShowsWrite(Exception error) => LostAnswer is not null && error is DbException { SqlState: ReadOnlyViolation };

    /// <summary>Where a read that failed on a replica can go instead. Null if it would fail there too, or was on the primary.</summary>
    private Endpoint? OtherServer(Endpoint failed, Exception failure)
    {
        if (failed is not Replica)
        {
            return null;
        }

        return failure switch
        {
            ConnectionFailedException => call.Source.PickReader(),

            // A standby cancels a query that holds up its replay.
            SerializationFailureException or DeadlockException => call.Source.Primary,
            _ => null,
        };
    }

    // A transaction is lost with its connection. A select that goes to a replica is promised not to write.
    private bool IsSafeToRepeat(Endpoint failed) => call.Transaction is null && (shape.Facts.IsKnownRead || failed is Replica);
}
