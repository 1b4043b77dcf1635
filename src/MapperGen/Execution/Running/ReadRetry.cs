using System.Data.Common;
using MapperGen.Providers;
using MapperGen.Sql;

namespace MapperGen.Execution;

/// <summary>Decides whether a read that has failed before its first row is sent again, and where to.</summary>
internal sealed class ReadRetry(Call call, CommandShape shape)
{
    private const string ReadOnlyViolation = "25006";

    private bool _hasUsedSecondChance;

    /// <summary>
    /// The failure of an attempt that the server may have run. Later attempts are read-only then,
    /// since even a select without a function can write, through a view.
    /// </summary>
    public ConnectionFailedException? LostAnswer { get; private set; }

    /// <summary>Null if the failure is final.</summary>
    /// <param name="failed">The server that was asked.</param>
    /// <param name="session">The connection; null if none could be opened, so that nothing was sent.</param>
    /// <param name="failure">The failure, as the caller would get it.</param>
    public Endpoint? Next(Endpoint failed, Session? session, Exception failure)
    {
        // It is asked in any case, since it also takes a dead replica out.
        var elsewhere = failed is Replica replica ? call.Source.Alternative(replica, failure) : null;
        if (session is null || failure is not ConnectionFailedException lost)
        {
            return elsewhere;
        }

        // A select that goes to a replica is promised not to write.
        if ((!shape.IsKnownRead && failed is not Replica) || call.Transaction is not null)
        {
            return null;
        }

        LostAnswer ??= lost;
        if (elsewhere is not null || session.HasWaited)
        {
            return elsewhere ?? failed;
        }

        var isFirst = !_hasUsedSecondChance;
        _hasUsedSecondChance = true;
        return isFirst ? failed : null;
    }

    /// <summary>Whether the error shows that the lost attempt may have written, so that the caller must hear of that one.</summary>
    public bool ShowsWrite(Exception error) => LostAnswer is not null && error is DbException { SqlState: ReadOnlyViolation };
}
