using System.Runtime.CompilerServices;
using MapperGen.Execution;
using MapperGen.Infrastructure;
using MapperGen.Metadata;
using MapperGen.Querying;
using MapperGen.Sql;

namespace MapperGen.Operations;

/// <summary>The built-in updates and deletes.</summary>
internal sealed class TableWriter<T>(MappedTable<T> table)
{
    private EntityMap<T> Map => table.Map;

    /// <summary>Changes the rows of a query.</summary>
    public async ValueTask<int> ChangeAsync(string method, ChangeKind kind, QueryModel query, Io io) =>
        await RunAsync(method, new Change(kind, query), io).ConfigureAwait(false);

    /// <summary>Changes the entity's own row.</summary>
    public async ValueTask<int> ChangeAsync(string method, ChangeKind kind, T entity, Func<ColumnInfo, SqlValue, bool>? writes, Io io) =>
        await RunAsync(method, Change.Of(kind, RowValues.Of(Map, entity), writes), io).ConfigureAwait(false);

    /// <summary>Writes the entity's values to the rows of a query.</summary>
    public async ValueTask<int> UpdateAsync(string method, T entity, QueryModel query, Io io) =>
        await RunAsync(method, new Change(ChangeKind.Update, query, RowValues.Of(Map, entity), Change.ByStrategy), io)
            .ConfigureAwait(false);

    public async ValueTask<int> UpdateColumnsAsync(string method, T entity, Func<Columns<T>, Column[]> choose, Io io)
    {
        var chosen = table.Choose(method, choose, column => EntityRules.IsCallersColumn(Map, column));
        return await ChangeAsync(method, ChangeKind.Update, entity, (column, _) => chosen.Contains(column), io).ConfigureAwait(false);
    }

    /// <summary>The command is null if there is nothing to set.</summary>
    public (Command? Command, bool ChecksVersion) Prepare(Call call, Change change)
    {
        const StatementKind Kind = StatementKind.Update;
        var mask = 0UL;
        if (change is { Kind: ChangeKind.Update, Rows: null } && table.Keyed.Applies(Kind))
        {
            mask = table.Keyed.Mask(change, static (change, column) =>
                EntityRules.IsCallersColumn(change.Row!.Map, column) && change.Writes!(column, change.Row[column])
            );
        }
        if (mask != 0 && table.Keyed.Find(call, Kind, mask, change.Row, change.Row!.Key()) is { } known)
        {
            return (known, ChecksVersion: false);
        }

        var statement = new WriteStatement(call, change, Map, table.Services.Rules);
        var command = mask == 0 ? statement.Command : table.Keyed.Keep(call, Kind, mask, statement.Command!.Value);
        return (command, statement.ChecksVersion);
    }

    /// <summary>Runs the change, and leaves the entity as it is.</summary>
    [AsyncMethodBuilder(typeof(PoolingAsyncValueTaskMethodBuilder<>))]
    public async ValueTask<WriteOutcome> TryAsync(Call call, Change change, Io io)
    {
        var readsVersion = change is { IsByKey: true, Kind: ChangeKind.Update } && Map.Table!.Version is { IsComputed: true };
        if (readsVersion && call.Transaction is null)
        {
            return await TryAtomicallyAsync(call, change, io).ConfigureAwait(false);
        }

        var statement = Prepare(call, change);
        var rows = statement.Command is { } command ? await call.CountChangesAsync(command, io).ConfigureAwait(false) : 0;
        if (readsVersion && rows > 0)
        {
            await ReadVersionAsync(call, change.Row!, io).ConfigureAwait(false);
        }

        return new WriteOutcome(rows, IsConflict: rows == 0 && statement.ChecksVersion);
    }

    /// <summary>Reads a version that the database has moved. The write's lock must still be held, so that it is not another writer's.</summary>
    public async ValueTask ReadVersionAsync(Call call, RowValues row, Io io)
    {
        if (Map.Table!.Version is { IsComputed: true, Column: var column })
        {
            var query = KeyQueries.Find(Map, row.Key());
            var stored = await table.ReadStoredAsync(call, query, [column], io).ConfigureAwait(false);
            row[column] = stored?[0] ?? row[column];
        }
    }

    /// <summary>Hands the outcome to the caller: the entity learns what was written, and a conflict throws if its entity asks for that.</summary>
    public int Conclude(Call call, RowValues? row, WriteOutcome outcome)
    {
        if (outcome.Rows > 0)
        {
            row?.CopyChangesToEntity(call.Undo);
        }

        if (outcome.IsConflict && Map.Table!.Version!.ThrowOnConflict)
        {
            throw Versions.Conflict(call.Statement.Id, Map, row);
        }

        return outcome.Rows;
    }

    // A method of its own, so that the usual write allocates no closure.
    private ValueTask<WriteOutcome> TryAtomicallyAsync(Call call, Change change, Io io) =>
        call.AtomicallyAsync(inner => TryAsync(inner, change, io), io);

    [AsyncMethodBuilder(typeof(PoolingAsyncValueTaskMethodBuilder<>))]
    private async ValueTask<int> RunAsync(string method, Change change, Io io)
    {
        var kind = change.Kind is ChangeKind.Delete or ChangeKind.Purge ? StatementKind.Delete : StatementKind.Update;
        var query = table.IsSharded ? change.Query : null;
        var call = table.Route(method, kind, query, change.IsByKey ? change.Row : null);
        var outcome = await TryAsync(call, change, io).ConfigureAwait(false);
        return Conclude(call, change.Row, outcome);
    }
}
