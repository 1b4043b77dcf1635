using MapperGen.Generator.Analysis.Variants;
using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace MapperGen.Generator.Reading;

/// <summary>What came of reading a mapper: its model, the types that it needs maps for, its problems, the XML statements that it uses, and its SQL.</summary>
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
    private readonly MapperScope _scope = new(project, mapper, xml);

    public MapperReading Read()
    {
        var home = ReadHome();
        var entity = home.IsReachable ? ReadEntity() : null;
        var (source, handling) = (SourceReader.OfMapper(_scope), _scope.Handling.OfMapper());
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
            Entity = entity is null
                ? null
                : EntityUse.Of(project, (INamedTypeSymbol)_scope.Entity!, Position.Of(mapper)) with
                {
                    HasMapper = true,
                    IsWritten = entity.KeyType is not null,
                    Source = _scope.SourceName,
                },
            Lookups = _scope.Lookups.ToEquatable(),
        };
    }

    private static bool IsPartial(INamedTypeSymbol type) =>
        !type.IsFileLocal
        && type.DeclaringSyntaxReferences.Any(reference =>
            reference.GetSyntax() is TypeDeclarationSyntax declaration && declaration.Modifiers.Any(SyntaxKind.PartialKeyword)
        );

    private static string Declaration(INamedTypeSymbol type) =>
        $"partial {(type.IsRecord ? "record " : "")}{(type.TypeKind == TypeKind.Interface ? "interface" : type.IsValueType ? "struct" : "class")} "
        + type.ToDisplayString(
            new SymbolDisplayFormat(
                genericsOptions: SymbolDisplayGenericsOptions.IncludeTypeParameters | SymbolDisplayGenericsOptions.IncludeVariance,
                miscellaneousOptions: SymbolDisplayMiscellaneousOptions.EscapeKeywordIdentifiers
            )
        );

    private MapperHome ReadHome()
    {
        var obstacle =
            mapper.IsGenericType ? "it is generic. Mark an interface that derives from it with real types instead"
            : !project.CanSee(mapper) ? "generated code cannot see it. Make it internal or public"
            : mapper
                .GetMembers("Create")
                .OfType<IMethodSymbol>()
                .Any(method => method.Parameters is [var only] && only.Type.Is("MapperGen.MapperContext"))
                ? "it declares Create(MapperContext), which is generated. Remove it"
            : null;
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
        var parts = given is INamedTypeSymbol { IsTupleType: true } tuple
            ? tuple.TupleElements.Select(element => (element.Type, element.Name)).ToList()
            : [(given, "")];
        var reading = _scope.Types.Find(type => type.TypeName == entity.Code());
        var isMapped = reading?.Type is not { } model || model.Keys.Count() == keys.Count;
        if (
            given.IsUnresolved()
            || keys.Exists(key => key.Type.IsUnresolved())
            || (!isMapped && reading!.Problems.Any(problem => problem.IsError))
        )
        {
            _scope.IsBroken = true;
            return;
        }

        // Two parts of one type would compile in either order, so their names are checked too.
        var fits =
            keys.Count == parts.Count
            && keys.Zip(parts, (key, part) =>
                    key.Type.WithoutNull().SameAs(part.Type)
                    && !keys.Exists(other => other != key && string.Equals(other.Name, part.Name, StringComparison.OrdinalIgnoreCase))
                )
                .All(same => same);
        if (!fits || !isMapped)
        {
            var expected = keys is [var only]
                ? only.Type.WithoutNull().Display()
                : $"({string.Join(", ", keys.Select(key => $"{key.Type.WithoutNull().Display()} {key.Name}"))})";
            _scope.Report(
                Rules.WrongKey,
                Position.Of(mapper),
                mapper.Name,
                entity.Name,
                keys.Count == 0 || !isMapped
                    ? $"it has none that can be set. Add an Id property or mark one [TableId], or derive from IReadMapper<{entity.Name}>"
                    : $"write IBaseMapper<{entity.Name}, {expected}>"
            );
        }
    }

    private List<MethodModel> ReadMethods()
    {
        var open = mapper
            .AllInterfaces.Prepend(mapper)
            .Where(parent => !parent.Is("MapperGen.IReadMapper") && !parent.Is("MapperGen.IBaseMapper"))
            .SelectMany(parent => parent.GetMembers())
            .Where(member =>
                member is { IsAbstract: true } and not (ITypeSymbol or IMethodSymbol { AssociatedSymbol: not null })
                && mapper.FindImplementationForInterfaceMember(member) is null
            );
        return [.. open.Select(member => MethodReader.Read(_scope, member)).OfType<MethodModel>()];
    }
}
