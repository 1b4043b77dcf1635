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
        var mapper = scope.Mapper;
        var nearest = Nearest(mapper);
        if (nearest.Select(face => Choice(face.Attribute(DataSource), fallback: null)).Distinct().Count() > 1)
        {
            scope.Report(
                Rules.UnusableMapper,
                Position.Of(mapper),
                mapper.Name,
                $"{nearest[0].Name} and {nearest[1].Name} give it different data sources. Mark it [DataSource] itself"
            );
        }

        var inherited = mapper
            .AllInterfaces.SelectMany(face => face.GetMembers().Prepend(face))
            .FirstOrDefault(symbol => symbol.Attribute(Transactional) is not null);
        if (inherited is not null)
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

    /// <summary>The marked interfaces that no other marked one derives from.</summary>
    private static List<INamedTypeSymbol> Nearest(INamedTypeSymbol mapper)
    {
        var marked = mapper.AndInterfaces().Where(face => face.Attribute(DataSource) is not null).ToList();
        return marked.FindAll(face => !marked.Exists(other => other.AllInterfaces.Any(face.SameAs)));
    }

    /// <summary>Of the <c>[DefaultDataSource]</c>s that cover a namespace, the one with the longest wins.</summary>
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
        var settings = new List<Setting>();
        if (attribute.First() is string name)
        {
            settings.Add(new("Name", CSharp.Text(name)));
        }
        else if (fallback is not null)
        {
            settings.Add(new("Default", CSharp.Text(fallback)));
        }

        if (attribute.Named("Primary") is true)
        {
            settings.Add(new("Primary", "true"));
        }

        return CSharp.NewObject(settings);
    }
}
