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
            code.Line(
                $"[assembly: global::MapperGen.Infrastructure.GeneratedMap(typeof({type}), typeof({map}){(hasColumns ? ", HasColumns = true" : "")})]"
            );
        }

        code.GeneratedNamespace(registry.Namespace, [], () =>
            code.AllowRetired(registry.UsesRetired)
                .Line("[EditorBrowsable(EditorBrowsableState.Never)]")
                .Block($"public static class {RegistryModel.ClassName}", () => WriteRegister(registry, code))
        );

        // Two referenced projects give these types columns, and a lambda here could not choose between them.
        foreach (var columns in registry.TieBreakers)
        {
            ColumnsEmitter.Write(columns, code);
        }

        return code.ToString();
    }

    private static void WriteRegister(RegistryModel registry, CodeWriter code) =>
        code.Line("[global::System.Runtime.CompilerServices.ModuleInitializer]")
            .Block("public static void Register()", () =>
            {
                // A referenced assembly is not loaded, and so does not register itself, until something in it is used.
                registry.ReferencedRegistries.ToList().ForEach(referenced => code.Line($"{referenced}.Register();"));
                registry.Codecs.ToList().ForEach(codec => code.Line($"Codecs.Register({codec});"));
                registry.MemberCodecs.ToList().ForEach(codec => code.Line($"ProjectRegistry.AddMemberCodec({codec});"));
                registry
                    .Sensitive.ToList()
                    .ForEach(column =>
                        code.Line($"ProjectRegistry.AddSensitive({CSharp.Text(column.Table)}, {CSharp.Text(column.Column)});")
                    );
                if (registry.Maps.Count + registry.Mappers.Count + registry.Decorators.Count > 0)
                {
                    code.Block(
                        $"ProjectRegistry.Add({CSharp.Text(registry.Project)}, static project =>",
                        () => WriteList(registry, code),
                        "});"
                    );
                }
            });

    private static void WriteList(RegistryModel registry, CodeWriter code)
    {
        registry.Maps.ToList().ForEach(map => code.Line($"project.AddMap(static () => {map.Map}.Instance);"));
        registry.Mappers.ToList().ForEach(mapper => code.Line($"project.AddMapper(static context => {mapper}.Create(context));"));
        registry
            .Decorators.ToList()
            .ForEach(decorator =>
                code.Line(
                    $"project.AddDecorator<{decorator.Service}>(static (service, context) => new {decorator.Class}(service, context));"
                )
            );
    }
}
