using MapperGen.Execution;
using MapperGen.Infrastructure;
using MapperGen.Metadata;
using MapperGen.Providers;
using MapperGen.Querying;
using MapperGen.Sql;

namespace MapperGen.Operations;

/// <summary>
/// Inserts into a table whose rules or triggers may store the row in a child table. The server then reports no row,
/// just as for one that was dropped, so this looks whether the table shows it. The call must be in a transaction.
/// </summary>
internal sealed class RedirectedInserter<T>(MappedTable<T> table, TableInserter<T> inserter)
{
    /// <summary>Inserts rows that have no key to look for, and counts them by the table's growth, or as all if that is unknown.</summary>
    public static async ValueTask<int> InsertWithoutKeysAsync(Call call, TableTraits traits, List<Command> inserts, int rows, Io io)
    {
        if (traits.GainQuery is not { } rowsGained)
        {
            await Scripts.ExecuteAsync(call, inserts, io).ConfigureAwait(false);
            return rows;
        }

        var before = await call.OneAsync(OwnCommand(call, rowsGained), RowMaps.Int64, io).ConfigureAwait(false);
        await Scripts.ExecuteAsync(call, inserts, io).ConfigureAwait(false);
        var after = await call.OneAsync(OwnCommand(call, rowsGained), RowMaps.Int64, io).ConfigureAwait(false);
        return (int)Math.Min(after - before, rows);
    }

    /// <summary>The number of rows that the table has gained.</summary>
    public async ValueTask<int> InsertAsync(Call call, TableTraits traits, RowValues row, InsertPlan plan, Io io)
    {
        if (plan.GeneratesKey)
        {
            row[plan.AutoKey!] = await InsertForKeyAsync(call, traits, row, plan, io).ConfigureAwait(false);
            return 1;
        }

        var before = await CountWithKeyAsync(call, row, io).ConfigureAwait(false);
        var inserted = await call.CountChangesAsync(inserter.Build(call, plan, [row], returnsKey: false), io).ConfigureAwait(false);
        if (inserted > 0)
        {
            return inserted;
        }

        var after = await CountWithKeyAsync(call, row, io).ConfigureAwait(false);
        return after - before;
    }

    private async ValueTask<SqlValue> InsertForKeyAsync(Call call, TableTraits traits, RowValues row, InsertPlan plan, Io io)
    {
        // A rule may draw no key at all, and an earlier insert's must not be taken for this row's.
        if (traits.ForgetLastKey is { } forget)
        {
            await call.ExecuteAsync(OwnCommand(call, forget), io).ConfigureAwait(false);
        }

        var insert = inserter.Build(call, plan, [row], returnsKey: !traits.RefusesReturning);
        var keys = await call.ListAsync(insert, inserter.GeneratedKey, io).ConfigureAwait(false);
        if (keys.Count == 0 && traits.LastKeyQuery is { } query)
        {
            keys = await call.ListAsync(OwnCommand(call, query), inserter.GeneratedKey, io).ConfigureAwait(false);
        }

        return keys is [var key] ? key : throw inserter.NoKey(call);
    }

    private async ValueTask<int> CountWithKeyAsync(Call call, RowValues row, Io io)
    {
        var query = KeyQueries.Find(table.Map, row.Key());
        var found = await table.ListStoredAsync(call, query, table.Map.Keys, io).ConfigureAwait(false);
        return found.Count;
    }

    private static Command OwnCommand(Call call, string text) => call.NewSql().Append(text).Build() with { IsOwnScript = true };
}
