using System.Data;
using System.Data.Common;
using System.Globalization;
using System.Text;
using MapperGen.Execution;
using MapperGen.Infrastructure;
using MapperGen.Providers;
using MapperGen.Sql;

namespace MapperGen.Distributed;

/// <summary>A connection to a source's primary, for the protocol's own statements. They pass by routers, replicas and the user's transaction.</summary>
internal sealed class PrimaryConnection(Source source, Session session)
{
    public Source Source => source;

    public Session Session => session;

    public Database Database => source.Primary.Database;

    public static async ValueTask<PrimaryConnection> OpenAsync(Source source, Io io) =>
        new(source, await source.Primary.OpenAsync(io).ConfigureAwait(false));

    /// <summary>Runs <paramref name="work"/> on a connection of its own.</summary>
    public static async ValueTask<T> UseAsync<T>(Source source, Func<PrimaryConnection, ValueTask<T>> work, Io io)
    {
        var connection = await OpenAsync(source, io).ConfigureAwait(false);
        try
        {
            return await work(connection).ConfigureAwait(false);
        }
        catch (DbException error)
        {
            throw connection.Database.Translate(error, $"A statement of two-phase commit on '{source.Name}'", io);
        }
        finally
        {
            await connection.CloseAsync(io).ConfigureAwait(false);
        }
    }

    public ValueTask<int> ExecuteAsync(SqlText sql, Io io, int? seconds = null) =>
        session.ExecuteAsync(Build(sql) with { Timeout = seconds }, io);

    /// <summary>Whether the statement succeeded. It is for one that may lose a race, where the next read tells what has happened.</summary>
    public async ValueTask<bool> TryAsync(SqlText sql, Io io, int? seconds = null)
    {
        try
        {
            await ExecuteAsync(sql, io, seconds).ConfigureAwait(false);
            return true;
        }
        catch (DbException error) when (IsRefusal(error, io))
        {
            return false;
        }
    }

    /// <summary>Whether the server has answered, so that the connection is still of use.</summary>
    public bool IsRefusal(DbException error, Io io) =>
        Database.Translate(error, "", io) is DatabaseException and not ConnectionFailedException;

    /// <summary>Every value as text.</summary>
    public async ValueTask<List<string[]>> ReadAsync(SqlText sql, Io io)
    {
        var rows = new List<string[]>();
        var reader = await session.QueryAsync(Build(sql), io).ConfigureAwait(false);
        try
        {
            while (await reader.ReadAsync(io).ConfigureAwait(false))
            {
                var ordinals = Enumerable.Range(0, reader.FieldCount);
                rows.Add([.. ordinals.Select(ordinal => reader.IsNull(ordinal) ? "" : TextOf(reader.GetValue(ordinal)))]);
            }

            await reader.FinishAsync(io).ConfigureAwait(false);
            return rows;
        }
        finally
        {
            await reader.CloseAsync(io.Uncancellable).ConfigureAwait(false);
        }
    }

    /// <summary>Shuts out dirty reads for the rest of the connection's use, whatever the server's default is.</summary>
    public ValueTask SeeOnlyCommittedAsync(Io io) => session.BeginAsync(IsolationLevel.ReadCommitted, readOnly: true, io);

    public ValueTask CloseAsync(Io io) => source.Primary.ReturnAsync(session, io.Uncancellable);

    private static string TextOf(object value) =>
        value is byte[] bytes ? Encoding.Latin1.GetString(bytes) : Convert.ToString(value, CultureInfo.InvariantCulture)!;

    private Command Build(SqlText sql)
    {
        var builder = SqlBuilder.Rent(Database.Dialect);
        sql.WriteTo(builder);
        return builder.Build();
    }
}
