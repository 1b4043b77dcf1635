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
        var headers = HeadersAroundFactory(mapper);
        Nest(0);

        void Nest(int level)
        {
            if (level < headers.Count)
            {
                code.Block(headers[level], () => Nest(level + 1));
            }
            else
            {
                WriteCreateAndIn(mapper, code);
            }
        }
    }

    private static List<string> HeadersAroundFactory(MapperModel mapper)
    {
        var home = mapper.Home;
        if (home.Declarations.Count == 0)
        {
            var visibility = home.IsPublic ? "public" : "internal";
            return [$"{visibility} static class {home.ExtensionClass}", $"extension({mapper.TypeName} mapper)"];
        }

        return home.Namespace is null ? [.. home.Declarations] : [$"namespace {home.Namespace}", .. home.Declarations];
    }

    private static void WriteCreateAndIn(MapperModel mapper, CodeWriter code)
    {
        var isExtension = mapper.Home.Declarations.Count == 0;
        var hides = mapper.Home.HidesCreate && !isExtension ? "new " : "";
        var body = mapper.IsBroken
            ? "throw new global::System.InvalidOperationException(\"The mapper was not generated. Fix the build's errors.\")"
            : $"new {FullClassName(mapper)}(context)";
        code.Line("/// <summary>Creates the mapper. It is thread-safe, and can be kept as long as its context.</summary>");
        code.Line($"public static {hides}{mapper.TypeName} Create(global::MapperGen.MapperContext context) =>");
        code.Line($"    {body};");

        var modifiers = isExtension ? "public " : $"public {hides}sealed ";
        var create = isExtension ? mapper.TypeName + ".Create" : "Create";
        var self = isExtension ? "mapper" : "this";
        code.Gap();
        code.Line("/// <summary>The same mapper, bound to a transaction, for code that the transaction does not flow to.</summary>");
        code.Line($"{modifiers}{mapper.TypeName} In(global::MapperGen.MapperTransaction transaction) =>");
        code.Line($"    {create}(global::MapperGen.Infrastructure.MapperBase.Bind({self}, transaction));");
    }

    private static void WriteClass(MapperModel mapper, CodeWriter code)
    {
        // These come first, because they decide which fields there are.
        var shared = new SharedNames(mapper.GeneratedNamespace);
        var baseCall = BaseCall(mapper, shared);
        var members = WriteMembers(mapper, shared);

        code.GeneratedNamespace(mapper.GeneratedNamespace, ["global::System.Linq", "global::System.Runtime.CompilerServices"], () =>
        {
            code.AllowRetired(mapper.UsesRetired);
            code.Line($"file sealed class {ClassName(mapper)}(MapperContext context)");
            code.Block($"    : {baseCall}, {mapper.TypeName}", () => code.Lines(shared.Fields).Append(members));
        });
    }

    private static string BaseCall(MapperModel mapper, SharedNames shared)
    {
        var source = mapper.Source is null ? "" : ", source: " + mapper.Source;
        if (mapper.Entity is not { } entity)
        {
            return $"MapperBase(context{source})";
        }

        var baseClass = entity.KeyType is null ? $"ReadMapper<{entity.TypeName}>" : $"BaseMapper<{entity.TypeName}, {entity.KeyType}>";
        var handling = mapper.Handling is null ? "" : ", handling: " + mapper.Handling;
        return $"{baseClass}(context, {shared.Map(entity.Map)}, {CSharp.Text(mapper.Name)}{source}{handling})";
    }

    private static CodeWriter WriteMembers(MapperModel mapper, SharedNames shared)
    {
        var code = new CodeWriter(depth: 2);
        var shapes = new ShapeEmitter(mapper.Name, shared, code);
        foreach (var shape in mapper.Shapes)
        {
            shapes.Write(shape);
        }

        foreach (var method in mapper.Methods)
        {
            new MethodEmitter(mapper.Name, method, shared, code.Gap()).Write();
        }

        foreach (var select in mapper.NestedSelects)
        {
            shapes.Write(select);
        }

        foreach (var accessor in shared.Accessors)
        {
            AccessorEmitter.Declare(accessor, code.Gap());
        }

        return code;
    }
}
