using MapperGen.Generator.Model;

namespace MapperGen.Generator.Emit;

/// <summary>
/// Writes the properties behind <c>u =&gt; u.Name</c>. They are in the global namespace, so that they need no <c>using</c>.
/// </summary>
internal static class ColumnsEmitter
{
    public static void Write(ColumnsModel columns, CodeWriter code)
    {
        var visibility = columns.IsPublic ? "public" : "internal";

        // Overload resolution prefers a receiver by value to one by "in", which is how a tie-breaker wins.
        var modifier = columns.IsTieBreaker ? "" : "in ";
        var extension = $"extension({modifier}global::MapperGen.Columns<{columns.TypeName}> table)";
        code.Gap()
            .Block($"{visibility} static class {columns.ClassName}", () => code.Block(extension, () => WriteProperties(columns, code)));
    }

    private static void WriteProperties(ColumnsModel columns, CodeWriter code)
    {
        // C# lets no extension member have the name of the type that it extends.
        foreach (var (name, type) in columns.Members.Where(member => member.Name != "Columns"))
        {
            var result = type == "bool" ? "Condition" : $"Column<{type}>";
            var factory = type == "bool" ? "Flag" : "Of";
            code.Gap()
                .Line($"public global::MapperGen.{result} {CSharp.Name(name)} =>")
                .Line($"    global::MapperGen.Infrastructure.ColumnFactory.{factory}(table, {columns.Map}.{name}Column);");
        }
    }
}
