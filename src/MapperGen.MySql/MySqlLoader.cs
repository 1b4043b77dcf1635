using MapperGen.Core;
using MapperGen.Execution;
using MapperGen.Infrastructure;
using MapperGen.Operations;
using MapperGen.Providers;
using MapperGen.Sql;
using MySqlConnector;

namespace MapperGen.MySql;

/// <summary>
/// Loads rows with <c>LOAD DATA</c> if the connection string allows that, or on MariaDB with one insert that returns their keys.
/// The first turns errors into warnings, and the second promises no order. So at any sign of either, the work is undone and left to ordinary inserts.
/// </summary>
internal sealed class MySqlLoader(bool allowsLocalData) : BulkLoader
{
    private const int MaxValues = 60_000;

    private (bool ReturnsRows, bool TakesLocalData) _server;
    private Dictionary<string, LoadColumn>? _columns;

    public override async ValueTask<bool> TryLoadAsync(Call call, BulkRows load, Io io)
    {
        // A blocking load cannot be cancelled.
        var mayLoad = allowsLocalData && (io.IsAsync || !io.Token.CanBeCanceled);
        if (load.Key is null && !mayLoad)
        {
            return false;
        }

        _columns ??= await DescribeAsync(call, load, io).ConfigureAwait(false);
        if (!Suits(load))
        {
            return false;
        }

        // LOAD DATA tells no keys.
        if (load.Key is not null)
        {
            return _server.ReturnsRows && await InsertAsync(call, load, io).ConfigureAwait(false);
        }

        return _server.TakesLocalData && await LoadAsync(call, load, io).ConfigureAwait(false);
    }

    private static bool ReturnsInsertedRows(string version) =>
        version.Contains("MariaDB", StringComparison.Ordinal)
        && Version.TryParse(version.Split('-')[0], out var number)
        && number >= new Version(10, 5);

    /// <summary>Whether one ordinary insert can take it.</summary>
    private static bool IsSmall(BulkRows load)
    {
        var bytes = 0L;
        foreach (var row in load.Rows)
        {
            foreach (var column in load.Columns)
            {
                bytes += row[column].Size;
            }
        }

        return load.Rows.Length * load.Columns.Length <= MaxValues && bytes <= 2L * Scripts.MaxBytes;
    }

    private static async ValueTask<bool> KeepIfExactAsync(Call call, Func<ValueTask<bool>> work, Io io)
    {
        await RunAsync("SAVEPOINT mg_load").ConfigureAwait(false);
        var isExact = await work().ConfigureAwait(false);
        if (!isExact)
        {
            await RunAsync("ROLLBACK TO SAVEPOINT mg_load").ConfigureAwait(false);
        }
        return isExact;

        ValueTask<int> RunAsync(string text) =>
            TransferAsync(call, text, (session, io) => session.ExecuteAsync(Command.Once(text, call.Dialect), io), io);
    }

    private static async ValueTask<bool> InsertAsync(Call call, BulkRows load, Io io) =>
        IsSmall(load) && await KeepIfExactAsync(call, () => InsertForKeysAsync(call, load, io), io).ConfigureAwait(false);

    /// <summary>False if the keys cannot be matched to the rows.</summary>
    private static async ValueTask<bool> InsertForKeysAsync(Call call, BulkRows load, Io io)
    {
        using var values = new KeptValues(load);
        var insert = values.WriteInsert(call.NewSql()).Append(" RETURNING ").AppendName(load.Key!.Name).Build();
        var keys = await call.ListAsync(insert, RowMaps.Int64, io).ConfigureAwait(false);

        // Keys grow from row to row, so if they come back ascending, they are in the rows' order.
        var isInOrder = keys.Count == load.Rows.Length && keys[0] > 0 && keys.Zip(keys.Skip(1)).All(pair => pair.First < pair.Second);
        if (!isInOrder)
        {
            return false;
        }

        for (var index = 0; index < keys.Count; index++)
        {
            load.SetKey(index, keys[index]);
        }

        return true;
    }

    /// <summary>How many rows it has loaded; -1 if the server warned.</summary>
    private static async ValueTask<int> SendAsync(Call call, BulkRows load, Stream file, Io io)
    {
        var hasWarned = false;
        var text = $"LOAD DATA LOCAL INFILE 'rows' INTO TABLE {load.Table} ({load.ColumnList(call.NewSql())})";
        var loaded = await TransferAsync(call, text, TransmitAsync, io).ConfigureAwait(false);
        return hasWarned ? -1 : loaded;

        async ValueTask<int> TransmitAsync(Session session, Io io)
        {
            var connection = (MySqlConnection)((AdoSession)session).Connection;
            var loader = new MySqlBulkLoader(connection)
            {
                TableName = load.Table,
                SourceStream = file,
                Local = true,
                CharacterSet = "utf8mb4",
                EscapeCharacter = LoadData.Escape,
                FieldTerminator = "\t",
                LineTerminator = "\n",
            };
            loader.Timeout = call.TimeoutSeconds
                ?? (int)new MySqlConnectionStringBuilder(call.Database.ConnectionString).DefaultCommandTimeout;
            loader.Columns.AddRange(load.Columns.Select(column => call.NewSql().AppendName(column.Name).Cut(0)));
            connection.InfoMessage += Warn;
            var started = Environment.TickCount64;
            try
            {
                return io.IsAsync ? await loader.LoadAsync(io.Token).ConfigureAwait(false) : loader.Load();
            }
            catch (MySqlException error) when (((AdoDatabase)call.Database).IsOverdue(error, loader.Timeout, started))
            {
                throw new OverdueException(error);
            }
            catch (Exception error) when (BrokenConnectionException.Fits(error))
            {
                throw new BrokenConnectionException(error);
            }
            finally
            {
                connection.InfoMessage -= Warn;
            }
        }

        void Warn(object sender, MySqlInfoMessageEventArgs warnings) => hasWarned = true;
    }

