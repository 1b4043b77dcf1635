namespace MapperGen.Sql.Syntax;

/// <summary>The spellings of a mapper file's <c>databaseId</c>.</summary>
internal static class DatabaseIds
{
    /// <summary>The dialect's name in lower case and without spaces, as <c>_databaseId</c> has it.</summary>
    public static string Normal(string databaseId) =>
        databaseId.Replace(" ", "").ToLowerInvariant() switch
        {
            "mariadb" => "mysql",
            "postgres" or "pg" or "pgsql" => "postgresql",
            "mssql" => "sqlserver",
            var other => other,
        };
}
