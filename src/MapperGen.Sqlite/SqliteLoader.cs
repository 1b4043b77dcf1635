using MapperGen.Execution;
using MapperGen.Infrastructure;
using MapperGen.Operations;
using MapperGen.Sql;
using SQLitePCL;

namespace MapperGen.Sqlite;

/// <summary>Runs one prepared insert for each row. A key that is the table's rowid needs no <c>RETURNING</c>, which would cost as much as the insert.</summary>
internal sealed class SqliteLoader : BulkLoader
{
    private Dictionary<string, LoadColumn>? _columns;

    public override async ValueTask<bool> TryLoadAsync(Call call, BulkRows load, Io io)
    {
        _columns ??= await DescribeAsync(call, load, io).ConfigureAwait(false);
        if (!Suits(load, _columns))
        {
            return false;
        }

        var sql = call.NewSql();
        var names = load.ColumnList(sql);
        var start = sql.Append($"INSERT INTO {load.Table} ({names}) VALUES (").Length;
        foreach (var column in load.Columns)
        {
            sql.Separate(start).Bind(load.Rows[0][column], ValueRole.Column);
        }

        var insert = sql.Append(')').Build() with { Timeout = call.TimeoutSeconds };
        var transfer = call with { Transfer = (session, io) => InsertAsync((SqliteSession)session, insert, load, io) };
        await transfer.ExecuteAsync(insert with { Values = [] }, io).ConfigureAwait(false);
        return true;
    }

    private static async ValueTask<Dictionary<string, LoadColumn>> DescribeAsync(Call call, BulkRows load, Io io)
    {
        // A primary key is the rowid unless it has an index of its own.
        SqlText query =
            $"SELECT name, dflt_value IS NOT NULL, pk = 1 AND NOT EXISTS (SELECT 1 FROM pragma_index_list({load.Name}, {load.Schema}) WHERE origin = 'pk') FROM pragma_table_info({load.Name}, {load.Schema})";
        var rows = await AskAsync(call, query, io).ConfigureAwait(false);
        return rows.ToDictionary(
            row => (string)row[0]!,
            row => new LoadColumn(HasDefault: row[1] is 1L, IsRowId: row[2] is 1L),
            StringComparer.OrdinalIgnoreCase
        );
    }

    private static bool Suits(BulkRows load, Dictionary<string, LoadColumn> columns)
    {
        var mayBindNulls = load.Optional.All(column => columns.TryGetValue(column.Name, out var found) && !found.HasDefault);
        var canTellKeys = load.Key is null || columns.GetValueOrDefault(load.Key.Name).IsRowId;
        return mayBindNulls && canTellKeys;
    }

    private async ValueTask<int> InsertAsync(SqliteSession session, Command insert, BulkRows load, Io io)
    {
        for (var index = 0; index < load.Rows.Length; index++)
        {
            io.Token.ThrowIfCancellationRequested();
            for (var column = 0; column < load.Columns.Length; column++)
            {
                insert.Values[column] = load.Rows[index][load.Columns[column]];
            }

            var inserted = await session.ExecuteAsync(insert, io).ConfigureAwait(false);
            if (inserted == 0)
            {
                Ignored++;
            }

            if (load.Key is null)
            {
                continue;
            }

            if (inserted != 1)
            {
                throw new DatabaseException(
                    $"{load.Table} has ignored a row, which so has no key. A trigger or an ON CONFLICT IGNORE may be the cause; call InsertOrUpdateBatch."
                );
            }

            load.SetKey(index, raw.sqlite3_last_insert_rowid(session.Handle));
        }

        return load.Rows.Length;
    }

    private readonly record struct LoadColumn(bool HasDefault, bool IsRowId);
}
