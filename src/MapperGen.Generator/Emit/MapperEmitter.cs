using MapperGen.Generator.Model;

namespace MapperGen.Generator.Emit;

/// <summary>Writes a mapper: its <c>Create</c> and <c>In</c>, and the class that implements it.</summary>
internal static class MapperEmitter
{
    public static string Write(MapperModel mapper)
    {
        var code = CodeWriter.NewFile();
        if (mapper.Home.IsReachable)
        {
            WriteFactory(mapper, code);
        }

        if (!mapper.IsBroken)
        {
            WriteClass(mapper, code);
        }

        return code.ToString();
    }

    public static string FullClassName(MapperModel mapper) => $"global::{mapper.GeneratedNamespace}.{ClassName(mapper)}";

    private static string ClassName(MapperModel mapper)
    {
        var name = mapper.Name is ['I', var second, ..] && char.IsUpper(second) ? mapper.Name.Substring(1) : mapper.Name;
        return name.EndsWith("Mapper", StringComparison.Ordinal) ? name : name + "Mapper";
    }

    private static void WriteFactory(MapperModel mapper, CodeWriter code)
    {
        var home = mapper.Home;
        var body = mapper.IsBroken
            ? "throw new global::System.InvalidOperationException(\"The mapper was not generated. Fix the build's errors.\")"
            : $"new {FullClassName(mapper)}(context)";
        string[] headers =
            home.Declarations.Count == 0
                ? [$"{(home.IsPublic ? "public" : "internal")} static class {home.ExtensionClass}", $"extension({mapper.TypeName} mapper)"]
                : [.. home.Namespace is null ? [] : new[] { $"namespace {home.Namespace}" }, .. home.Declarations];
        Nest(0);

        void Nest(int level)
        {
            if (level < headers.Length)
            {
                code.Block(headers[level], () => Nest(level + 1));
                return;
            }

            var (isMember, hides) = (home.Declarations.Count > 0, home is { HidesCreate: true, Declarations.Count: > 0 } ? "new " : "");
            code.Line("/// <summary>Creates the mapper. It is thread-safe, and can be kept as long as its context.</summary>")
                .Line($"public static {hides}{mapper.TypeName} Create(global::MapperGen.MapperContext context) =>")
                .Line($"    {body};")
                .Gap()
                .Line("/// <summary>The same mapper, bound to a transaction, for code that the transaction does not flow to.</summary>")
                .Line(
                    $"public {hides}{(isMember ? "sealed " : "")}{mapper.TypeName} In(global::MapperGen.MapperTransaction transaction) =>"
                )
                .Line(
                    $"    {(isMember ? "" : mapper.TypeName + ".")}Create(global::MapperGen.Infrastructure.MapperBase.Bind({(isMember ? "this" : "mapper")}, transaction));"
                );
        }
    }

    private static void WriteClass(MapperModel mapper, CodeWriter code)
    {
        var shared = new SharedNames(mapper.GeneratedNamespace);
        var source = mapper.Source is null ? "" : ", source: " + mapper.Source;
        var handling = mapper.Handling is null ? "" : ", handling: " + mapper.Handling;
        var parent = mapper.Entity is not { } entity
            ? $"MapperBase(context{source})"
            : $"{(entity.KeyType is null ? $"ReadMapper<{entity.TypeName}>" : $"BaseMapper<{entity.TypeName}, {entity.KeyType}>")}(context, {shared.Map(entity.Map)}, {CSharp.Text(mapper.Name)}{source}{handling})";

        // The methods come first, because they decide which fields there are.
        var members = new CodeWriter(depth: 2);
        var shapes = new ShapeEmitter(mapper.Name, shared, members);
        mapper.Shapes.ToList().ForEach(shapes.Write);
        mapper.Methods.ToList().ForEach(method => new MethodEmitter(mapper.Name, method, shared, members.Gap()).Write());
        mapper.NestedSelects.ToList().ForEach(shapes.Write);
        shared.Accessors.ToList().ForEach(accessor => AccessorEmitter.Declare(accessor, members.Gap()));

        code.GeneratedNamespace(mapper.GeneratedNamespace, ["global::System.Linq", "global::System.Runtime.CompilerServices"], () =>
            code.AllowRetired(mapper.UsesRetired)
                .Line($"file sealed class {ClassName(mapper)}(MapperContext context)")
                .Block($"    : {parent}, {mapper.TypeName}", () =>
                {
                    shared.Fields.ForEach(field => code.Line(field));
                    code.Append(members);
                })
        );
    }
}
