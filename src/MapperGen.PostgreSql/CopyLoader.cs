using MapperGen.Infrastructure;
using Npgsql;
using NpgsqlTypes;

namespace MapperGen.PostgreSql;

/// <summary>Loads rows with a binary <c>COPY</c>. That converts nothing, so every column must have just its member's type. Keys are drawn from their sequence beforehand.</summary>
internal sealed class CopyLoader : BulkLoader
{
    private Dictionary<string, (string Type, bool HasDefault, string? Sequence)>? _columns;

    public override async ValueTask<bool> TryLoadAsync(Call call, BulkRows load, Io io)
    {
        _columns ??= await DescribeAsync(call, load.Table, io).ConfigureAwait(false);
        ColumnInfo[] columns = load.Key is null ? load.Columns : [.. load.Columns, load.Key];
        var types = Array.ConvertAll(columns, column => _columns.TryGetValue(column.Name, out var found) && !(found.HasDefault && load.Optional.Contains(column)) ? TypeOf(column.Codec.Kind, found.Type) : null);
        if (types.Contains(null) || (load.Key is { } key && !await TryDrawKeysAsync(call, load, _columns[key.Name].Sequence, io).ConfigureAwait(false)))
        {
            return false;
        }

        var text = $"COPY {load.Table} ({(load with { Columns = columns }).ColumnList(call.NewSql())}) FROM STDIN (FORMAT BINARY)";
        await TransferAsync(call, text, async (session, io) =>
        {
            await io.RunAsync(() => CopyAsync((NpgsqlConnection)((AdoSession)session).Connection, text, call.TimeoutSeconds, load.Rows, columns, types, io.Token)).ConfigureAwait(false);
            return load.Rows.Length;
        }, io).ConfigureAwait(false);
        return true;
    }

    // It gives no column for a table that COPY would treat differently: a view, or one with rules or row security. A trigger could replace a key that was drawn.
    private static async ValueTask<Dictionary<string, (string, bool, string?)>> DescribeAsync(Call call, string table, Io io) => (await AskAsync(
        call,
        $"""
        SELECT attname::text, atttypid::regtype::text, atthasdef OR attidentity <> '',
          CASE WHEN NOT relhastriggers OR NOT EXISTS (SELECT FROM pg_trigger WHERE tgrelid = c.oid AND NOT tgisinternal) THEN
            CASE WHEN attidentity <> '' OR (atthasdef AND (SELECT pg_get_expr(adbin, adrelid) FROM pg_attrdef WHERE adrelid = c.oid AND adnum = attnum) ~ '^nextval[(][^()]*[)]$')
              THEN pg_get_serial_sequence(c.oid::regclass::text, attname) END END
        FROM pg_class c JOIN pg_attribute ON attrelid = c.oid
        WHERE c.oid = to_regclass({table}) AND relkind = 'r' AND NOT relrowsecurity AND NOT relhasrules AND attnum > 0 AND NOT attisdropped
        """,
        io).ConfigureAwait(false)).ToDictionary(row => (string)row[0]!, row => ((string)row[1]!, (bool)row[2]!, (string?)row[3]));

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

    private static NpgsqlDbType? TypeOf(ValueKind kind, string type) => (kind, type) switch
    {
        (ValueKind.Boolean, "boolean") => NpgsqlDbType.Boolean,
        (ValueKind.SByte or ValueKind.Byte or ValueKind.Int16, "smallint") => NpgsqlDbType.Smallint,
        (ValueKind.SByte or ValueKind.Byte or ValueKind.Int16 or ValueKind.UInt16 or ValueKind.Int32, "integer") => NpgsqlDbType.Integer,
        (not ValueKind.UInt64, "bigint") when kind.IsInteger() => NpgsqlDbType.Bigint,
        (ValueKind.Single, "real") => NpgsqlDbType.Real,
        (ValueKind.Double, "double precision") => NpgsqlDbType.Double,
        (ValueKind.Decimal, "numeric") => NpgsqlDbType.Numeric,
        (ValueKind.String, "text" or "character varying" or "character") => NpgsqlDbType.Text,
        (ValueKind.String, "jsonb") => NpgsqlDbType.Jsonb,
        (ValueKind.Bytes, "bytea") => NpgsqlDbType.Bytea,
        (ValueKind.Guid, "uuid") => NpgsqlDbType.Uuid,
        (ValueKind.DateTime, "timestamp without time zone") => NpgsqlDbType.Timestamp,
        (ValueKind.DateTime or ValueKind.DateTimeOffset, "timestamp with time zone") => NpgsqlDbType.TimestampTz,
        (ValueKind.DateOnly, "date") => NpgsqlDbType.Date,
        _ => null,
    };

    private static async Task CopyAsync(NpgsqlConnection connection, string text, int? seconds, RowValues[] rows, ColumnInfo[] columns, NpgsqlDbType?[] types, CancellationToken token)
    {
        var importer = await connection.BeginBinaryImportAsync(text, token).ConfigureAwait(false);
        await using var _ = importer.ConfigureAwait(false);
        if (seconds is { } limit)
        {
            importer.Timeout = TimeSpan.FromSeconds(limit);
        }

        foreach (var row in rows)
        {
            await importer.StartRowAsync(token).ConfigureAwait(false);
            for (var index = 0; index < columns.Length; index++)
            {
                await WriteAsync(importer, row[columns[index]], types[index]!.Value, token).ConfigureAwait(false);
            }
        }

        await importer.CompleteAsync(token).ConfigureAwait(false);
    }

    private static Task WriteAsync(NpgsqlBinaryImporter importer, in SqlValue value, NpgsqlDbType type, CancellationToken token) => value.IsNull ? importer.WriteNullAsync(token) : type switch
    {
        NpgsqlDbType.Boolean => importer.WriteAsync(value.As<bool>(), type, token),
        NpgsqlDbType.Smallint => importer.WriteAsync((short)value.Integer, type, token),
        NpgsqlDbType.Integer => importer.WriteAsync((int)value.Integer, type, token),
        NpgsqlDbType.Bigint => importer.WriteAsync(value.Integer, type, token),
        NpgsqlDbType.Real => importer.WriteAsync(value.As<float>(), type, token),
        NpgsqlDbType.Double => importer.WriteAsync(value.As<double>(), type, token),
        NpgsqlDbType.Numeric => importer.WriteAsync(value.As<decimal>(), type, token),
        NpgsqlDbType.Bytea => importer.WriteAsync(value.Bytes, type, token),
        NpgsqlDbType.Uuid => importer.WriteAsync(value.As<Guid>(), type, token),
        NpgsqlDbType.Date => importer.WriteAsync(value.As<DateOnly>(), type, token),
        NpgsqlDbType.Timestamp or NpgsqlDbType.TimestampTz => importer.WriteAsync(PostgreSqlLiterals.ToStoredTime(value, withZone: type == NpgsqlDbType.TimestampTz), type, token),
        _ => importer.WriteAsync(value.Text, type, token),
    };
}
