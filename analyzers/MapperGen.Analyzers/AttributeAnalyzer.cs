using System.Collections.Immutable;
using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;

namespace MapperGen.Analyzers;

/// <summary>
/// Finds one of MapperGen's attributes in a place that the generator never reads. The generator checks the members of mapped types.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class AttributeAnalyzer : DiagnosticAnalyzer
{
    private const string OnlyMapperMethods = "only a mapper's method without a body is generated. Put it on such a method";

    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = [Rules.MisplacedAttribute];

    public override void Initialize(AnalysisContext context)
    {
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.EnableConcurrentExecution();

        // By syntax, since an attribute on a lambda is no operation.
        context.RegisterSyntaxNodeAction(Check, SyntaxKind.Attribute);
    }

    private static void Check(SyntaxNodeAnalysisContext found)
    {
        var attribute = (AttributeSyntax)found.Node;
        var model = found.SemanticModel;
        var type = model.GetTypeInfo(attribute, found.CancellationToken).Type;
        if (type is null || !type.IsOurs() || TargetOf(attribute, model) is not { } target)
        {
            return;
        }

        var name = type.Name.Replace("Attribute", "");
        var fault = name switch
        {
            "TableId" or "TableField" or "OrderBy" or "TableLogic" or "TenantId" or "Version" or "Nested" => FaultOfMemberMark(target),
            "ShardKey" when target is not IParameterSymbol { ContainingSymbol: IMethodSymbol { MethodKind: not MethodKind.Constructor } } =>
                FaultOfMemberMark(target),
            "EnumValue" when target.ContainingType?.TypeKind != TypeKind.Enum =>
                "only a member of an enum has a stored value. Put it there",
            "Param" when !IsGenerated(target.ContainingSymbol) =>
                "only SQL uses that name. Put it on a parameter of a mapper's method without a body",
            "Select" or "Insert" or "Update" or "Delete" => FaultOfStatement(target, found.Compilation),
            "MapKey" => FaultOfMapKey(target),
            "Cache" or "SkipInterceptors" => FaultOfHandling(target, found.Compilation),
            "MapperConverter" => FaultOfConverter(attribute, model),
            _ => null,
        };
        if (fault is not null)
        {
            new Reporter(found.Options, found.ReportDiagnostic).Report(Rules.MisplacedAttribute, attribute, name, target.Name, fault);
        }
    }

    /// <summary>Null for a record's property or field that is marked from its parameter, which the generator checks.</summary>
    private static ISymbol? TargetOf(AttributeSyntax attribute, SemanticModel model)
    {
        var list = attribute.Parent as AttributeListSyntax;
        return list?.Parent switch
        {
            null => null,
            CompilationUnitSyntax => model.Compilation.Assembly,
            ParameterSyntax when list.Target?.Identifier.ValueText is "property" or "field" => null,
            BaseFieldDeclarationSyntax field => model.GetDeclaredSymbol(field.Declaration.Variables[0]),
            AnonymousFunctionExpressionSyntax lambda => model.GetSymbolInfo(lambda).Symbol,
            var declaration => model.GetDeclaredSymbol(declaration),
        };
    }

    private static bool IsGenerated(ISymbol? symbol) =>
        symbol is IMethodSymbol { IsAbstract: true, MethodKind: MethodKind.Ordinary, ContainingType.TypeKind: TypeKind.Interface };

    private static string? FaultOfMemberMark(ISymbol target)
    {
        if (target is not IParameterSymbol parameter)
        {
            return target.ContainingType?.TypeKind == TypeKind.Enum ? "a member of an enum has no column. Mark the entity's member" : null;
        }

        if (parameter.ContainingSymbol is not IMethodSymbol { MethodKind: MethodKind.Constructor })
        {
            return "a method's parameter has no column. Mark the entity's member";
        }

        var hasMember = parameter
            .ContainingType.GetMembers()
            .Where(member => member is IPropertySymbol or IFieldSymbol)
            .Any(member => string.Equals(member.Name, parameter.Name, StringComparison.OrdinalIgnoreCase));
        return hasMember ? null : "the type declares no member of that name. Mark the member where it is declared";
    }

    private static string? FaultOfStatement(ISymbol target, Compilation compilation)
    {
        if (!IsGenerated(target))
        {
            return OnlyMapperMethods;
        }

        return IsService(target.ContainingType, compilation)
            ? "no mapper has this method, so only your own class implements it. Mark the interface [Mapper]"
            : null;
    }

    private static string? FaultOfMapKey(ISymbol target)
    {
        if (!IsGenerated(target))
        {
            return OnlyMapperMethods;
        }

        var returned = ((IMethodSymbol)target).ReturnType;
        var result = returned.IsTask() && returned is INamedTypeSymbol { TypeArguments: [var awaited] } ? awaited : returned;
        return result.IsUnresolved() || result.EntryTypes() is not null
            ? null
            : "the method returns no dictionary. Return one, or remove it";
    }

    private static string? FaultOfHandling(ISymbol target, Compilation compilation)
    {
        if (target is IMethodSymbol && !IsGenerated(target))
        {
            return OnlyMapperMethods;
        }

        var face = target as INamedTypeSymbol ?? target.ContainingType;
        return IsService(face, compilation)
            ? "only a mapper's statements have it, and this is a service's interface. Put it on the mapper"
            : null;
    }

    // An interface that nothing here implements may be for another project's mappers.
    private static bool IsService(INamedTypeSymbol face, Compilation compilation)
    {
        if (IsMapper(face))
        {
            return false;
        }

        var heirs = compilation
            .GetSymbolsWithName(_ => true, SymbolFilter.Type)
            .OfType<INamedTypeSymbol>()
            .Where(type => type.AllInterfaces.Any(parent => parent.OriginalDefinition.SameAs(face)))
            .ToList();
        return heirs.Exists(type => type.TypeKind != TypeKind.Interface) && !heirs.Exists(IsMapper);
    }

    private static bool IsMapper(INamedTypeSymbol type) => type.Attribute("MapperGen.MapperAttribute") is not null;

    private static string? FaultOfConverter(AttributeSyntax attribute, SemanticModel model)
    {
        var converter = attribute.ArgumentList?.Arguments is [{ Expression: TypeOfExpressionSyntax named }]
            ? model.GetTypeInfo(named.Type).Type
            : null;
        if (converter is null || converter.IsUnresolved() || ValueReader.Conversions(converter).Any())
        {
            return null;
        }

        return $"{converter.Display()} converts nothing. Name a class that implements IValueConverter<TModel, TColumn>";
    }
}
