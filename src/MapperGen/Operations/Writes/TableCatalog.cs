using System.Data.Common;
using MapperGen.Execution;
using MapperGen.Infrastructure;
using MapperGen.Providers;

namespace MapperGen.Operations;

/// <summary>Finds out, once for a database, what an entity's table does to inserts.</summary>
internal sealed class TableCatalog<T>(MappedTable<T> table)
{
    /// <summary>Table names can be chosen at run time, so there may be any number of them.</summary>
    private const int MaxTables = 4096;

    private (string? Schema, string Name) Name => (table.Map.Table!.Schema, table.Services.Rules.NameOf(table.Map));

    public ValueTask<TableTraits> TraitsAsync(Call call, Io io) =>
        call.Database.Tables.TryGetValue(Name, out var traits) ? new(traits) : LearnAsync(call, io);

    /// <summary>For when the table may have changed.</summary>
    public void Forget(Call call) => call.Database.Tables.TryRemove(Name, out _);

    private async ValueTask<TableTraits> LearnAsync(Call call, Io io)
    {
        var database = call.Database;
        var traits = database.DescribesTables ? await DescribeAsync(call, io).ConfigureAwait(false) : new TableTraits();
        if (database.Tables.Count >= MaxTables)
        {
            database.Tables.Clear();
        }

        database.Tables[Name] = traits;
        return traits;
    }

    // It takes a connection itself, since logs and interceptors are for the statements that the user asked for.
    private async ValueTask<TableTraits> DescribeAsync(Call call, Io io)
    {
        var endpoint = call.Source.Primary;
        var quotedName = table.NewScope(call).WriteTable(table.Map).Cut(0);
        var wanted = new CatalogTable(quotedName, Name.Schema, Name.Name, table.Map.Keys[0].Name);
        Session? session = null;
        try
        {
            session = call.Transaction is null
                ? await endpoint.OpenAsync(io).ConfigureAwait(false)
                : await call.Transaction.BorrowAsync(call.Source, io, call.TimeoutSeconds).ConfigureAwait(false);
            return await call.Database.DescribeAsync(session, wanted, io).ConfigureAwait(false);
        }
        catch (Exception error)
        {
            var failure = call.Transaction?.Abort?.Reason ?? call.Database.Translate(error, call.Statement.Id, io);
            call.Transaction?.MarkRollbackOnly(failure);
            if (error is DbException)
            {
                throw failure;
            }

            throw;
        }
        finally
        {
            if (session is not null && call.Transaction is not null)
            {
                call.Transaction.Return();
            }
            else if (session is not null)
            {
                await endpoint.ReturnAsync(session, io.Uncancellable).ConfigureAwait(false);
            }
        }
    }
}
