using System.Data;
using System.Data.Common;
using MapperGen.Infrastructure;

namespace MapperGen.Providers;

/// <summary>Oracle through ODP.NET, whose parameters refuse several standard types, and whose errors have no SQLSTATE.</summary>
internal sealed class OracleDatabase(SqlDialect dialect, DbDataSource source) : AdoDatabase(dialect, source, ownsSource: false)
{
    private const int CodeLength = 9;

    /// <summary>The message begins with the code, as in <c>ORA-00001</c>. The number itself is only on the driver's own type.</summary>
    public override string? CodeOf(DbException error) =>
        error.Message.Length >= CodeLength && error.Message.StartsWith("ORA-", StringComparison.Ordinal)
            ? error.Message[..CodeLength]
            : error.SqlState;

    protected override (DbType? Type, object? Value) ForDriver(in SqlValue value) =>
        value.Kind switch
        {
            // SQL has had a boolean type only since Oracle 23.
            ValueKind.Boolean => (DbType.Int16, (short)(value.As<bool>() ? 1 : 0)),
            ValueKind.Guid => (DbType.String, value.As<Guid>().ToString()),
            ValueKind.DateTime => (DbType.DateTime, Widen(value).Value),
            ValueKind.DateOnly => (DbType.Date, value.As<DateOnly>().ToDateTime(TimeOnly.MinValue)),

            // Oracle has no time of day. The driver takes a TimeSpan without a type for an interval.
            ValueKind.TimeOnly => (null, value.As<TimeOnly>().ToTimeSpan()),
            _ => Widen(value),
        };

    protected override DatabaseError Classify(DbException error) =>
        CodeOf(error) switch
        {
            "ORA-00001" => DatabaseError.DuplicateKey,
            "ORA-02291" or "ORA-02292" => DatabaseError.ForeignKey,
            "ORA-00060" => DatabaseError.Deadlock,
            "ORA-08177" => DatabaseError.Serialization,
            "ORA-00054" or "ORA-01013" or "ORA-30006" => DatabaseError.Timeout,
            "ORA-00028" or "ORA-01089" or "ORA-03113" or "ORA-03114" or "ORA-03135" => DatabaseError.Connection,
            "ORA-12170" or "ORA-12514" or "ORA-12537" or "ORA-12541" or "ORA-12570" or "ORA-12571" or "ORA-50201" =>
                DatabaseError.Connection,
            _ => base.Classify(error),
        };
}
