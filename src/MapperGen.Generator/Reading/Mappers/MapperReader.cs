using MapperGen.Generator.Analysis.Variants;
using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace MapperGen.Generator.Reading;

/// <summary>
/// What came of reading a mapper: its model, the types that it needs maps for, its problems, the XML statements that it uses, and its SQL.
/// </summary>
internal sealed record MapperReading(
    MapperModel Mapper,
    EquatableArray<TypeReading> Types,
    EquatableArray<Problem> Problems,
    EquatableArray<string> UsedStatements,
    EquatableArray<SqlStatement> Statements
)
{
    public EntityUse? Entity { get; init; }

    /// <inheritdoc cref="MapperScope.Lookups"/>
    public EquatableArray<string> Lookups { get; init; }
}

/// <summary>Reads a <c>[Mapper]</c> interface.</summary>
internal sealed class MapperReader(Project project, INamedTypeSymbol mapper, XmlLibrary xml)
{
    private static readonly SymbolDisplayFormat DeclarationFormat = new(
        genericsOptions: SymbolDisplayGenericsOptions.IncludeTypeParameters | SymbolDisplayGenericsOptions.IncludeVariance,
        miscellaneousOptions: SymbolDisplayMiscellaneousOptions.EscapeKeywordIdentifiers
    );

    private readonly MapperScope _scope = new(project, mapper, xml);

    public MapperReading Read()
    {
        var home = ReadHome();
        var entity = home.IsReachable ? ReadEntity() : null;
        var source = SourceReader.OfMapper(_scope);
        var handling = _scope.Handling.OfMapper();
        var methods = home.IsReachable ? ReadMethods() : [];
        var model = new MapperModel(
            Names.File(mapper, ""),
            _scope.MapperCode,
            mapper.Name,
            project.GeneratedNamespace(mapper),
            home,
            _scope.IsBroken,
            entity,
            source,
            handling,
            methods.ToEquatable(),
            _scope.Shapes.Shapes.ToEquatable(),
            _scope.Shapes.Selects.ToEquatable()
        )
        {
            UsesRetired = project.Retired.AreReachedFrom(mapper),
        };
        return new MapperReading(
            model,
            _scope.Types.ToEquatable(),
            _scope.Problems.ToEquatable(),
            _scope.UsedStatements.ToEquatable(),
            _scope.Statements.ToEquatable()
        )
        {
            Entity = entity is null ? null : UseOf(entity),
            Lookups = _scope.Lookups.ToEquatable(),
        };
    }

    private static bool IsPartial(INamedTypeSymbol type) =>
        !type.IsFileLocal
        && type.DeclaringSyntaxReferences.Any(reference =>
            reference.GetSyntax() is TypeDeclarationSyntax declaration && declaration.Modifiers.Any(SyntaxKind.PartialKeyword)
        );

    private static string Declaration(INamedTypeSymbol type)
    {
        var keywords = type switch
        {
            { TypeKind: TypeKind.Interface } => "interface",
            { IsValueType: true, IsRecord: true } => "record struct",
            { IsValueType: true } => "struct",
            { IsRecord: true } => "record class",
            _ => "class",
        };
        return $"partial {keywords} {type.ToDisplayString(DeclarationFormat)}";
    }

    private EntityUse UseOf(MapperEntity entity)
    {
        var use = EntityUse.Of(project, (INamedTypeSymbol)_scope.Entity!, Position.Of(mapper));
        return use with { HasMapper = true, IsWritten = entity.KeyType is not null, Source = _scope.SourceName };
    }

    private string? Obstacle()
    {
        if (mapper.IsGenericType)
        {
            return "it is generic. Mark an interface that derives from it with real types instead";
        }

        if (!project.CanSee(mapper))
        {
            return "generated code cannot see it. Make it internal or public";
        }

        var declaresCreate = mapper
            .GetMembers("Create")
            .OfType<IMethodSymbol>()
            .Any(method => method.Parameters is [var only] && only.Type.Is("MapperGen.MapperContext"));
        return declaresCreate ? "it declares Create(MapperContext), which is generated. Remove it" : null;
    }

