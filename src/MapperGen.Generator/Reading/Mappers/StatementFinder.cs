using MapperGen.Generator.Diagnostics;
using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Reading;

/// <summary>Finds the statements that mapper files have for a mapper's methods.</summary>
internal sealed class StatementFinder(MapperScope scope)
{
    /// <summary>Those under the mapper's own name.</summary>
    public List<XmlEntry> Own => field ??= [.. Named.Where(entry => !IsForAnother(entry, scope.Mapper))];

    private List<XmlEntry> Named => field ??= scope.Xml.StatementsOf(scope.Mapper);

    public static string WithoutAsync(string method) =>
        method.EndsWith("Async", StringComparison.Ordinal) ? method.Substring(0, method.Length - "Async".Length) : method;

    /// <summary>
    /// A method's statements: under the mapper's name, or else under that of the interface that declares it. A namesake's serve only a
    /// method that has no other SQL.
    /// </summary>
    public List<XmlEntry> Of(ISymbol method, bool hasAttribute)
    {
        var mapper = scope.Mapper;
        var declarer = method.ContainingType;
        if (Among(Own, method, mapper) is [_, ..] own)
        {
            return own;
        }

        var inherited = declarer.SameAs(mapper) ? [] : scope.Xml.StatementsOf(declarer);
        var declared = Among(inherited.FindAll(entry => !IsForAnother(entry, declarer)), method, declarer);
        if (declared.Count > 0 || hasAttribute)
        {
            return declared;
        }

        var borrowed = Among(Named, method, mapper) is [_, ..] named ? named : Among(inherited, method, declarer);
        if (borrowed is [var first, ..])
        {
            scope.Report(Rules.BorrowedStatement, Position.Of(method), method.Name, first.FullId);
        }

        return borrowed;
    }

    private static List<XmlEntry> Among(List<XmlEntry> all, ISymbol method, INamedTypeSymbol owner)
    {
        List<XmlEntry> WithId(string id) => all.FindAll(entry => string.Equals(entry.Id, id, StringComparison.OrdinalIgnoreCase));
        var found = WithId(method.Name) is [_, ..] exact ? exact : WithId(WithoutAsync(method.Name));

        // Java packages that hold mappers of one name are told apart by how much of the namespace they share with the interface.
        int Likeness(XmlEntry entry) =>
            entry.Namespace.Split('.').Count(step => owner.FullName().Split('.').Contains(step, StringComparer.OrdinalIgnoreCase));
        return found.Count < 2 ? found : found.FindAll(entry => Likeness(entry) == found.Max(Likeness));
    }

    /// <summary>
    /// Whether its namespace is the full name of another of the project's interfaces, which the owner does not derive from.
    /// </summary>
    private bool IsForAnother(XmlEntry entry, INamedTypeSymbol owner)
    {
        var containers = entry.Namespace.Substring(0, entry.Namespace.Length - entry.Owner.Length);
        if (entry.Namespace == scope.MapperName || containers.Length == 0)
        {
            return false;
        }

        // Before a nested type, Java writes $ and metadata writes +.
        var other = scope.Project.Compilation.Assembly.GetTypeByMetadataName(containers.Replace('$', '+') + owner.Name);
        return other is { TypeKind: TypeKind.Interface } && !owner.AndInterfaces().Any(other.SameAs);
    }
}
