using MapperGen.Infrastructure;
using Npgsql;

namespace MapperGen.PostgreSql;

/// <summary>Loads rows with a binary <c>COPY</c>. That converts nothing, so every column must have just its member's type. Keys are drawn from their sequence beforehand.</summary>
internal sealed class CopyLoader : BulkLoader
{
    // A trigger could replace a key that was drawn.
    private const string OwnSequence = """
        CASE WHEN NOT relhastriggers OR NOT EXISTS (SELECT FROM pg_trigger WHERE tgrelid = c.oid AND NOT tgisinternal) THEN
          CASE WHEN attidentity <> '' OR (atthasdef AND (SELECT pg_get_expr(adbin, adrelid) FROM pg_attrdef WHERE adrelid = c.oid AND adnum = attnum) ~ '^nextval[(][^()]*[)]$')
            THEN pg_get_serial_sequence(c.oid::regclass::text, attname) END END
        """;

    private CopyData? _data;
    private Dictionary<string, (string Type, bool HasDefault, string? Sequence)>? _columns;
    private int _process;

    public override int? BestSize => MostRows;

    public override bool TakesMore => true;

    public override async ValueTask<bool> TryLoadAsync(Call call, BulkRows load, Io io)
    {
        _columns ??= await DescribeAsync(call, load, io).ConfigureAwait(false);
        ColumnInfo[] columns = load.Key is null ? load.Columns : [.. load.Columns, load.Key];
        var types = Array.ConvertAll(columns, column => _columns.TryGetValue(column.Name, out var found) ? CopyData.FormatOf(column.Codec.Kind, found.Type) : null);
        if (types.Contains(null) || NeedsDefault(load) || (load.Key is { } key && !await TryDrawKeysAsync(call, load, _columns[key.Name].Sequence, io).ConfigureAwait(false)))
        {
            return false;
        }

        var text = $"COPY {load.Table} ({(load with { Columns = columns }).ColumnList(call.NewSql())}) FROM STDIN (FORMAT BINARY)";
        var count = 0;
        var pieces = (_data ??= new()).Write(Chunks().SelectMany(rows => rows), columns, Array.ConvertAll(types, type => type!.Value));
        await TransferAsync(call, text, async (session, io) =>
        {
            await io.RunAsync(() => CopyAsync(call, (NpgsqlConnection)((AdoSession)session).Connection, text, pieces, _process, io.Token)).ConfigureAwait(false);
            return count;
        }, io).ConfigureAwait(false);
        return true;

        IEnumerable<RowValues[]> Chunks()
        {
            for (var rows = load.Rows; rows is not null; rows = count < MostRows ? load.More?.Invoke(next => next.Columns.SequenceEqual(load.Columns) && !NeedsDefault(next)) : null)
            {
                count += rows.Length;
                yield return rows;
            }
        }
    }

    private static async ValueTask<bool> TryDrawKeysAsync(Call call, BulkRows load, string? sequence, Io io)
    {
        // An identity column needs no right to its sequence, so the user may have none.
        if (sequence is null || await AskAsync(
            call, $"SELECT array_agg(nextval(s) ORDER BY n) FROM to_regclass({sequence}) s, generate_series(1, {load.Rows.Length}) n WHERE has_sequence_privilege(s, 'USAGE')", io).ConfigureAwait(false) is not [[long[] keys]])
        {
            return false;
        }

        Array.Sort(keys);
        for (var index = 0; index < keys.Length; index++)
        {
            load.SetKey(index, keys[index]);
        }

        return true;
    }

    private static async Task CopyAsync(Call call, NpgsqlConnection connection, string text, IEnumerable<ReadOnlyMemory<byte>> pieces, int process, CancellationToken token)
    {
        // Disposing of the stream waits for the server, which may be waiting for a lock, and takes no token.
        var cancelling = Task.CompletedTask;
        try
        {
            using var cancellation = token.Register(() => cancelling = CancelAsync(call.Database, process));
            var stream = await connection.BeginRawBinaryCopyAsync(text, token).ConfigureAwait(false);
            await using var _ = stream.ConfigureAwait(false);
            stream.ReadTimeout = stream.WriteTimeout = (call.TimeoutSeconds ?? connection.CommandTimeout) is > 0 and < int.MaxValue / 1000 and var seconds ? seconds * 1000 : Timeout.Infinite;
            foreach (var piece in pieces)
            {
                await stream.WriteAsync(piece, CancellationToken.None).ConfigureAwait(false);
            }
        }
        finally
        {
            // Any later, it could hit the connection's next user. If it fails, the timeout still ends the wait.
            await cancelling.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private static async Task CancelAsync(Database database, int process)
    {
        var (io, text) = (Io.Async(), FormattableString.Invariant($"SELECT pg_cancel_backend(pid) FROM pg_stat_activity WHERE pid = {process} AND query LIKE 'COPY %'"));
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

    // It gives no column for a table that COPY would treat differently: a view, or one with rules or row security.
    private async ValueTask<Dictionary<string, (string, bool, string?)>> DescribeAsync(Call call, BulkRows load, Io io)
    {
        // Planning this part takes as long as all the rest.
        var sequence = RawSql.Trust(load.Key is null ? "NULL" : OwnSequence);
        var rows = await AskAsync(
            call,
            $"""
            SELECT attname::text, atttypid::regtype::text, atthasdef OR attidentity <> '', {sequence}, pg_backend_pid()
            FROM pg_class c JOIN pg_attribute ON attrelid = c.oid
            WHERE c.oid = to_regclass({load.Table}) AND relkind = 'r' AND NOT relrowsecurity AND NOT relhasrules AND attnum > 0 AND NOT attisdropped
              AND current_setting('client_encoding') = 'UTF8'
            """,
            io).ConfigureAwait(false);

        // Behind a pooler, the driver does not know it.
        _process = rows is [[.., int process], ..] ? process : 0;
        return rows.ToDictionary(row => (string)row[0]!, row => ((string)row[1]!, (bool)row[2]!, (string?)row[3]));
    }
}
