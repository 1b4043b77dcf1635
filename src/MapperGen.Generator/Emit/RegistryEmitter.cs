using MapperGen.Generator.Model;

namespace MapperGen.Generator.Emit;

/// <summary>Writes the file that lists a project's maps and mappers.</summary>
internal static class RegistryEmitter
{
    public static string Write(RegistryModel registry)
    {
        var code = CodeWriter.NewFile();
        foreach (var (type, map, hasColumns) in registry.Maps)
        {
            var columns = hasColumns ? ", HasColumns = true" : "";
            code.Line($"[assembly: global::MapperGen.Infrastructure.GeneratedMap(typeof({type}), typeof({map}){columns})]");
        }

        code.GeneratedNamespace(registry.Namespace, [], () =>
            code.AllowRetired(registry.UsesRetired)
                .Line("[EditorBrowsable(EditorBrowsableState.Never)]")
                .Block($"public static class {RegistryModel.ClassName}", () => WriteRegister(registry, code))
        );

        // Two referenced projects give these types columns, and a lambda here could not choose between them.
        foreach (var tieBreaker in registry.TieBreakers)
        {
            ColumnsEmitter.Write(tieBreaker, code);
        }

        return code.ToString();
    }

    private static void WriteRegister(RegistryModel registry, CodeWriter code)
    {
        code.Line("[global::System.Runtime.CompilerServices.ModuleInitializer]");
        code.Block("public static void Register()", () => WriteRegistrations(registry, code));
    }

    private static void WriteRegistrations(RegistryModel registry, CodeWriter code)
    {
        // A referenced assembly is not loaded, and so does not register itself, until something in it is used.
        code.Lines(registry.ReferencedRegistries.Select(referenced => $"{referenced}.Register();"));
        code.Lines(registry.Codecs.Select(codec => $"Codecs.Register({codec});"));
        code.Lines(registry.MemberCodecs.Select(codec => $"ProjectRegistry.AddMemberCodec({codec});"));
        foreach (var (table, column) in registry.Sensitive)
        {
            code.Line($"ProjectRegistry.AddSensitive({CSharp.Text(table)}, {CSharp.Text(column)});");
        }

        if (registry.Maps.Count + registry.Mappers.Count + registry.Decorators.Count > 0)
        {
            code.Block($"ProjectRegistry.Add({CSharp.Text(registry.Project)}, static project =>", () => WriteList(registry, code), "});");
        }
    }

    private static void WriteList(RegistryModel registry, CodeWriter code)
    {
        code.Lines(registry.Maps.Select(map => $"project.AddMap(static () => {map.Map}.Instance);"));
        code.Lines(registry.Mappers.Select(mapper => $"project.AddMapper(static context => {mapper}.Create(context));"));
        foreach (var (service, decorator) in registry.Decorators)
        {
            code.Line($"project.AddDecorator<{service}>(static (service, context) => new {decorator}(service, context));");
        }
    }
}
