namespace MapperGen.Sqlite;

/// <summary>What a data source in the form <c>file:name?mode=memory</c> says about where its database lives.</summary>
/// <param name="IsInMemory">Whether it has no file.</param>
/// <param name="IsShared">Whether all connections with this name see the same database in memory.</param>
internal readonly record struct SqliteUri(bool IsInMemory, bool IsShared)
{
    private const string Scheme = "file:";

    public static SqliteUri Of(string dataSource)
    {
        if (!dataSource.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase))
        {
            return default;
        }

        var parts = dataSource[Scheme.Length..].Split('?', '&');
        var path = parts[0];
        var isMemdb = parts.Contains("vfs=memdb");
        return new SqliteUri(
            IsInMemory: path is ":memory:" or "" || isMemdb || parts.Contains("mode=memory"),
            IsShared: (path.Length > 0 && parts.Contains("cache=shared")) || (isMemdb && path.StartsWith('/'))
        );
    }
}
