using System.Collections.Concurrent;
using System.ComponentModel;
using System.Data.Common;
using MapperGen.Infrastructure;
using MapperGen.Sql;

namespace MapperGen.Providers;

/// <summary>What a provider gives the runtime: a dialect, connections, and the meaning of its driver's errors.</summary>
internal abstract class Database(SqlDialect dialect)
{
    public SqlDialect Dialect => dialect;

    /// <summary>What is known of the tables that have had inserts.</summary>
    public ConcurrentDictionary<(string? Schema, string Name), TableTraits> Tables { get; } = [];

    /// <summary>Logs, once, something that the user should change.</summary>
    public Action<string>? Warn { get; set; }

    /// <summary>It may hold a password.</summary>
    public abstract string ConnectionString { get; }

    public virtual ServerAddress Address => field ??= ServerAddress.Parse(ConnectionString);

    /// <summary>Null if the database cannot prepare a transaction.</summary>
    public virtual TwoPhase? TwoPhase => null;

    public abstract ValueTask<Session> OpenAsync(Io io);

    /// <summary>A connection for one statement outside a transaction.</summary>
    public virtual ValueTask<Session> OpenForAsync(CommandShape statement, Io io) => OpenAsync(io);

    /// <summary>Whether <see cref="Command.ReadsInsertId"/> works.</summary>
    public virtual bool TellsInsertId => false;

    /// <summary>What runs many one-row writes in one trip, and gives each one's count. Null if a script is as good.</summary>
    public virtual Func<Session, Io, ValueTask<int>>? PipelineOf(List<Command> commands, int? seconds, List<long> counts) => null;

    /// <summary>A session in the user's own transaction.</summary>
    public abstract Session Join(DbTransaction transaction);

    public abstract ValueTask CloseAsync(Io io);

    /// <summary>Whether its catalog is asked about a table before the first insert.</summary>
    public virtual bool DescribesTables => false;

    /// <summary>Reads from the catalog what the table does to an insert.</summary>
    public virtual ValueTask<TableTraits> DescribeAsync(Session session, CatalogTable table, Io io) => new(new TableTraits());

    /// <summary>Drops all that is remembered of the schema.</summary>
    public virtual void ForgetSchema() => Tables.Clear();

    /// <summary>Whether the server refuses writes at the transaction's isolation level, and would take them at its default.</summary>
    public virtual bool RefusesIsolation(DbException error) => false;

    /// <summary>The database's own code for an error.</summary>
    public virtual string? CodeOf(DbException error) => error.SqlState;

    /// <summary>Turns a driver's exception into ours, naming <paramref name="what"/> failed. Any other exception comes back as it is.</summary>
    public Exception Translate(Exception error, string what, Io io)
    {
        var wrapped = error is Win32Exception ? new BrokenConnectionException(error) : error;
        if (wrapped is not DbException driverError)
        {
            return error;
        }

        // A driver reports a statement that was cancelled as an error of the server's.
        if (io.Token.IsCancellationRequested)
        {
            return new OperationCanceledException($"{what} was cancelled.", error, io.Token);
        }

        const string Retry = "Run the whole transaction again, as TransactOptions.MaxRetries does.";
        return Classify(driverError) switch
        {
            // The driver's message is left out of these two, because it quotes the value.
            DatabaseError.DuplicateKey => new DuplicateKeyException(
                $"{what} would duplicate a primary key or a unique value. The inner exception names the constraint.",
                error
            ),
            DatabaseError.ForeignKey => new ForeignKeyException(
                $"{what} would leave a row that refers to no other. The inner exception names the constraint.",
                error
            ),
            DatabaseError.Deadlock => new DeadlockException($"{what} lost a deadlock. {Retry}", error),
            DatabaseError.Serialization => new SerializationFailureException(
                $"{what} conflicts with a transaction that ran at the same time. {Retry}",
                error
            ),
            DatabaseError.Timeout => new StatementTimeoutException(
                $"{what} ran, or waited for a lock, for longer than it may. Raise its timeout, or find what holds it up.",
                error
            ),
            DatabaseError.Connection => new ConnectionFailedException(
                $"{what} lost its connection to {Dialect.Name}: {error.Message}",
                error
            ),
            _ => new DatabaseException($"{what} failed on {Dialect.Name}: {error.Message}", error),
        };
    }

    /// <summary>A commit that the server refused is rolled back. Of one that it did not answer, nothing is known.</summary>
    public Exception TranslateCommit(DbException error, Io io) =>
        LeavesCommitInDoubt(error)
            ? new CommitInDoubtException(
                $"{Dialect.Name} did not answer the commit, so the transaction may or may not be committed. Look for its rows before you run it again.",
                error
            )
            : Translate(error, "The commit", io);

    protected virtual bool LeavesCommitInDoubt(DbException error) => Classify(error) is DatabaseError.Connection or DatabaseError.Timeout;

    protected abstract DatabaseError Classify(DbException error);

    protected ArgumentException WrongDriver(DbTransaction transaction) =>
        new(
            $"The transaction is a {transaction.GetType()}, and the data source is on {Dialect.Name}. Name the source that it belongs to.",
            nameof(transaction)
        );
}

/// <summary>What a driver's error means, whichever database it comes from.</summary>
internal enum DatabaseError
{
    Other,
    DuplicateKey,
    ForeignKey,
    Deadlock,
    Serialization,
    Timeout,
    Connection,
}
