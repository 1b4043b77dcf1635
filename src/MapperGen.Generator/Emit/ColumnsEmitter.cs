using MapperGen.Generator.Model;

namespace MapperGen.Generator.Emit;

/// <summary>Writes the properties behind <c>u =&gt; u.Name</c>. They are in the global namespace, so that they need no <c>using</c>.</summary>
internal static class ColumnsEmitter
{
    // Overload resolution prefers a receiver by value to one by "in", which is how a tie-breaker wins.
    public static void Write(ColumnsModel columns, CodeWriter code) =>
        code.Gap()
            .Block($"{(columns.IsPublic ? "public" : "internal")} static class {columns.ClassName}", () =>
                code.Block($"extension({(columns.IsTieBreaker ? "" : "in ")}global::MapperGen.Columns<{columns.TypeName}> table)", () =>
                {
                    // C# lets no extension member have the name of the type that it extends.
                    foreach (var (name, type) in columns.Members.Where(member => member.Name != "Columns"))
                    {
                        var (result, factory) = type == "bool" ? ("Condition", "Flag") : ($"Column<{type}>", "Of");
                        code.Gap()
                            .Line($"public global::MapperGen.{result} {CSharp.Name(name)} =>")
                            .Line($"    global::MapperGen.Infrastructure.ColumnFactory.{factory}(table, {columns.Map}.{name}Column);");
                    }
                })
            );
}
