using MapperGen.Execution;
using MapperGen.Infrastructure;
using MapperGen.Metadata;
using MapperGen.Operations;
using MapperGen.Providers;
using MapperGen.Sql;
using Npgsql;
using NpgsqlTypes;

namespace MapperGen.PostgreSql;

/// <summary>Loads rows with a binary <c>COPY</c>. That converts nothing, so every column must have just its member's type. Keys are drawn from their sequence beforehand.</summary>
internal sealed class CopyLoader : BulkLoader
{
    /// <summary>Finds the triggers of the table <c>c</c> that see each row before it is inserted. The bits mean row, before and insert.</summary>
    private const string RowTriggers = "SELECT FROM pg_trigger t WHERE t.tgrelid = c.oid AND t.tgtype & 7 = 7";

    private CopyData? _data;
    private Dictionary<string, CopyColumn>? _columns;
    private int _process;

    public override int? BestSize => MaxRows;

    public override bool TakesMore => true;

    public override async ValueTask<bool> TryLoadAsync(Call call, BulkRows load, Io io)
    {
        _columns ??= await DescribeAsync(call, load, io).ConfigureAwait(false);
        ColumnInfo[] columns = load.Key is null ? load.Columns : [.. load.Columns, load.Key];
        var types = Array.ConvertAll(columns, column => FormatOf(column, load));
        if (types.Contains(null) || NeedsDefault(load))
        {
            return false;
        }

        if (load.Key is { } key && !await TryDrawKeysAsync(call, load, _columns[key.Name].Sequence, io).ConfigureAwait(false))
        {
            return false;
        }

        var names = (load with { Columns = columns }).ColumnList(call.NewSql());
        var text = $"COPY {load.Table} ({names}) FROM STDIN (FORMAT BINARY)";
        var count = 0;
        _data ??= new();
        var pieces = _data.Write(Chunks().SelectMany(rows => rows), columns, Array.ConvertAll(types, type => type!.Value));
        await TransferAsync(call, text, TransmitAsync, io).ConfigureAwait(false);
        return true;

        async ValueTask<int> TransmitAsync(Session session, Io io)
        {
            var connection = (NpgsqlConnection)((AdoSession)session).Connection;
            await CopyAsync(call, connection, text, pieces, _process, io).ConfigureAwait(false);
            return count;
        }

        // These rows, and then any further chunks that are ready and can go into the same statement.
        IEnumerable<RowValues[]> Chunks()
        {
            var rows = load.Rows;
            while (rows is not null)
            {
                count += rows.Length;
                yield return rows;
                rows = count < MaxRows ? load.More?.Invoke(CanFollow) : null;
            }
        }

        bool CanFollow(BulkRows next) => next.Columns.SequenceEqual(load.Columns) && !NeedsDefault(next);
    }

    private static async ValueTask<bool> TryDrawKeysAsync(Call call, BulkRows load, string? sequence, Io io)
    {
        if (sequence is null)
        {
            return false;
        }

        // An identity column needs no right to its sequence, so the user may have none.
        SqlText query =
            $"SELECT array_agg(nextval(s) ORDER BY n) FROM to_regclass({sequence}) s, generate_series(1, {load.Rows.Length}) n WHERE has_sequence_privilege(s, 'USAGE')";
        if (await AskAsync(call, query, io).ConfigureAwait(false) is not [[long[] keys]])
        {
            return false;
        }

        for (var index = 0; index < keys.Length; index++)
        {
            load.SetKey(index, keys[index]);
        }

        return true;
    }

