using MapperGen.Generator.Model;

namespace MapperGen.Generator.Emit;

/// <summary>Writes a mapper's result maps, each as a property that is made at first use, and the queries of their nested selects.</summary>
internal sealed class ShapeEmitter(string mapper, SharedNames shared, CodeWriter code)
{
    public void Write(ShapeModel shape)
    {
        var members = shape.Members is null ? "null" : shared.RowMap(shape.Members);
        code.Gap().Block($"private static ResultShape {shape.Field} => field ??= new({members})", () => WriteProperties(shape), "};");
    }

    public void Write(NestedSelectModel select) =>
        code.Gap().Block($"private static SqlWriter {select.Method}(SqlWriter parent, object?[] keys)", () => WriteQuery(select));

    private void WriteQuery(NestedSelectModel select)
    {
        var sql = select.Locals.Sql;
        var statement = shared.Statement(select.Method, $"{mapper}.{select.Id}", StatementKind.Select, settings: default);
        code.Line($"var {sql} = parent.BeginAnother({statement});");
        new PartEmitter(code, shared, select.Locals, rows: null).Write(sql, select.Sql);
        code.EndOrigin().Line($"return {sql};");
    }

    private void WriteProperties(ShapeModel shape)
    {
        if (shape.Ids.Count > 0)
        {
            code.Line($"Ids = {CSharp.List(shape.Ids)},");
        }

        if (shape.AutoMaps is { } autoMaps)
        {
            code.Line(autoMaps ? "AutoMaps = true," : "AutoMaps = false,");
        }

        if (shape.Discriminator is { } column)
        {
            code.Line($"Discriminator = {CSharp.Text(column)},");
        }

        WriteList("Columns", shape.Columns.Select(mapped => $"({ColumnInfoOf(shape, mapped.Member)}, {CSharp.Text(mapped.Column)})"));
        WriteList("Children", shape.Children.Select(Child));

        // Maps refer to each other through lambdas, so that they can form a cycle.
        WriteList("Cases", shape.Cases.Select(choice => $"({CSharp.Text(choice.Value)}, static () => {choice.Shape})"));
    }

    private void WriteList(string name, IEnumerable<string> items)
    {
        var lines = items.Select(item => $"    {item},").ToList();
        if (lines.Count > 0)
        {
            code.Line($"{name} =").Line("[").Lines(lines).Line("],");
        }
    }

    // A map of single values has no member.
    private string ColumnInfoOf(ShapeModel shape, string? member) =>
        member is null ? "null" : $"{shared.MapType(shape.Members!.Map!)}.{member}Column";

    private string Child(ChildModel child)
    {
        var kind = child switch
        {
            { Setter: null } => "Into",
            { IsList: true } => "List",
            _ => "One",
        };
        var target = new Target("parent", child.Member, child.Setter, RowSource.AnyValue);
        var lambda = child.Setter is null
            ? $"parent => parent.{CSharp.Name(child.Member)}"
            : $"(parent, child) => {shared.Assign(target, "child")}";
        var settings = child.Settings.Count == 0 ? "" : " with" + CSharp.Initializer(child.Settings);
        return $"Nested.{kind}<{child.ParentType}, {child.ChildType}>(static () => {child.Shape}, static {lambda}){settings}";
    }
}
