using System.Data;
using System.Data.Common;
using MapperGen.Infrastructure;

namespace MapperGen.Providers;

/// <summary>Db2 through IBM's driver, whose parameters refuse several standard types, and whose errors hide their SQLSTATE.</summary>
internal sealed class Db2Database(SqlDialect dialect, DbDataSource source) : AdoDatabase(dialect, source, ownsSource: false)
{
    /// <summary>The message begins with the state, as in <c>ERROR [23505] [IBM][DB2/LINUXX8664] SQL0803N</c>.</summary>
    public override string? CodeOf(DbException error)
    {
        var bracket = error.Message.IndexOf('[');
        var rest = error.Message.AsSpan(bracket + 1);
        return error.SqlState ?? (bracket >= 0 && rest is [_, _, _, _, _, ']', ..] ? rest[..5].ToString() : null);
    }

    protected override (DbType? Type, object? Value) ForDriver(in SqlValue value) =>
        value.Kind switch
        {
            ValueKind.Boolean => (DbType.Int16, (short)(value.As<bool>() ? 1 : 0)),
            ValueKind.Guid => (DbType.String, value.As<Guid>().ToString()),
            ValueKind.DateTime => (DbType.DateTime, Widen(value).Value),

            // Only Db2 for z/OS has a timestamp with a zone.
            ValueKind.DateTimeOffset => (DbType.DateTime, new DateTime(value.As<DateTimeOffset>().UtcTicks)),
            ValueKind.DateOnly => (DbType.Date, value.As<DateOnly>().ToDateTime(TimeOnly.MinValue)),
            ValueKind.TimeOnly => (DbType.Time, value.As<TimeOnly>().ToTimeSpan()),
            ValueKind.TimeSpan => (DbType.Time, WithinADay(value.As<TimeSpan>())),
            _ => Widen(value),
        };

    protected override DatabaseError Classify(DbException error) =>
        CodeOf(error) switch
        {
            "23505" => DatabaseError.DuplicateKey,
            "23503" or "23504" or "23001" => DatabaseError.ForeignKey,

            // Db2 has rolled the transaction back, for a deadlock or after a long wait for a lock.
            "40001" => DatabaseError.Deadlock,
            "57014" or "57033" => DatabaseError.Timeout,
            ['0', '8', ..] or "40003" => DatabaseError.Connection,
            _ => base.Classify(error),
        };

    private static TimeSpan WithinADay(TimeSpan span) =>
        span.Ticks is >= 0 and < TimeSpan.TicksPerDay
            ? span
            : throw new MappingException(
                "Db2 stores a TimeSpan as a time of day, and this one is negative or a day or more. Store its ticks with a converter."
            );
}
