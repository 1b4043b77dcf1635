using MapperGen.Execution;
using MapperGen.Infrastructure;
using MapperGen.Metadata;
using MapperGen.Providers;
using MapperGen.Sql;

namespace MapperGen.Operations;

/// <summary>Stores a chunk of a batch with ordinary <c>INSERT</c> statements, as few as keep the rows in their order.</summary>
internal sealed class ChunkInserter<T>(EntityMap<T> map, TableInserter<T> inserter)
{
    /// <summary>Inserts the rows, and says how many of them the table has ignored.</summary>
    public async ValueTask<int> InsertAsync(Call call, RowValues[] rows, HashSet<ColumnInfo>? chosen, bool returnsKeys, Io io)
    {
        var plans = Array.ConvertAll(rows, row => InsertPlan.For(row, call.Dialect, chosen));
        var traits = await inserter.Catalog.TraitsAsync(call, io).ConfigureAwait(false);
        var inserted = 0;
        var start = 0;
        while (start < rows.Length)
        {
            var generatesKey = plans[start].GeneratesKey;
            var needsKeys = returnsKeys && generatesKey;

            // A row that may be redirected is looked for by its key, if it has or needs one.
            if (traits.MayRedirect && (needsKeys || !generatesKey))
            {
                inserted += await inserter.Redirected.InsertAsync(call, traits, rows[start], plans[start], io).ConfigureAwait(false);
                start++;
                continue;
            }

            var end = start + 1;
            while (end < rows.Length && plans[end].GeneratesKey == generatesKey)
            {
                end++;
            }

            var inserting = needsKeys
                ? InsertForKeysAsync(call, rows[start..end], plans[start..end], traits, io)
                : InsertTogetherAsync(call, rows[start..end], plans[start..end], traits, io);
            inserted += await inserting.ConfigureAwait(false);
            start = end;
        }

        return rows.Length - inserted;
    }

    // No database promises the order of the keys that one statement returns, so a row that needs its key gets a statement of its own.
    private async ValueTask<int> InsertForKeysAsync(Call call, RowValues[] rows, InsertPlan[] plans, TableTraits traits, Io io)
    {
        inserter.RequireToldKey(traits);
        List<Command> commands = [.. rows.Select((row, index) => inserter.Build(call, plans[index], [row], returnsKey: true))];
        var keys = await Scripts.ValuesAsync(call, commands, inserter.GeneratedKey, io).ConfigureAwait(false);
        for (var index = 0; index < rows.Length; index++)
        {
            if (keys[index].IsNull)
            {
                throw inserter.NoKey(call);
            }

            rows[index][map.Keys[0]] = keys[index];
        }

        return rows.Length;
    }

    private async ValueTask<int> InsertTogetherAsync(Call call, RowValues[] rows, InsertPlan[] plans, TableTraits traits, Io io)
    {
        var commands = new List<Command>();
        var start = 0;
        while (start < rows.Length)
        {
            var count = traits.NeedsStatementForEachRow
                ? 1
                : RowsThatShareAStatement(call.Dialect, rows.AsSpan(start), plans.AsSpan(start));
            commands.Add(inserter.Build(call, plans[start], rows.AsSpan(start, count), returnsKey: false));
            start += count;
        }

        if (traits.MayRedirect)
        {
            return await RedirectedInserter<T>.InsertWithoutKeysAsync(call, traits, commands, rows.Length, io).ConfigureAwait(false);
        }

        var counted = await Scripts.ExecuteAsync(call, commands, io).ConfigureAwait(false);
        var isCountTrue = call.Dialect.RowCountQuery is null;
        return isCountTrue ? Math.Min(counted, rows.Length) : rows.Length;
    }

    /// <summary>How many of the first rows have the same columns, and fit the limits on rows, parameters and bytes. At least one.</summary>
    private static int RowsThatShareAStatement(SqlDialect dialect, ReadOnlySpan<RowValues> rows, ReadOnlySpan<InsertPlan> plans)
    {
        var columns = plans[0].Columns;
        if (columns.Length == 0)
        {
            return 1;
        }

        var rowsByParameters = Scripts.MaxValues(dialect) / columns.Length;
        var maxRows = Math.Min(rows.Length, Math.Min(dialect.RowsPerInsert, rowsByParameters));
        var count = 0;
        var bytes = 0L;
        while (count < maxRows && plans[count].Suits(plans[0]))
        {
            var row = rows[count];
            bytes += columns.Sum(column => row[column].Size);
            if (bytes > Scripts.MaxBytes)
            {
                break;
            }

            count++;
        }

        return Math.Max(count, 1);
    }
}
