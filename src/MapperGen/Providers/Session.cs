using System.Data;
using System.Data.Common;
using MapperGen.Infrastructure;
using MapperGen.Sql;

namespace MapperGen.Providers;

/// <summary>An open connection. It runs one command at a time.</summary>
internal abstract class Session
{
    /// <summary>Whether the server, or code that was handed the driver's transaction, has ended it, so that a statement would commit by itself.</summary>
    public abstract bool HasLostTransaction { get; }

    /// <summary>Whether it has waited, unchecked, since an earlier call, so that its server may have gone meanwhile.</summary>
    public bool HasWaited { get; set; }

    /// <summary>The seconds that beginning a transaction may wait for a lock.</summary>
    public int? BeginTimeout { get; set; }

    /// <summary>Runs every statement of the command, and returns the number of rows that they changed.</summary>
    public abstract ValueTask<int> ExecuteAsync(Command command, Io io);

    /// <summary>Runs the command as far as its first result set.</summary>
    public abstract ValueTask<RowReader> QueryAsync(Command command, Io io);

    /// <summary>Runs a query for MapperGen's own use, which no log and no interceptor sees, and gives all its rows.</summary>
    public ValueTask<List<object?[]>> AskAsync(SqlText query, SqlDialect dialect, Io io)
    {
        var sql = SqlBuilder.Rent(dialect);
        query.WriteTo(sql);
        return AskAsync(sql.Build(), io);
    }

    /// <inheritdoc cref="AskAsync(SqlText, SqlDialect, Io)"/>
    public async ValueTask<List<object?[]>> AskAsync(Command query, Io io)
    {
        var reader = await QueryAsync(query, io).ConfigureAwait(false);
        try
        {
            var result = await StoredRows.ReadAsync(reader, io).ConfigureAwait(false);
            return result.Rows;
        }
        finally
        {
            await reader.CloseAsync(io.Uncancellable).ConfigureAwait(false);
        }
    }

    public abstract ValueTask BeginAsync(IsolationLevel isolation, bool readOnly, Io io);

    public abstract ValueTask CommitAsync(Io io);

    /// <summary>The open transaction as the driver's object, for other libraries. Null if the driver has none for it.</summary>
    public abstract DbTransaction? Lend();

    /// <summary>Gives the connection back, rolling back a transaction that is still open. A user's own stays as it is.</summary>
    public abstract ValueTask CloseAsync(Io io);
}
