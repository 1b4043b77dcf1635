using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Model;
using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Reading;

/// <summary>Reads where a mapper's statements run, as the C# for a <c>SourceChoice</c>.</summary>
internal static class SourceReader
{
    public const string DataSource = "MapperGen.DataSourceAttribute";
    public const string Transactional = "MapperGen.TransactionalAttribute";

    public static bool IsShardKey(IParameterSymbol parameter) => parameter.Attribute("MapperGen.ShardKeyAttribute") is not null;

    public static string? OfMethod(IMethodSymbol method) =>
        method.Attribute(DataSource) is { } attribute ? Choice(attribute, fallback: null) : null;

    public static string? NameOf(IMethodSymbol? method) => method?.Attribute(DataSource).First() as string;

    public static string? NameOf(Project project, INamedTypeSymbol mapper) =>
        Nearest(mapper).FirstOrDefault()?.Attribute(DataSource).First() as string ?? DefaultFor(project, Names.NamespaceOf(mapper) ?? "");

    /// <summary>Its own attribute, or else that of the interfaces that it derives from.</summary>
    public static string? OfMapper(MapperScope scope)
    {
        var (mapper, nearest) = (scope.Mapper, Nearest(scope.Mapper));
        if (nearest.Select(face => Choice(face.Attribute(DataSource), fallback: null)).Distinct().Count() > 1)
        {
            scope.Report(
                Rules.UnusableMapper,
                Position.Of(mapper),
                mapper.Name,
                $"{nearest[0].Name} and {nearest[1].Name} give it different data sources. Mark it [DataSource] itself"
            );
        }

        if (
            mapper
                .AllInterfaces.SelectMany(face => face.GetMembers().Prepend(face))
                .FirstOrDefault(symbol => symbol.Attribute(Transactional) is not null) is
            { } inherited
        )
        {
            scope.Report(
                Rules.IdleAttribute,
                Position.Of(mapper),
                "Transactional",
                inherited.Name,
                "a mapper inherits it. Put it on the interface of a service that calls the mapper"
            );
        }

        return Choice(nearest.FirstOrDefault()?.Attribute(DataSource), DefaultFor(scope.Project, Names.NamespaceOf(mapper) ?? ""));
    }

    private static List<INamedTypeSymbol> Nearest(INamedTypeSymbol mapper)
    {
        var marked = mapper.AllInterfaces.Prepend(mapper).Where(face => face.Attribute(DataSource) is not null).ToList();
        return marked.FindAll(face => !marked.Exists(other => other.AllInterfaces.Any(face.SameAs)));
    }

    private static string? DefaultFor(Project project, string space) =>
        (
            from attribute in project.Compilation.Assembly.GetAttributes()
            where attribute.AttributeClass.Is("MapperGen.DefaultDataSourceAttribute")
            let prefix = attribute.Named("Namespace") as string ?? ""
            where prefix.Length == 0 || (space + ".").StartsWith(prefix + ".", StringComparison.Ordinal)
            orderby prefix.Length descending
            select attribute.First() as string
        ).FirstOrDefault();

    private static string? Choice(AttributeData? attribute, string? fallback)
    {
        Setting?[] settings =
        [
            attribute.First() is string name ? new("Name", CSharp.Text(name))
            : fallback is null ? null
            : new("Default", CSharp.Text(fallback)),
            attribute.Named("Primary") is true ? new("Primary", "true") : null,
        ];
        return settings.OfType<Setting>().Select(setting => $"{setting.Name} = {setting.Value}").ToList() is [_, ..] parts
            ? $"new() {{ {string.Join(", ", parts)} }}"
            : null;
    }
}
