using System.Data;
using MapperGen.Generator.Analysis.Schema;
using Npgsql;
using NpgsqlTypes;

namespace MapperGen.Cli.Databases;

/// <summary>With <see cref="CommandBehavior.SchemaOnly"/>, Npgsql sends Parse and Describe, and no Execute.</summary>
internal static class PostgreSqlPreparer
{
    public static Verdict Prepare(NpgsqlConnection connection, string sql, IReadOnlyList<BoundValue> values)
    {
        using var command = new NpgsqlCommand(sql, connection);
        command.Parameters.AddRange(
            values.Select(value => new NpgsqlParameter { NpgsqlDbType = TypeOf(value), Value = DBNull.Value }).ToArray()
        );
        try
        {
            using var reader = command.ExecuteReader(CommandBehavior.SchemaOnly);
            return new Accepted([
                .. Enumerable
                    .Range(0, reader.FieldCount)
                    .Select(ordinal => new ResultColumn(reader.GetName(ordinal), reader.GetDataTypeName(ordinal))),
            ]);
        }
        catch (PostgresException error)
            when (error.SqlState is PostgresErrorCodes.IndeterminateDatatype or PostgresErrorCodes.AmbiguousFunction
                && values.Any(value => value.Type is null)
            )
        {
            return new Undecided("the type of one of its values is known only when it runs");
        }
        catch (PostgresException error) when (!error.IsTransient && connection.State == ConnectionState.Open)
        {
            // The server counts code points, from 1.
            return new Refused(
                $"{error.MessageText}. {error.Hint}",
                error.Position == 0 ? null : sql.EnumerateRunes().Take(error.Position - 1).Sum(rune => rune.Utf16SequenceLength)
            );
        }
    }

    // As the provider binds them: text and timestamps take the type of the column beside them.
    private static NpgsqlDbType TypeOf(BoundValue value) =>
        value.Type switch
        {
            NetType.Boolean => NpgsqlDbType.Boolean,
            NetType.SByte or NetType.Byte or NetType.Int16 => NpgsqlDbType.Smallint,
            NetType.UInt16 or NetType.Int32 => NpgsqlDbType.Integer,
            NetType.UInt32 or NetType.Int64 => NpgsqlDbType.Bigint,
            NetType.UInt64 or NetType.Decimal => NpgsqlDbType.Numeric,
            NetType.Single => NpgsqlDbType.Real,
            NetType.Double => NpgsqlDbType.Double,
            NetType.Bytes => NpgsqlDbType.Bytea,
            NetType.Guid => NpgsqlDbType.Uuid,
            NetType.DateOnly => NpgsqlDbType.Date,
            NetType.TimeOnly => NpgsqlDbType.Time,
            NetType.TimeSpan => NpgsqlDbType.Interval,
            NetType.String when value.IsLoose => NpgsqlDbType.Text,
            NetType.DateTime when value.IsLoose => NpgsqlDbType.Timestamp,
            NetType.DateTimeOffset when value.IsLoose => NpgsqlDbType.TimestampTz,
            _ => NpgsqlDbType.Unknown,
        };
}
