using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace MapperGen.Cli.Databases;

/// <summary>Asks the native library, because the driver runs a statement to learn its columns.</summary>
internal static class SqlitePreparer
{
    public static Verdict Prepare(SqliteConnection connection, string sql)
    {
        var database = connection.Handle!;
        var result = raw.sqlite3_prepare_v2(database, sql, out var statement);
        using (statement)
        {
            if (result == raw.SQLITE_ERROR)
            {
                var bytes = ErrorOffset(database);
                return new Refused(
                    raw.sqlite3_errmsg(database).utf8_to_string(),
                    bytes < 0 ? null : Encoding.UTF8.GetCharCount(Encoding.UTF8.GetBytes(sql), 0, bytes)
                );
            }

            SqliteException.ThrowExceptionForRC(result, database);
            return new Accepted([
                .. Enumerable
                    .Range(0, raw.sqlite3_column_count(statement))
                    .Select(ordinal => new ResultColumn(
                        raw.sqlite3_column_name(statement, ordinal).utf8_to_string(),
                        raw.sqlite3_column_decltype(statement, ordinal).utf8_to_string() ?? ""
                    )),
            ]);
        }
    }

    [DllImport("e_sqlite3", EntryPoint = "sqlite3_error_offset")]
    private static extern int ErrorOffset(sqlite3 database);
}