    // Later chunks overwrite the rows, so their values are kept, to be inserted if the load is undone.
    private async ValueTask<bool> LoadAsync(Call call, BulkRows load, Io io)
    {
        using var data = new LoadData();
        if (!data.TryWrite(load))
        {
            return false;
        }

        var count = load.Rows.Length;
        var kept = load.More is not null && IsSmall(load) ? new List<KeptValues> { new(load) } : [];
        try
        {
            using var file = new LoadFile(data, Refill);
            if (await KeepIfExactAsync(call, () => SendAllAsync(file), io).ConfigureAwait(false))
            {
                return true;
            }

            foreach (var values in kept)
            {
                await call.ExecuteAsync(values.WriteInsert(call.NewSql()).Build(), io).ConfigureAwait(false);
            }

            // If none were kept, the caller still has its rows, and inserts them itself.
            return kept.Count > 0;
        }
        finally
        {
            kept.ForEach(values => values.Dispose());
        }

        async ValueTask<bool> SendAllAsync(Stream file)
        {
            // The count grows while the file is read.
            var loaded = await SendAsync(call, load, file, io).ConfigureAwait(false);
            return loaded == count;
        }

        bool Refill() => kept.Count > 0 && count < MaxRows && load.More!(TryTake) is not null;

        bool TryTake(BulkRows next)
        {
            if (!next.Columns.SequenceEqual(load.Columns) || !Suits(next) || !IsSmall(next) || !data.TryWrite(next))
            {
                return false;
            }

            kept.Add(new(next));
            count += next.Rows.Length;
            return true;
        }
    }

    private bool Suits(BulkRows load) => Array.TrueForAll(load.Columns, column => Suits(column, load)) && !LacksRequiredColumn(load);

    // An insert refuses such rows. MySQL's load fills the column with a zero or an empty text, and gives no warning.
    private bool LacksRequiredColumn(BulkRows load) =>
        _columns!
            .Where(column => column.Value.IsRequired)
            .Any(column => !Array.Exists(load.Columns, given => given.Name.Equals(column.Key, StringComparison.OrdinalIgnoreCase)));

    private bool Suits(ColumnInfo column, BulkRows load) =>
        _columns!.TryGetValue(column.Name, out var found)
        && (found.DefaultsToNull || !load.Optional.Contains(column))
        && (load.Key is not null || LoadData.ReadsAsLiteral(column.Codec.Kind, found.Type));

    // It gives no column for a table whose engine could not undo the work, and none that is generated, whose value a load would drop.
    private async ValueTask<Dictionary<string, LoadColumn>> DescribeAsync(Call call, BulkRows load, Io io)
    {
        var rows = await AskAsync(
                call,
                $"""
                SELECT column_name, data_type,
                  is_nullable = 'YES' AND COALESCE(column_default, 'NULL') = 'NULL' AND (column_default IS NULL OR VERSION() LIKE '%MariaDB%'),
                  is_nullable = 'NO' AND column_default IS NULL AND extra NOT LIKE '%auto_increment%',
                  VERSION(), @@local_infile
                FROM information_schema.columns
                WHERE table_schema = COALESCE({load.Schema}, DATABASE()) AND table_name = {load.Name}
                  AND COALESCE(generation_expression, '') = ''
                  AND (SELECT engine FROM information_schema.tables WHERE table_schema = COALESCE({load.Schema}, DATABASE()) AND table_name = {load.Name}) = 'InnoDB'
                """,
                io
            )
            .ConfigureAwait(false);
        _server = rows is [[.., string version, var local], ..] ? (ReturnsInsertedRows(version), Coerce.ToBoolean(local!)) : default;
        return rows.Where(row => row is [string, string, ..])
            .ToDictionary(
                row => (string)row[0]!,
                row => new LoadColumn((string)row[1]!, Coerce.ToBoolean(row[2]!), Coerce.ToBoolean(row[3]!)),
                StringComparer.OrdinalIgnoreCase
            );
    }

    private sealed record LoadColumn(string Type, bool DefaultsToNull, bool IsRequired);
}
