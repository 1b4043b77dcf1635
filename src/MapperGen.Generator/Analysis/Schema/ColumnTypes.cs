using System.Text.RegularExpressions;

namespace MapperGen.Generator.Analysis.Schema;

/// <summary>The one rule for which .NET types fit a column's type. It follows the conversions of the runtime's <c>Coerce</c>.</summary>
internal static class ColumnTypes
{
    private static readonly Regex Sizes = new(@"\s*\(.*\)| zerofill", RegexOptions.Singleline);

    /// <summary>
    /// The type to give a member for this column; null if no built-in one holds it, as for an array or a type of the user's.
    /// </summary>
    public static NetType? Natural(SchemaProvider provider, string columnType)
    {
        var spelling = columnType.Trim().ToLowerInvariant();
        var name = Sizes.Replace(spelling, "");
        return provider switch
        {
            SchemaProvider.Sqlite => OfSqlite(name),
            SchemaProvider.MySql => OfMySql(name, spelling),
            SchemaProvider.PostgreSql => OfPostgreSql(name),
            _ => OfSqlServer(name),
        };
    }

    public static TypeFit Fit(SchemaProvider provider, string columnType, NetType member)
    {
        if (Natural(provider, columnType) is not { } column)
        {
            return TypeFit.Fits;
        }

        if (provider == SchemaProvider.Sqlite)
        {
            return FitOnSqlite(column, member);
        }

        if (!Converts(column, member) || (provider == SchemaProvider.PostgreSql && !PostgreSqlTakes(column, member)))
        {
            return TypeFit.Never;
        }

        return IntegerSize(member) < IntegerSize(column) ? TypeFit.TooNarrow : TypeFit.Fits;
    }

    /// <summary>
    /// Like <see cref="Fit"/>, for a value that is never written back. Reading converts between numbers and booleans on every database.
    /// </summary>
    public static bool CanRead(SchemaProvider provider, string columnType, NetType member) =>
        Fit(provider, columnType, member) != TypeFit.Never
        || (Natural(provider, columnType) is { } column && IsNumber(column) && IsNumber(member));

    /// <summary>
    /// Whether the server converts the column's values from and to the session's time zone, as MySQL does for <c>timestamp</c>.
    /// </summary>
    public static bool FollowsSessionZone(SchemaProvider provider, string columnType) =>
        provider == SchemaProvider.MySql && columnType.StartsWith("timestamp", StringComparison.OrdinalIgnoreCase);

    // Any column there can hold any value, and text holds decimals and dates. Only an integer column says what is in it.
    private static TypeFit FitOnSqlite(NetType column, NetType member) =>
        column == NetType.Int64 && (member == NetType.Guid || HasDate(member) || IsTime(member)) ? TypeFit.Never : TypeFit.Fits;

    private static bool Converts(NetType column, NetType member) =>
        column switch
        {
            _ when column == NetType.Bytes || member == NetType.Bytes => column == member,
            _ when column == NetType.String || member == NetType.String => true,
            _ when IsNumber(column) => IsNumber(member),
            _ when HasDate(column) => HasDate(member),
            _ when IsTime(column) => IsTime(member),
            _ => column == member,
        };

    // It casts no number to a boolean, nor the other way round, and a boolean is not read as text.
    private static bool PostgreSqlTakes(NetType column, NetType member) =>
        column == NetType.String || (column == NetType.Boolean) == (member == NetType.Boolean);

    // The enum lists Boolean and the numbers first.
    private static bool IsNumber(NetType type) => type <= NetType.Decimal;

    private static bool HasDate(NetType type) => type is NetType.DateTime or NetType.DateTimeOffset or NetType.DateOnly;

    private static bool IsTime(NetType type) => type is NetType.TimeOnly or NetType.TimeSpan;

    private static int? IntegerSize(NetType type) =>
        type switch
        {
            NetType.SByte or NetType.Byte => 1,
            NetType.Int16 or NetType.UInt16 => 2,
            NetType.Int32 or NetType.UInt32 => 4,
            NetType.Int64 or NetType.UInt64 => 8,
            _ => null,
        };

