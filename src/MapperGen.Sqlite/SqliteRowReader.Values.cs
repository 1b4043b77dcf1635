using MapperGen.Infrastructure;
using SQLitePCL;

namespace MapperGen.Sqlite;

// Any column can hold any type, and SQLite's own getters turn "abc" into 0. So each getter checks the value's type first.
internal sealed partial class SqliteRowReader
{
    private int _typedOrdinal = -1;
    private int _type;

    public override int FieldCount => _statement?.Columns.Length ?? 0;

    private sqlite3_stmt Row => _statement!.Handle;

    public override string GetName(int ordinal) => _statement!.Columns[ordinal];

    public override bool IsNull(int ordinal) => TypeOf(ordinal) == raw.SQLITE_NULL;

    public override object GetValue(int ordinal) =>
        TypeOf(ordinal) switch
        {
            raw.SQLITE_INTEGER => raw.sqlite3_column_int64(Row, ordinal),
            raw.SQLITE_FLOAT => raw.sqlite3_column_double(Row, ordinal),
            raw.SQLITE_TEXT => raw.sqlite3_column_text(Row, ordinal).utf8_to_string(),
            _ => (object)raw.sqlite3_column_blob(Row, ordinal).ToArray(),
        };

    public override bool IsInteger(int ordinal) => TypeOf(ordinal) == raw.SQLITE_INTEGER;

    public override bool GetBoolean(int ordinal) =>
        TypeOf(ordinal) == raw.SQLITE_INTEGER ? raw.sqlite3_column_int64(Row, ordinal) != 0 : base.GetBoolean(ordinal);

    public override long GetInt64(int ordinal) =>
        TypeOf(ordinal) == raw.SQLITE_INTEGER ? raw.sqlite3_column_int64(Row, ordinal) : base.GetInt64(ordinal);

    public override double GetDouble(int ordinal) =>
        TypeOf(ordinal) is raw.SQLITE_FLOAT or raw.SQLITE_INTEGER ? raw.sqlite3_column_double(Row, ordinal) : base.GetDouble(ordinal);

    public override string GetString(int ordinal) =>
        TypeOf(ordinal) == raw.SQLITE_TEXT ? raw.sqlite3_column_text(Row, ordinal).utf8_to_string() : base.GetString(ordinal);

    public override DateTime GetDateTime(int ordinal)
    {
        var text = Utf8TextOf(ordinal);
        if (SqliteEncoding.TryParse(text, out DateTime time) && !SqliteEncoding.HasPaddedFraction(text))
        {
            return time;
        }

        time = base.GetDateTime(ordinal);
        if (GetString(ordinal) != SqliteEncoding.ToText(SqlValue.Of(ValueKind.DateTime, time)))
        {
            session.Database.NoteForeignTime();
        }

        return time;
    }

    public override decimal GetDecimal(int ordinal) =>
        SqliteEncoding.TryParse(Utf8TextOf(ordinal), out decimal number) ? number : base.GetDecimal(ordinal);

    // In a UTF-16 database these are other bytes, which no parser takes, so the slower way applies.
    private ReadOnlySpan<byte> Utf8TextOf(int ordinal) =>
        TypeOf(ordinal) == raw.SQLITE_TEXT ? raw.sqlite3_column_blob(Row, ordinal) : default;

    private int TypeOf(int ordinal)
    {
        if (ordinal != _typedOrdinal)
        {
            _type = raw.sqlite3_column_type(Row, ordinal);
            _typedOrdinal = ordinal;
        }

        return _type;
    }
}
