using MapperGen.Generator.Model;

namespace MapperGen.Generator.Emit;

/// <summary>Writes a mapper's result maps, each as a property that is made at first use, and the queries of their nested selects.</summary>
internal sealed class ShapeEmitter(string mapper, SharedNames shared, CodeWriter code)
{
    public void Write(ShapeModel shape) =>
        code.Gap()
            .Block(
                $"private static ResultShape {shape.Field} => field ??= new({(shape.Members is { } members ? shared.RowMap(members) : "null")})",
                () =>
                {
                    Property("Ids", shape.Ids.Count > 0 ? CSharp.List(shape.Ids) : null);
                    Property(
                        "AutoMaps",
                        shape.AutoMaps switch
                        {
                            true => "true",
                            false => "false",
                            null => null,
                        }
                    );
                    Property("Discriminator", shape.Discriminator is { } column ? CSharp.Text(column) : null);
                    List(
                        "Columns",
                        shape.Columns.Select(mapped =>
                            $"({(mapped.Member is null ? "null" : $"{shared.MapType(shape.Members!.Map!)}.{mapped.Member}Column")}, {CSharp.Text(mapped.Column)})"
                        )
                    );
                    List("Children", shape.Children.Select(Child));
                    List("Cases", shape.Cases.Select(choice => $"({CSharp.Text(choice.Value)}, static () => {choice.Shape})"));
                },
                "};"
            );

    public void Write(NestedSelectModel select) =>
        code.Gap()
            .Block($"private static SqlWriter {select.Method}(SqlWriter parent, object?[] keys)", () =>
            {
                code.Line(
                    $"var {select.Locals.Sql} = parent.BeginAnother({shared.Statement(select.Method, $"{mapper}.{select.Id}", StatementKind.Select, default)});"
                );
                new PartEmitter(code, shared, select.Locals, null).Write(select.Locals.Sql, select.Sql);
                code.At(null, isEnd: true).Line($"return {select.Locals.Sql};");
            });

    private void Property(string name, string? value)
    {
        if (value is not null)
        {
            code.Line($"{name} = {value},");
        }
    }

    private void List(string name, IEnumerable<string> items)
    {
        if (items.ToList() is [_, ..] lines)
        {
            code.Line($"{name} =").Line("[");
            lines.ForEach(line => code.Line($"    {line},"));
            code.Line("],");
        }
    }

    private string Child(ChildModel child)
    {
        var (kind, lambda) = child.Setter is null
            ? ("Into", $"parent => parent.{CSharp.Name(child.Member)}")
            : (
                child.IsList ? "List" : "One",
                $"(parent, child) => {shared.Assign(new Target("parent", child.Member, child.Setter, RowSource.AnyValue), "child")}"
            );
        return $"Nested.{kind}<{child.ParentType}, {child.ChildType}>(static () => {child.Shape}, static {lambda}){(child.Settings.Count > 0 ? " with" : "")}{CodeWriter.Initializer(child.Settings)}";
    }
}