    // Past the names that say more, these are SQLite's own rules of affinity.
    private static NetType? OfSqlite(string name) =>
        name switch
        {
            "boolean" or "bool" or "bit" => NetType.Boolean,
            "datetime" or "timestamp" => NetType.DateTime,
            "datetimeoffset" => NetType.DateTimeOffset,
            "date" => NetType.DateOnly,
            "time" => NetType.TimeOnly,
            "uuid" or "guid" or "uniqueidentifier" => NetType.Guid,
            "decimal" or "numeric" or "money" => NetType.Decimal,
            "json" => NetType.String,
            _ when Regex.IsMatch(name, @"int(eger|\d)?\b") && name != "point" => NetType.Int64,
            _ when Regex.IsMatch(name, "char|clob|text") => NetType.String,
            _ when Regex.IsMatch(name, "blob|binary") => NetType.Bytes,
            _ when Regex.IsMatch(name, "real|floa|doub") => NetType.Double,
            _ => null,
        };

    private static NetType? OfMySql(string name, string spelling) =>
        name switch
        {
            _ when spelling is "tinyint(1)" or "bit(1)" or "bit" or "bool" or "boolean" => NetType.Boolean,
            "tinyint" => NetType.SByte,
            "tinyint unsigned" => NetType.Byte,
            "smallint" or "year" => NetType.Int16,
            "smallint unsigned" => NetType.UInt16,
            "int" or "integer" or "mediumint" or "mediumint unsigned" => NetType.Int32,
            "int unsigned" or "integer unsigned" => NetType.UInt32,
            "bigint" => NetType.Int64,
            "bigint unsigned" or "bit" => NetType.UInt64,
            "float" or "float unsigned" => NetType.Single,
            "double" or "double unsigned" or "real" => NetType.Double,
            "decimal" or "decimal unsigned" or "numeric" => NetType.Decimal,
            "char" or "varchar" or "tinytext" or "text" or "mediumtext" or "longtext" or "json" or "enum" or "set" or "inet4" or "inet6" =>
                NetType.String,
            "binary" or "varbinary" or "tinyblob" or "blob" or "mediumblob" or "longblob" => NetType.Bytes,
            "uuid" => NetType.Guid,
            "datetime" or "timestamp" => NetType.DateTime,
            "date" => NetType.DateOnly,
            "time" => NetType.TimeSpan,
            _ => null,
        };

    private static NetType? OfPostgreSql(string name) =>
        name switch
        {
            "boolean" or "bool" => NetType.Boolean,
            "smallint" or "int2" => NetType.Int16,
            "integer" or "int" or "int4" => NetType.Int32,
            "bigint" or "int8" => NetType.Int64,
            "real" or "float4" => NetType.Single,
            "double precision" or "float8" => NetType.Double,
            "numeric" or "decimal" or "money" => NetType.Decimal,
            "text"
            or "character varying"
            or "varchar"
            or "character"
            or "char"
            or "bpchar"
            or "citext"
            or "name"
            or "json"
            or "jsonb"
            or "xml" => NetType.String,
            "bytea" => NetType.Bytes,
            "uuid" => NetType.Guid,
            "timestamp" or "timestamp without time zone" => NetType.DateTime,
            "timestamptz" or "timestamp with time zone" => NetType.DateTimeOffset,
            "date" => NetType.DateOnly,
            "time" or "time without time zone" => NetType.TimeOnly,
            "interval" => NetType.TimeSpan,
            _ => null,
        };

    private static NetType? OfSqlServer(string name) =>
        name switch
        {
            "bit" => NetType.Boolean,
            "tinyint" => NetType.Byte,
            "smallint" => NetType.Int16,
            "int" => NetType.Int32,
            "bigint" => NetType.Int64,
            "real" => NetType.Single,
            "float" => NetType.Double,
            "decimal" or "numeric" or "money" or "smallmoney" => NetType.Decimal,
            "char" or "varchar" or "text" or "nchar" or "nvarchar" or "ntext" or "xml" or "json" or "sysname" => NetType.String,
            "binary" or "varbinary" or "image" or "rowversion" or "timestamp" => NetType.Bytes,
            "uniqueidentifier" => NetType.Guid,
            "datetime" or "datetime2" or "smalldatetime" => NetType.DateTime,
            "datetimeoffset" => NetType.DateTimeOffset,
            "date" => NetType.DateOnly,
            "time" => NetType.TimeOnly,
            _ => null,
        };
}