    private MapperHome ReadHome()
    {
        var obstacle = Obstacle();
        if (obstacle is not null)
        {
            _scope.Report(Rules.UnusableMapper, Position.Of(mapper), mapper.Name, obstacle);
        }
        else if (!IsPartial(mapper))
        {
            var keyword = ((TypeDeclarationSyntax)mapper.DeclaringSyntaxReferences[0].GetSyntax()).Keyword;
            var fix = Fix.Of("Make it partial", new(keyword.SyntaxTree!.FilePath, keyword.Span), keyword.Text, "partial " + keyword.Text);
            _scope.Report(new Problem(Rules.NotPartial, Position.Of(mapper), mapper.Name) { Fix = fix });
        }

        // Create can go into the interface only if it and every type around it are partial.
        var levels = mapper.AndContainers().ToList();
        return new MapperHome(
            Names.NamespaceOf(mapper),
            (levels.TrueForAll(IsPartial) ? levels.Select(Declaration) : []).ToEquatable(),
            project.GlobalClassName(mapper, "Factory"),
            mapper.IsPublic(),
            IsReachable: obstacle is null,
            HidesCreate: mapper.AllInterfaces.Any(parent =>
                parent.Attribute("MapperGen.MapperAttribute") is not null && (!project.Declares(parent) || IsPartial(parent))
            )
        );
    }

    private MapperEntity? ReadEntity()
    {
        var reads = mapper.AllInterfaces.Where(parent => parent.Is("MapperGen.IReadMapper")).ToList();
        var writes = mapper.AllInterfaces.Where(parent => parent.Is("MapperGen.IBaseMapper")).ToList();
        if (reads.Count > 1 || writes.Count > 1)
        {
            _scope.Report(Rules.UnusableMapper, Position.Of(mapper), mapper.Name, "it has several entities. Give each a mapper of its own");
            return null;
        }

        if (reads is not [{ TypeArguments: [var type] }] || _scope.MapOf(type, asEntity: true) is not { } map)
        {
            return null;
        }

        _scope.Entity = type;
        var key = writes.FirstOrDefault()?.TypeArguments[1];
        if (key is not null)
        {
            RequireKey((INamedTypeSymbol)type, key);
        }

        return new MapperEntity(type.Code(), key?.Code(), map);
    }

    private void RequireKey(INamedTypeSymbol entity, ITypeSymbol given)
    {
        var keys = TableReader.KeysAmong(
            project.MembersOf(entity).FindAll(member => member is { IsPublic: true, IsNotMapped: false, IsStored: true })
        );
        var reading = _scope.Types.Find(type => type.TypeName == entity.Code());
        var areMapped = reading?.Type is not { } model || model.Keys.Count() == keys.Count;
        var isUnresolved = given.IsUnresolved() || keys.Exists(key => key.Type.IsUnresolved());

        // The compiler or the entity's reader has reported the cause already.
        if (isUnresolved || (!areMapped && reading!.Problems.Any(problem => problem.IsError)))
        {
            _scope.IsBroken = true;
            return;
        }

        if (areMapped && Fits(keys, given))
        {
            return;
        }

        var advice =
            keys.Count == 0 || !areMapped
                ? $"it has none that can be set. Add an Id property or mark one [TableId], or derive from IReadMapper<{entity.Name}>"
                : $"write IBaseMapper<{entity.Name}, {KeyTypeOf(keys)}>";
        _scope.Report(Rules.WrongKey, Position.Of(mapper), mapper.Name, entity.Name, advice);
    }

    private static bool Fits(List<Member> keys, ITypeSymbol given)
    {
        var parts = given is INamedTypeSymbol { IsTupleType: true } tuple
            ? tuple.TupleElements.Select(element => (element.Type, element.Name)).ToList()
            : [(given, "")];

        // Two parts of one type would compile in either order, so their names are checked too.
        bool NamesAnother(string name, Member key) =>
            keys.Exists(other => other != key && string.Equals(other.Name, name, StringComparison.OrdinalIgnoreCase));

        return keys.Count == parts.Count
            && keys.Zip(parts, (key, part) => key.Type.WithoutNull().SameAs(part.Type) && !NamesAnother(part.Name, key)).All(fits => fits);
    }

    private static string KeyTypeOf(List<Member> keys)
    {
        if (keys is [var only])
        {
            return only.Type.WithoutNull().Display();
        }

        var elements = keys.Select(key => $"{key.Type.WithoutNull().Display()} {key.Name}");
        return $"({string.Join(", ", elements)})";
    }

    private List<MethodModel> ReadMethods()
    {
        var open = mapper
            .AndInterfaces()
            .Where(parent => !parent.Is("MapperGen.IReadMapper") && !parent.Is("MapperGen.IBaseMapper"))
            .SelectMany(parent => parent.GetMembers())
            .Where(member =>
                member is { IsAbstract: true } and not (ITypeSymbol or IMethodSymbol { AssociatedSymbol: not null })
                && mapper.FindImplementationForInterfaceMember(member) is null
            );
        return [.. open.Select(member => MethodReader.Read(_scope, member)).OfType<MethodModel>()];
    }
}
