using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace MapperGen.Generator.Reading;

/// <summary>What one C# file marks: its mappers, its <c>[TableName]</c> and <c>[Projection]</c> types, and its services.</summary>
internal sealed record FileReading(
    EquatableArray<MapperReading> Mappers,
    EquatableArray<TypeReading> Types,
    EquatableArray<EntityUse> Entities,
    EquatableArray<DecoratorModel> Decorators,
    EquatableArray<Problem> Problems
)
{
    public EquatableArray<RowFilter> RowFilters { get; init; }

    public IEnumerable<string> Lookups => Mappers.SelectMany(mapper => mapper.Lookups).Concat(RowFilters.Select(filter => filter.Entity));
}

/// <summary>Finds the marked declarations of a C# file, and has each read.</summary>
internal sealed class FileReader(Project project, SyntaxTree tree, XmlLibrary xml)
{
    private static readonly string[] PlacedAttributes =
    [
        SourceReader.Transactional,
        SourceReader.DataSource,
        "MapperGen.ShardKeyAttribute",
    ];
    private static readonly string[] PlacedNames = Array.ConvertAll(PlacedAttributes, attribute =>
        attribute.Substring("MapperGen.".Length).Replace("Attribute", "")
    );

    private readonly List<MapperReading> _mappers = [];
    private readonly List<TypeReading> _types = [];
    private readonly List<EntityUse> _entities = [];
    private readonly List<DecoratorModel> _decorators = [];
    private readonly List<Problem> _problems = [];

    /// <summary>Null if the file marks nothing. The project is asked for only if it may.</summary>
    public static FileReading? Read(Lazy<Project> project, SyntaxTree tree, XmlLibrary xml, CancellationToken token)
    {
        var root = tree.GetRoot(token);
        var types = root.DescendantNodes(node => node is CompilationUnitSyntax or BaseNamespaceDeclarationSyntax or TypeDeclarationSyntax)
            .OfType<TypeDeclarationSyntax>()
            .Where(MayBeMarked)
            .ToList();
        var text = tree.GetText(token).ToString();
        var placed = Array.Exists(PlacedNames, text.Contains)
            ? root.DescendantNodes().OfType<AttributeSyntax>().Where(MayBePlaced).ToList()
            : [];
        var marksNothing = types.Count + placed.Count == 0 && !RowFilterCalls.MayBeIn(text);
        return marksNothing ? null : new FileReader(project.Value, tree, xml).Read(types, placed, token);
    }

    // An interface can inherit its marks.
    private static bool MayBeMarked(TypeDeclarationSyntax type) =>
        !type.Identifier.IsMissing
        && (
            type.AttributeLists.Count > 0
            || (
                type is InterfaceDeclarationSyntax
                && (type.BaseList is not null || type.Members.Any(member => member.AttributeLists.Count > 0))
            )
        );

    private static bool MayBePlaced(AttributeSyntax attribute) =>
        Array.Exists(PlacedNames, name => attribute.Name.GetLastToken().ValueText.StartsWith(name, StringComparison.Ordinal));

    private FileReading? Read(List<TypeDeclarationSyntax> types, List<AttributeSyntax> placed, CancellationToken token)
    {
        var model = project.Compilation.GetSemanticModel(tree);
        foreach (
            var type in types
                .Select(declaration => model.GetDeclaredSymbol(declaration, token))
                .Distinct(SymbolEqualityComparer.Default)
                .OfType<INamedTypeSymbol>()
        )
        {
            token.ThrowIfCancellationRequested();
            ReadType(type);
        }

        foreach (var owner in placed.Select(attribute => attribute.Parent!.Parent!).Distinct())
        {
            var target =
                owner is AnonymousFunctionExpressionSyntax
                    ? model.GetSymbolInfo(owner, token).Symbol
                    : model.GetDeclaredSymbol(owner, token);
            _problems.AddRange(
                PlacedAttributes
                    .Select(name =>
                        target is not null && MarkOf(target, name) is { } attribute ? AttributePlaces.Check(target, attribute) : null
                    )
                    .OfType<Problem>()
            );
        }

        var filters = RowFilterCalls.Read(project, tree, token).ToEquatable();
        return _mappers.Count + _types.Count + _decorators.Count + _problems.Count + filters.Count == 0
            ? null
            : new(_mappers.ToEquatable(), _types.ToEquatable(), _entities.ToEquatable(), _decorators.ToEquatable(), _problems.ToEquatable())
            {
                RowFilters = filters,
            };
    }

    private void ReadType(INamedTypeSymbol type)
    {
        if (type.TypeKind == TypeKind.Interface && MarkOf(type, "MapperGen.MapperAttribute") is not null)
        {
            _mappers.Add(new MapperReader(project, type, xml).Read());
        }
        else if (type.TypeKind == TypeKind.Interface && new DecoratorReader(project, type).Read() is { } service)
        {
            _decorators.AddRange(service.Decorator is null ? [] : [service.Decorator]);
            _problems.AddRange(service.Problems);
        }

        if ((MarkOf(type, "MapperGen.TableNameAttribute") ?? MarkOf(type, "MapperGen.ProjectionAttribute")) is not null)
        {
            var reading = TypeReader.Read(project, type, asEntity: false, Position.Of(type));
            _types.Add(reading);
            _entities.AddRange(reading is { IsEntity: true, Type: not null } ? [EntityUse.Of(project, type, usedAt: null)] : []);
        }
    }

    // Of a type in several parts, the file that has the attribute reads it.
    private AttributeData? MarkOf(ISymbol symbol, string attribute) =>
        symbol
            .GetAttributes()
            .FirstOrDefault(mark => mark.AttributeClass.Is(attribute) && mark.ApplicationSyntaxReference?.SyntaxTree == tree);
}
