using MapperGen.Generator.Model;
using MapperGen.Generator.Reading;

namespace MapperGen.Generator.Pipeline;

/// <summary>What the files' readings come to together: each mapper, type, service and entity once.</summary>
internal sealed class ProjectModels
{
    public ProjectModels(ProjectReading project)
    {
        Project = project;
        MapperReadings = [.. project.Files.SelectMany(file => file.Mappers)];

        // Several mappers may use one type, which gets one map. A type that anything uses as an entity is one.
        TypeReadings =
        [
            .. MapperReadings
                .SelectMany(mapper => mapper.Types)
                .Concat(project.Files.SelectMany(file => file.Types))
                .GroupBy(reading => reading.TypeName)
                .OrderBy(same => same.Key, StringComparer.Ordinal)
                .Select(same => same.FirstOrDefault(reading => reading.IsEntity) ?? same.First()),
        ];

        // A mapper knows more than the entity's own attribute: its data source, and whether it writes.
        Entities =
        [
            .. project
                .Files.SelectMany(file => file.Mappers.Select(mapper => mapper.Entity).OfType<EntityUse>().Concat(file.Entities))
                .GroupBy(use => use.TypeName)
                .SelectMany(uses => uses.Any(use => use.HasMapper) ? uses.Where(use => use.HasMapper) : uses),
        ];

        Types = OnePerFile(TypeReadings.Select(reading => reading.Type).OfType<TypeModel>(), type => type.FileName);
        Mappers = OnePerFile(MapperReadings.Select(reading => reading.Mapper), mapper => mapper.FileName);
        Decorators = OnePerFile(project.Files.SelectMany(file => file.Decorators), decorator => decorator.FileName);
    }

    public static ProjectModels None { get; } = new(new ProjectReading(default, new RegistryModel("", "", default, default), default));

    public ProjectReading Project { get; }

    public List<MapperReading> MapperReadings { get; }

    public List<TypeReading> TypeReadings { get; }

    public List<EntityUse> Entities { get; }

    public List<TypeModel> Types { get; }

    public List<MapperModel> Mappers { get; }

    public List<DecoratorModel> Decorators { get; }

    // A type in several parts, or one that is being typed, can be read twice.
    private static List<T> OnePerFile<T>(IEnumerable<T> models, Func<T, string> fileName) =>
        [.. models.GroupBy(fileName, StringComparer.OrdinalIgnoreCase).Select(same => same.First())];
}
