using MapperGen.Execution;
using MapperGen.Infrastructure;
using MapperGen.Operations;
using MapperGen.Sql;
using SQLitePCL;

namespace MapperGen.Sqlite;

/// <summary>Runs one prepared insert for each row. A key that is the table's rowid needs no <c>RETURNING</c>, which would cost as much as the insert.</summary>
internal sealed class SqliteLoader : BulkLoader
{
    private Dictionary<string, (bool HasDefault, bool IsRowId)>? _columns;

    public override async ValueTask<bool> TryLoadAsync(Call call, BulkRows load, Io io)
    {
        // Any other primary key has an index of its own.
        _columns ??= (
            await AskAsync(
                    call,
                    $"SELECT name, dflt_value IS NOT NULL, pk = 1 AND NOT EXISTS (SELECT 1 FROM pragma_index_list({load.Name}, {load.Schema}) WHERE origin = 'pk') FROM pragma_table_info({load.Name}, {load.Schema})",
                    io
                )
                .ConfigureAwait(false)
        ).ToDictionary(row => (string)row[0]!, row => (row[1] is 1L, row[2] is 1L), StringComparer.OrdinalIgnoreCase);
        if (
            !load.Optional.All(column => _columns.TryGetValue(column.Name, out var found) && !found.HasDefault)
            || (load.Key is { } key && !_columns.GetValueOrDefault(key.Name).IsRowId)
        )
        {
            return false;
        }

        var sql = call.NewSql();
        var names = load.ColumnList(sql);
        var start = sql.Append($"INSERT INTO {load.Table} ({names}) VALUES (").Length;
        Array.ForEach(load.Columns, column => sql.Separate(start).Bind(load.Rows[0][column], ValueRole.Column));
        var insert = sql.Append(')').Build() with { Timeout = call.TimeoutSeconds };
        await (call with { Transfer = (session, io) => InsertAsync((SqliteSession)session, insert, load, io) })
            .ExecuteAsync(insert with { Values = [] }, io)
            .ConfigureAwait(false);
        return true;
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
            Ignored += inserted == 0 ? 1 : 0;
            if (load.Key is not null)
            {
                load.SetKey(
                    index,
                    inserted == 1
                        ? raw.sqlite3_last_insert_rowid(session.Handle)
                        : throw new DatabaseException(
                            $"{load.Table} has ignored a row, which so has no key. A trigger or an ON CONFLICT IGNORE may be the cause; call InsertOrUpdateBatch."
                        )
                );
            }
        }

        return load.Rows.Length;
    }
}