    private static async ValueTask CopyAsync(
        Call call,
        NpgsqlConnection connection,
        string text,
        IEnumerable<ReadOnlyMemory<byte>> pieces,
        int process,
        Io io
    )
    {
        // Disposing of the stream waits for the server, which may be waiting for a lock, and takes no token.
        var cancelling = Task.CompletedTask;
        NpgsqlRawCopyStream? stream = null;
        var cancellation = io.Token.Register(() => cancelling = CancelAsync(call.Database, process));
        try
        {
            stream = io.IsAsync
                ? await connection.BeginRawBinaryCopyAsync(text, io.Token).ConfigureAwait(false)
                : connection.BeginRawBinaryCopy(text);
            var seconds = call.TimeoutSeconds ?? connection.CommandTimeout;
            stream.ReadTimeout = seconds is > 0 and < int.MaxValue / 1000 ? seconds * 1000 : Timeout.Infinite;
            stream.WriteTimeout = stream.ReadTimeout;
            foreach (var piece in pieces)
            {
                await WriteAsync(stream, piece, io).ConfigureAwait(false);
            }
        }
        finally
        {
            try
            {
                await io.DisposeAsync(stream).ConfigureAwait(false);
            }
            finally
            {
                // Any later, it could hit the connection's next user. If it fails, the timeout still ends the wait.
                cancellation.Dispose();
                await io.RunAsync(async () => await cancelling.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing))
                    .ConfigureAwait(false);
            }
        }
    }

    private static ValueTask WriteAsync(Stream stream, ReadOnlyMemory<byte> piece, Io io)
    {
        if (io.IsAsync)
        {
            return stream.WriteAsync(piece, CancellationToken.None);
        }

        stream.Write(piece.Span);
        return default;
    }

    private static async Task CancelAsync(Database database, int process)
    {
        var io = Io.Async();
        var text = FormattableString.Invariant(
            $"SELECT pg_cancel_backend(pid) FROM pg_stat_activity WHERE pid = {process} AND query LIKE 'COPY %'"
        );
        var session = await database.OpenAsync(io).ConfigureAwait(false);
        try
        {
            await session.ExecuteAsync(Command.Once(text, database.Dialect), io).ConfigureAwait(false);
        }
        finally
        {
            await session.CloseAsync(io).ConfigureAwait(false);
        }
    }

    private bool NeedsDefault(BulkRows load) => load.Optional.Any(column => _columns![column.Name].HasDefault);

    /// <summary>Null if <c>COPY</c> would treat the column's values otherwise than an insert does.</summary>
    private NpgsqlDbType? FormatOf(ColumnInfo column, BulkRows load)
    {
        if (!_columns!.TryGetValue(column.Name, out var found))
        {
            return null;
        }

        // An insert refuses a value for such an identity, unless it is the key. COPY takes any.
        var isAutoKey = column == load.Key || (column.IsKey && load.OverridesKey);
        return found.IsAlwaysIdentity && !isAutoKey ? null : CopyData.FormatOf(column.Codec.Kind, found.Type);
    }

    // It gives no generated column, and none for a table that COPY would treat differently: a view, or one with rules or row security.
    private async ValueTask<Dictionary<string, CopyColumn>> DescribeAsync(Call call, BulkRows load, Io io)
    {
        // A trigger could replace a key that was drawn. Planning this part takes as long as all the rest.
        var sequence = RawSql.Trust(
            load.Key is null ? "NULL" : $"CASE WHEN NOT EXISTS ({RowTriggers}) THEN {InsertCatalog.SequenceOfColumn} END"
        );
        var rows = await AskAsync(
                call,
                $"""
                SELECT attname::text, atttypid::regtype::text, atthasdef OR attidentity <> '', attidentity = 'a', {sequence}, pg_backend_pid()
                FROM pg_class c JOIN pg_attribute ON attrelid = c.oid
                WHERE c.oid = to_regclass({load.Table}) AND relkind = 'r' AND NOT relrowsecurity AND NOT relhasrules AND attnum > 0 AND NOT attisdropped
                  AND attgenerated = '' AND current_setting('client_encoding') = 'UTF8'
                """,
                io
            )
            .ConfigureAwait(false);

        // Behind a pooler, the driver does not know it.
        _process = rows is [[.., int process], ..] ? process : 0;
        return rows.ToDictionary(
            row => (string)row[0]!,
            row => new CopyColumn((string)row[1]!, (bool)row[2]!, (bool)row[3]!, (string?)row[4])
        );
    }

    private sealed record CopyColumn(string Type, bool HasDefault, bool IsAlwaysIdentity, string? Sequence);
}
