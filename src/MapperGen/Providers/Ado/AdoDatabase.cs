using System.Data;
using System.Data.Common;
using MapperGen.Infrastructure;

namespace MapperGen;

/// <summary>A database behind any ADO.NET driver. Providers override what their driver needs done differently.</summary>
internal class AdoDatabase(SqlDialect dialect, DbDataSource source, bool ownsSource) : Database(dialect)
{
    public override async ValueTask<Session> OpenAsync(Io io) =>
        new AdoSession(this, io.IsAsync ? await source.OpenConnectionAsync(io.Token).ConfigureAwait(false) : source.OpenConnection());

    public override ValueTask CloseAsync(Io io) => io.DisposeAsync(ownsSource ? source : null);

    /// <summary>Gives <paramref name="target"/> the command's text and values.</summary>
    public void Fill(DbCommand target, Command command)
    {
        target.CommandText = command.Shape.Text;
        if (command.Timeout is { } seconds)
        {
            target.CommandTimeout = seconds;
        }

        for (var index = 0; index < command.Values.Length; index++)
        {
            var parameter = target.CreateParameter();
            parameter.ParameterName = ParameterName(index, command.Shape);
            Bind(parameter, command.Values[index], command.Shape.Roles[index]);
            target.Parameters.Add(parameter);
        }
    }

    protected virtual string ParameterName(int index, CommandShape shape) => Dialect.ParameterName(index);

    /// <summary>Binds in the types that every driver has: unsigned integers are widened, and offsets become UTC.</summary>
    protected virtual void Bind(DbParameter parameter, in SqlValue value, ValueRole role)
    {
        (var type, object? boxed) = value.Kind switch
        {
            ValueKind.Boolean => (DbType.Boolean, value.Box()),
            ValueKind.SByte or ValueKind.Byte or ValueKind.Int16 => (DbType.Int16, (short)value.Integer),
            ValueKind.UInt16 or ValueKind.Int32 => (DbType.Int32, (int)value.Integer),
            ValueKind.UInt32 or ValueKind.Int64 => (DbType.Int64, value.Integer),
            ValueKind.UInt64 => (DbType.Decimal, (decimal)value.As<ulong>()),
            ValueKind.Single => (DbType.Single, value.Box()),
            ValueKind.Double => (DbType.Double, value.Box()),
            ValueKind.Decimal => (DbType.Decimal, value.Box()),
            ValueKind.String => (DbType.String, value.Box()),
            ValueKind.Bytes => (DbType.Binary, value.Box()),
            ValueKind.Guid => (DbType.Guid, value.Box()),
            ValueKind.DateTime => (DbType.DateTime2, DateTime.SpecifyKind(value.As<DateTime>(), DateTimeKind.Unspecified)),
            ValueKind.DateTimeOffset => (DbType.DateTimeOffset, value.As<DateTimeOffset>().ToUniversalTime()),
            ValueKind.DateOnly => (DbType.Date, value.Box()),
            ValueKind.TimeOnly => (DbType.Time, value.Box()),

            // DbType has no interval, so the driver goes by the value.
            _ => ((DbType?)null, value.Box()),
        };

        if (type is { } known)
        {
            parameter.DbType = known;
        }

        parameter.Value = value.IsNull ? DBNull.Value : boxed;
    }

    // These SQLSTATE codes are standard.
    protected override DatabaseError Classify(DbException error) => error switch
    {
        { SqlState: "23505" } => DatabaseError.DuplicateKey,
        { SqlState: "57014" or "HYT00" } or { InnerException: TimeoutException } => DatabaseError.Timeout,
        _ => DatabaseError.Other,
    };
}
