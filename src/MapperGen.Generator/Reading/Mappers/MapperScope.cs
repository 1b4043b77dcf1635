using MapperGen.Generator.Analysis.Variants;
using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Model;
using MapperGen.Sql.Syntax;
using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Reading;

/// <summary>What the readers of one mapper share: its entity, and the types and problems that they come across.</summary>
internal sealed class MapperScope(Project project, INamedTypeSymbol mapper, XmlLibrary xml)
{
    public XmlLibrary Xml => field ??= new XmlLibrary(xml, Lookups);

    /// <summary>The types and XML ids that SQL made it look for. An edit to one of them can change what it reads.</summary>
    public HashSet<string> Lookups { get; } = [];

    public ShapeLibrary Shapes => field ??= new ShapeLibrary(this);

    /// <summary>The full ids of the XML statements that it has found a use for.</summary>
    public HashSet<string> UsedStatements { get; } = [];

    public Project Project => project;

    public INamedTypeSymbol Mapper => mapper;

    public string MapperCode => field ??= mapper.Code();

    public string MapperName => field ??= mapper.FullName();

    public ITypeSymbol? Entity { get; set; }

    /// <summary>The source that attributes give the statements that name none themselves.</summary>
    public string? SourceName { get; } = SourceReader.NameOf(project, mapper);

    public HandlingReader Handling => field ??= new HandlingReader(this);

    public CodecFinder Codecs => field ??= new CodecFinder(this);

    public List<TypeReading> Types { get; } = [];

    public List<Problem> Problems { get; } = [];

    /// <summary>The statements to check, once the whole project has been read.</summary>
    public List<SqlStatement> Statements { get; } = [];

    /// <summary>Whether an implementation would not compile.</summary>
    public bool IsBroken { get; set; }

    public StatementFinder XmlStatements => field ??= new StatementFinder(this);

    public void Report(DiagnosticDescriptor rule, Position? position, params string[] arguments) =>
        Report(new Problem(rule, position, arguments));

    public void Report(Problem problem)
    {
        Problems.Add(problem with { Position = problem.Position ?? Position.Of(mapper) });
        IsBroken |= problem.IsError;
    }

    /// <summary>Whether an error has been reported since there were <paramref name="count"/> problems.</summary>
    public bool HasErrorSince(int count) => Problems.Skip(count).Any(problem => problem.IsError);

    /// <summary>The type's map: the one from its own assembly, or else one that this project will generate.</summary>
    public MapName? MapOf(ITypeSymbol type, bool asEntity)
    {
        if (type is not INamedTypeSymbol named || type.IsUnresolved())
        {
            if (!type.IsUnresolved())
            {
                Report(Rules.UnusableType, null, type.Display(), "it has no members. Use a class or a record");
            }

            IsBroken = true;
            return null;
        }

        if (project.HomeMap(named) is { } home && (home.IsEntity || !asEntity))
        {
            return home.Name;
        }

        var name = type.Code();
        var reading = Types.Find(earlier => earlier.TypeName == name && (earlier.IsEntity || !asEntity));
        if (reading is null)
        {
            reading = TypeReader.Read(project, named, asEntity, Position.Of(mapper));
            Types.Add(reading);
        }

        IsBroken |= reading.Type is null;
        return reading.Type?.Map;
    }

    public List<Member> MembersOf(ITypeSymbol type) => project.MembersOf(type);

    public IEnumerable<string> MemberNames(ITypeSymbol type) =>
        MembersOf(type).Where(member => member.IsPublic).Select(member => member.Name);

    /// <summary>The public member that a Java name means: <c>valid</c> is <c>Valid</c> or <c>IsValid</c>.</summary>
    public Member? MemberOf(ITypeSymbol type, string name)
    {
        var members = MembersOf(type).FindAll(member => member is { IsPublic: true, Type.IsRefLikeType: false });
        return members.Find(member => member.Name == name)
            ?? members.Find(member => NameComparer.Instance.Equals(member.Name, name))
            ?? members.Find(member => NameComparer.Instance.Equals(member.Name, "is" + name));
    }

    /// <summary>Whether the type's map has a column for the member.</summary>
    public bool IsMapped(ITypeSymbol type, Member member)
    {
        if (type is INamedTypeSymbol named && project.HomeMap(named) is { } home)
        {
            return home.Has(member);
        }

        return Types.Exists(reading =>
            reading.TypeName == type.Code() && reading.Type?.Members.Any(mapped => mapped.Name == member.Name) == true
        );
    }

    /// <summary>
    /// The type of this simple name: one that the mapper's file can name, or one beside <paramref name="near"/>, or the project's only one.
    /// </summary>
    public INamedTypeSymbol? FindType(string name, ITypeSymbol? near = null)
    {
        Lookups.Add(name);
        return name.Length == 0
            ? null
            : TypesNamed(name, near).OfType<INamedTypeSymbol>().FirstOrDefault(type => !type.IsGenericType && project.CanSee(type));
    }

    // The last takes a walk over the whole project, and so is put off.
    private IEnumerable<ISymbol> TypesNamed(string name, ITypeSymbol? near)
    {
        var inScope = mapper.DeclaringSyntaxReferences.SelectMany(declaration =>
            project.Compilation.GetSemanticModel(declaration.SyntaxTree).LookupNamespacesAndTypes(declaration.Span.End - 1, name: name)
        );
        foreach (var found in inScope.Concat(near?.ContainingNamespace?.GetTypeMembers(name) ?? []))
        {
            yield return (found as IAliasSymbol)?.Target ?? found;
        }

        if (project.Compilation.GetSymbolsWithName(name, SymbolFilter.Type).ToList() is [var only])
        {
            yield return only;
        }
    }
}
