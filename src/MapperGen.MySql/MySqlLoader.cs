using MapperGen.Infrastructure;
using MySqlConnector;

namespace MapperGen.MySql;

/// <summary>
/// Loads rows with <c>LOAD DATA</c> if the connection string allows that, or on MariaDB with one insert that returns their keys.
/// The first turns errors into warnings, and the second promises no order. So at any sign of either, the work is undone and left to ordinary inserts.
/// </summary>
internal sealed class MySqlLoader(bool allowsLocalData) : BulkLoader
{
    private const int MostValues = 60_000;

    private (bool ReturnsRows, bool TakesLocalData) _server;
    private Dictionary<string, (string Type, bool DefaultsToNull)>? _columns;

    public override async ValueTask<bool> TryLoadAsync(Call call, BulkRows load, Io io)
    {
        if (load.Key is null && !allowsLocalData)
        {
            return false;
        }

        _columns ??= await DescribeAsync(call, load, io).ConfigureAwait(false);
        if (!Array.TrueForAll(load.Columns, column => Suits(column, load)) || !(load.Key is null ? _server.TakesLocalData : _server.ReturnsRows && IsSmall(load)))
        {
            return false;
        }

        await RunAsync(call, "SAVEPOINT mg_load", io).ConfigureAwait(false);
        var isExact = await (load.Key is null ? LoadAsync(call, load, io) : InsertAsync(call, load, io)).ConfigureAwait(false);
        await (isExact ? new(0) : RunAsync(call, "ROLLBACK TO SAVEPOINT mg_load", io)).ConfigureAwait(false);
        return isExact;
    }

    private static bool IsSmall(BulkRows load) =>
        load.Rows.Length * load.Columns.Length <= MostValues && load.Rows.Sum(row => load.Columns.Sum(column => (long)row[column].Size)) <= 2L * Scripts.MostBytes;

    private static ValueTask<int> RunAsync(Call call, string text, Io io) => TransferAsync(call, text, (session, io) => session.ExecuteAsync(Command.Once(text, call.Dialect), io), io);

    private static async ValueTask<bool> InsertAsync(Call call, BulkRows load, Io io)
    {
        var sql = call.NewSql();
        var names = load.ColumnList(sql);
        sql.Append($"INSERT INTO {load.Table} ({names}) VALUES ");
        foreach (var (index, row) in load.Rows.Index())
        {
            var start = sql.Append(index == 0 ? "(" : "), (").Length;
            foreach (var column in load.Columns)
            {
                sql.Separate(start).Bind(row[column], ValueRole.Column);
            }
        }

        // Keys grow from row to row, so if they come back ascending, they are in the rows' order.
        var keys = await call.ListAsync(sql.Append(") RETURNING ").AppendName(load.Key!.Name).Build(), RowMaps.Int64, io).ConfigureAwait(false);
        var isInOrder = keys.Count == load.Rows.Length && keys[0] > 0 && keys.Zip(keys.Skip(1)).All(pair => pair.First < pair.Second);
        for (var index = 0; isInOrder && index < keys.Count; index++)
        {
            load.SetKey(index, keys[index]);
        }

        return isInOrder;
    }

    private static async ValueTask<bool> LoadAsync(Call call, BulkRows load, Io io)
    {
        using var data = LoadData.Write(load);
        var hasWarned = false;
        var loading = data is null ? new(0) : TransferAsync(call, $"LOAD DATA LOCAL INFILE 'rows' INTO TABLE {load.Table} ({load.ColumnList(call.NewSql())})", SendAsync, io);
        load.Later?.Prepare();
        return await loading.ConfigureAwait(false) == load.Rows.Length && !hasWarned;

        async ValueTask<int> SendAsync(Session session, Io io)
        {
            var connection = (MySqlConnection)((AdoSession)session).Connection;
            var loader = new MySqlBulkLoader(connection) { TableName = load.Table, SourceStream = data, Local = true, CharacterSet = "utf8mb4", EscapeCharacter = LoadData.Escape, FieldTerminator = "\t", LineTerminator = "\n" };
            loader.Timeout = call.TimeoutSeconds ?? (int)new MySqlConnectionStringBuilder(call.Database.ConnectionString).DefaultCommandTimeout;
            loader.Columns.AddRange(load.Columns.Select(column => call.NewSql().AppendName(column.Name).Cut(0)));
            connection.InfoMessage += Warn;
            try
            {
                return io.IsAsync ? await loader.LoadAsync(io.Token).ConfigureAwait(false) : loader.Load();
            }
            finally
            {
                connection.InfoMessage -= Warn;
            }
        }

        void Warn(object sender, MySqlInfoMessageEventArgs warnings) => hasWarned = true;
    }

    // Text in a file is read as a literal would be only by these types.
    private bool Suits(ColumnInfo column, BulkRows load) => _columns!.TryGetValue(column.Name, out var found) && (found.DefaultsToNull || !load.Optional.Contains(column))
        && (load.Key is not null || found.Type.EndsWith("text", StringComparison.Ordinal)
            || found.Type is "tinyint" or "smallint" or "mediumint" or "int" or "bigint" or "char" or "varchar" or "decimal" or "double" or "float" or "date" or "datetime" or "uuid");

    // It gives no column for a table whose engine could not undo the work.
    private async ValueTask<Dictionary<string, (string, bool)>> DescribeAsync(Call call, BulkRows load, Io io)
    {
        var rows = await AskAsync(
            call,
            $"""
            SELECT column_name, data_type, is_nullable = 'YES' AND COALESCE(column_default, 'NULL') = 'NULL' AND (column_default IS NULL OR VERSION() LIKE '%MariaDB%'), VERSION(), @@local_infile
            FROM information_schema.columns
            WHERE table_schema = COALESCE({load.Schema}, DATABASE()) AND table_name = {load.Name}
              AND (SELECT engine FROM information_schema.tables WHERE table_schema = COALESCE({load.Schema}, DATABASE()) AND table_name = {load.Name}) = 'InnoDB'
            """,
            io).ConfigureAwait(false);
        _server = rows is [[_, _, _, string version, var local], ..]
            ? (version.Contains("MariaDB", StringComparison.Ordinal) && Version.TryParse(version.Split('-')[0], out var number) && number >= new Version(10, 5), Coerce.ToBoolean(local!))
            : default;
        return rows.Where(row => row is [string, string, ..]).ToDictionary(row => (string)row[0]!, row => ((string)row[1]!, Coerce.ToBoolean(row[2]!)), StringComparer.OrdinalIgnoreCase);
    }
}
