namespace MapperGen.Generator.Analysis.Schema;

/// <summary>Writes a schema file: sorted by name, one column a line, so that a change to the database is a small diff.</summary>
internal static class SchemaWriter
{
    public static string Write(SchemaFile file)
    {
        var sources = file.Sources.OrderBy(source => source.Name, StringComparer.Ordinal).Select(Source);
        return Block('{', [$"\"version\": {SchemaFile.Version}", "\"sources\": " + Block('[', sources)]) + "\n";
    }

    private static string Source(SchemaSource source)
    {
        var tables = source
            .Tables.OrderBy(table => table.Schema, StringComparer.Ordinal)
            .ThenBy(table => table.Name, StringComparer.Ordinal)
            .Select(Table);
        return Block(
            '{',
            [
                Text("name", source.Name),
                Text("provider", source.Provider.ToString().ToLowerInvariant()),
                Text("defaultSchema", source.DefaultSchema),
                Flag("partial", source.IsPartial),
                "\"tables\": " + Block('[', tables),
            ]
        );
    }

    private static string Table(SchemaTable table) =>
        Block(
            '{',
            [
                Text("schema", table.Schema),
                Text("name", table.Name),
                Flag("view", table.IsView),
                table.Key.Count > 0 ? $"\"key\": [{string.Join(", ", table.Key.Select(Quoted))}]" : null,
                "\"columns\": " + Block('[', table.Columns.OrderBy(column => column.Name, StringComparer.Ordinal).Select(Column)),
            ]
        );

    private static string Column(SchemaColumn column)
    {
        string?[] properties =
        [
            Text("name", column.Name),
            Text("type", column.Type),
            Flag("nullable", column.IsNullable),
            Flag("identity", column.IsIdentity),
            Flag("computed", column.IsComputed),
            Flag("default", column.HasDefault),
        ];
        return $"{{ {string.Join(", ", properties.OfType<string>())} }}";
    }

    // A line break within a name is escaped, so each one here ends a line of the layout.
    private static string Block(char opening, IEnumerable<string?> entries)
    {
        var lines = string.Join(",", entries.OfType<string>().Select(entry => "\n" + entry)).Replace("\n", "\n  ");
        var closing = opening == '{' ? '}' : ']';
        return lines.Length == 0 ? $"{opening}{closing}" : $"{opening}{lines}\n{closing}";
    }

    private static string? Text(string name, string? value) => value is null ? null : $"\"{name}\": {Quoted(value)}";

    private static string? Flag(string name, bool isSet) => isSet ? $"\"{name}\": true" : null;

    private static string Quoted(string text) => $"\"{string.Concat(text.Select(Escaped))}\"";

    private static string Escaped(char c) =>
        c switch
        {
            '"' or '\\' => $"\\{c}",
            < ' ' => $"\\u{(int)c:x4}",
            _ => $"{c}",
        };
}
