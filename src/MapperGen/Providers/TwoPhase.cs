using System.Data;
using MapperGen.Infrastructure;

namespace MapperGen.Providers;

/// <summary>A database's own two-phase commit. An id has at most 128 ASCII letters, digits and <c>:._-</c>, and so can stand in SQL.</summary>
internal abstract class TwoPhase
{
    /// <summary>
    /// Gives two texts. The first tells this database from others, whatever address it is reached by, but not from a copy of its files.
    /// The second tells the running server from its copies, and changes at a restart.
    /// </summary>
    public abstract string IdentityQuery { get; }

    /// <summary>Gives a row for each prepared transaction, whoever made it, with the id in its last column.</summary>
    public abstract string ListQuery { get; }

    /// <summary>Text to follow a <c>CREATE TABLE</c>, where the default table might know no transactions.</summary>
    public virtual string TableOptions => "";

    public abstract ValueTask BeginAsync(Session session, string id, IsolationLevel isolation, Io io);

    public abstract ValueTask CommitInOnePhaseAsync(Session session, string id, Io io);

    public abstract ValueTask PrepareAsync(Session session, string id, Io io);

    /// <summary>Those of the prepared transactions that this session can safely finish, because no other connection holds them.</summary>
    public virtual ValueTask<List<string>> TakeOverAsync(Session session, List<string> ids, Io io) => new(ids);

    /// <summary>Commits or rolls back a prepared transaction. It throws if it did not do so itself.</summary>
    public abstract ValueTask FinishAsync(Session session, string id, bool commit, Io io);

    /// <summary>Makes a session whose branch is unfinished fit to be closed. A prepared branch outlives this, and any other does not.</summary>
    public abstract ValueTask LeaveAsync(Session session, string id, bool mayBePrepared, Io io);
}
