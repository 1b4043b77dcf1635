using SQLitePCL;

namespace MapperGen.Sqlite;

/// <summary>A compiled statement, and what is worth remembering about it between runs.</summary>
internal sealed class PreparedStatement(sqlite3_stmt handle, bool isKept)
{
    private const int TimesPreparedAgain = 5;

    private int _version = -1;

    public sqlite3_stmt Handle => handle;

    /// <summary>Whether the session keeps it for the next run.</summary>
    public bool IsKept => isKept;

    public int ParameterCount { get; } = raw.sqlite3_bind_parameter_count(handle);

    public bool IsReadOnly { get; } = raw.sqlite3_stmt_readonly(handle) != 0;

    public string[] Columns { get; private set; } = [];

    /// <summary>Call it after the first step, when SQLite has compiled the statement again if the schema had changed.</summary>
    public void RefreshColumns()
    {
        var version = raw.sqlite3_stmt_status(handle, TimesPreparedAgain, 0);
        if (version != _version)
        {
            _version = version;
            var ordinals = Enumerable.Range(0, raw.sqlite3_column_count(handle));
            Columns = [.. ordinals.Select(ordinal => raw.sqlite3_column_name(handle, ordinal).utf8_to_string())];
        }
    }

    public void Release()
    {
        // The result repeats the last step's, which has been dealt with.
        _ = raw.sqlite3_reset(handle);
        _ = raw.sqlite3_clear_bindings(handle);
        if (!isKept)
        {
            handle.Dispose();
        }
    }
}
