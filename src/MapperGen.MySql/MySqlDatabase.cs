using System.Data.Common;
using MapperGen.Infrastructure;
using MySqlConnector;

namespace MapperGen.MySql;

internal sealed class MySqlDatabase(DbDataSource source, bool ownsSource) : AdoDatabase(MySqlDialect.Instance, source, ownsSource)
{
    private const int MostPreparedValues = 65_535;

    private static readonly TimeSpan LongestTime = new(838, 59, 59);

    public static MySqlDatabase Own(string connectionString)
    {
        // By default the driver guesses types from column shapes: any CHAR(36) is a Guid, and a TINYINT(1) that holds 2 reads as 1.
        var settings = new MySqlConnectionStringBuilder(connectionString);
        if (!settings.ContainsKey("GuidFormat") && !settings.OldGuids)
        {
            settings.GuidFormat = MySqlGuidFormat.None;
        }

        settings.TreatTinyAsBoolean = settings.ContainsKey("TreatTinyAsBoolean") && settings.TreatTinyAsBoolean;
        return new(new MySqlDataSource(settings.ConnectionString), ownsSource: true);
    }

    /// <summary>
    /// Unprepared, the driver sends values as literals. That saves a round trip, but a float comes back with six digits,
    /// and a backslash is doubled if the server runs with NO_BACKSLASH_ESCAPES.
    /// </summary>
    public override bool NeedsPrepare(Command command) =>
        command.Values.Length <= MostPreparedValues && (command.ReadsSingles || Array.Exists(command.Values, HasBackslash));

    protected override void Bind(DbParameter parameter, in SqlValue value, ValueRole role) => parameter.Value = value.IsNull ? DBNull.Value : value.Kind switch
    {
        // The shortest text of a float is another number than the float itself, and would not equal it.
        ValueKind.Single => Finite(value.As<float>()),
        ValueKind.Double => Finite(value.As<double>()),
        ValueKind.DateTime => DateTime.SpecifyKind(value.As<DateTime>(), DateTimeKind.Unspecified),
        ValueKind.DateTimeOffset => DateTime.SpecifyKind(value.As<DateTimeOffset>().UtcDateTime, DateTimeKind.Unspecified),
        ValueKind.TimeSpan when value.As<TimeSpan>() is var span && (span > LongestTime || span < -LongestTime) =>
            throw new MappingException("MySQL's TIME ends at 838:59:59, and a TimeSpan is longer. Store its ticks, with a converter."),
        _ => value.Box(),
    };

    protected override DatabaseError Classify(DbException error) => (error as MySqlException)?.ErrorCode switch
    {
        MySqlErrorCode.DuplicateKeyEntry or MySqlErrorCode.DuplicateEntryWithKeyName => DatabaseError.DuplicateKey,
        MySqlErrorCode.CommandTimeoutExpired or MySqlErrorCode.LockWaitTimeout => DatabaseError.Timeout,
        _ => DatabaseError.Other,
    };

    private static bool HasBackslash(SqlValue value) => !value.IsNull && value.Kind switch
    {
        ValueKind.String => value.Text.Contains('\\'),
        ValueKind.Bytes => value.Bytes.Contains((byte)'\\'),
        _ => false,
    };

    private static double Finite(double number) =>
        double.IsFinite(number) ? number : throw new MappingException("MySQL has no NaN and no infinity. Make the member nullable, and use null.");
}
