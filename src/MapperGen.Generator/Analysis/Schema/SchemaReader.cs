namespace MapperGen.Generator.Analysis.Schema;

/// <summary>Reads the text of a schema file.</summary>
internal static class SchemaReader
{
    /// <exception cref="SchemaFormatException">The text is malformed, or of another version.</exception>
    public static SchemaFile Read(string text)
    {
        var root = JsonParser.Parse(text);
        var version = root.Required("version");
        if (version.Content is not (double)SchemaFile.Version)
        {
            throw new SchemaFormatException(
                $"this release reads only version {SchemaFile.Version} of the format, so the packages and the tool must be of one release",
                version.Offset
            );
        }

        root.AllowOnly("version", "sources");
        return new SchemaFile(ReadAll(root, "sources", ReadSource, source => source.Name ?? "the default source"));
    }

    private static SchemaSource ReadSource(JsonValue source)
    {
        source.AllowOnly("name", "provider", "defaultSchema", "partial", "tables");
        var tables = ReadAll(source, "tables", ReadTable, table => table.Schema is null ? table.Name : $"{table.Schema}.{table.Name}");
        return new SchemaSource(Text(source, "name"), ReadProvider(source.Required("provider")), Text(source, "defaultSchema"), tables)
        {
            IsPartial = Flag(source, "partial"),
        };
    }

    private static SchemaProvider ReadProvider(JsonValue provider) =>
        provider.AsText("provider") switch
        {
            "sqlite" => SchemaProvider.Sqlite,
            "mysql" => SchemaProvider.MySql,
            "postgresql" => SchemaProvider.PostgreSql,
            "sqlserver" => SchemaProvider.SqlServer,
            _ => throw new SchemaFormatException("\"provider\" must be sqlite, mysql, postgresql or sqlserver", provider.Offset),
        };

    private static SchemaTable ReadTable(JsonValue table)
    {
        table.AllowOnly("schema", "name", "view", "key", "columns");
        var key = table.Optional("key")?.AsList("key").ConvertAll(column => column.AsText("key")) ?? [];
        var columns = ReadAll(table, "columns", ReadColumn, column => column.Name);
        return new SchemaTable(Text(table, "schema"), table.Required("name").AsText("name"), key, columns) { IsView = Flag(table, "view") };
    }

    private static SchemaColumn ReadColumn(JsonValue column)
    {
        column.AllowOnly("name", "type", "nullable", "identity", "computed", "default");
        return new SchemaColumn(column.Required("name").AsText("name"), column.Required("type").AsText("type"))
        {
            IsNullable = Flag(column, "nullable"),
            IsIdentity = Flag(column, "identity"),
            IsComputed = Flag(column, "computed"),
            HasDefault = Flag(column, "default"),
        };
    }

    private static List<T> ReadAll<T>(JsonValue owner, string list, Func<JsonValue, T> read, Func<T, string> nameOf)
    {
        var items = new List<T>();
        var names = new HashSet<string>();
        foreach (var entry in owner.Required(list).AsList(list))
        {
            // A merge can leave an entry twice.
            var item = read(entry);
            if (!names.Add(nameOf(item)))
            {
                throw new SchemaFormatException($"'{nameOf(item)}' is listed twice", entry.Offset);
            }

            items.Add(item);
        }

        return items;
    }

    private static string? Text(JsonValue owner, string name) => owner.Optional(name)?.AsText(name);

    private static bool Flag(JsonValue owner, string name) => owner.Optional(name)?.AsFlag(name) ?? false;
}
