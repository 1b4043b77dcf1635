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

        // These attributes can be misplaced anywhere, even in a body. Searching the text spares most files that walk.
        var text = tree.GetText(token).ToString();
        var placed = Array.Exists(PlacedNames, text.Contains)
            ? root.DescendantNodes().OfType<AttributeSyntax>().Where(MayBePlaced).ToList()
            : [];
        var marksNothing = types.Count + placed.Count == 0 && !RowFilterCalls.MayBeIn(text);
        return marksNothing ? null : new FileReader(project.Value, tree, xml).Read(types, placed, token);
    }

    private static bool MayBeMarked(TypeDeclarationSyntax type)
    {
        if (type.Identifier.IsMissing)
        {
            return false;
        }

        if (type.AttributeLists.Count > 0)
        {
            return true;
        }

        // An interface can inherit its marks, or have them on its methods.
        return type is InterfaceDeclarationSyntax
            && (type.BaseList is not null || type.Members.Any(member => member.AttributeLists.Count > 0));
    }

    private static bool MayBePlaced(AttributeSyntax attribute) =>
        Array.Exists(PlacedNames, name => attribute.Name.GetLastToken().ValueText.StartsWith(name, StringComparison.Ordinal));

    private FileReading? Read(List<TypeDeclarationSyntax> types, List<AttributeSyntax> placed, CancellationToken token)
    {
        var model = project.Compilation.GetSemanticModel(tree);
        var symbols = types.Select(declaration => model.GetDeclaredSymbol(declaration, token)).Distinct(SymbolEqualityComparer.Default);
        foreach (var type in symbols.OfType<INamedTypeSymbol>())
        {
            token.ThrowIfCancellationRequested();
            if (type.TypeKind == TypeKind.Interface)
            {
                ReadInterface(type);
            }

            ReadMappedType(type);
        }

        foreach (var owner in placed.Select(attribute => attribute.Parent!.Parent!).Distinct())
        {
            var target =
                owner is AnonymousFunctionExpressionSyntax
                    ? model.GetSymbolInfo(owner, token).Symbol
                    : model.GetDeclaredSymbol(owner, token);
            if (target is not null)
            {
                CheckPlaces(target);
            }
        }

        var filters = RowFilterCalls.Read(project, tree, token).ToEquatable();
        if (_mappers.Count + _types.Count + _decorators.Count + _problems.Count + filters.Count == 0)
        {
            return null;
        }

        return new(
            _mappers.ToEquatable(),
            _types.ToEquatable(),
            _entities.ToEquatable(),
            _decorators.ToEquatable(),
            _problems.ToEquatable()
        )
        {
            RowFilters = filters,
        };
    }

    private void ReadInterface(INamedTypeSymbol type)
    {
        if (MarkOf(type, "MapperGen.MapperAttribute") is not null)
        {
            _mappers.Add(new MapperReader(project, type, xml).Read());
            return;
        }

        if (new DecoratorReader(project, type).Read() is not { } service)
        {
            return;
        }

        _problems.AddRange(service.Problems);
        if (service.Decorator is not null)
        {
            _decorators.Add(service.Decorator);
        }
    }

    private void ReadMappedType(INamedTypeSymbol type)
    {
        if (MarkOf(type, "MapperGen.TableNameAttribute") is null && MarkOf(type, "MapperGen.ProjectionAttribute") is null)
        {
            return;
        }

        var reading = TypeReader.Read(project, type, asEntity: false, Position.Of(type));
        _types.Add(reading);
        if (reading is { IsEntity: true, Type: not null })
        {
            _entities.Add(EntityUse.Of(project, type, usedAt: null));
        }
    }

    private void CheckPlaces(ISymbol target)
    {
        foreach (var name in PlacedAttributes)
        {
            if (MarkOf(target, name) is { } attribute && AttributePlaces.Check(target, attribute) is { } problem)
            {
                _problems.Add(problem);
            }
        }
    }

    // Of a type in several parts, the file that has the attribute reads it.
    private AttributeData? MarkOf(ISymbol symbol, string attribute) =>
        symbol
            .GetAttributes()
            .FirstOrDefault(mark => mark.AttributeClass.Is(attribute) && mark.ApplicationSyntaxReference?.SyntaxTree == tree);
}
