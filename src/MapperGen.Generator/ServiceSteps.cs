using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Emit;
using MapperGen.Generator.Model;
using MapperGen.Generator.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace MapperGen.Generator;

/// <summary>The generator's steps for the attributes on services.</summary>
internal static class ServiceSteps
{
    /// <summary>Writes a decorator for each marked interface, and gives them for the registry.</summary>
    public static IncrementalValueProvider<EquatableArray<(string Service, string Class)>> Register(IncrementalGeneratorInitializationContext context)
    {
        // By syntax and not by attribute, because an interface can inherit its marks.
        var readings = context.SyntaxProvider.CreateSyntaxProvider(
                static (node, _) => node is InterfaceDeclarationSyntax { Identifier.IsMissing: false } face && MayBeService(face),
                static (target, token) => target.SemanticModel.GetDeclaredSymbol((InterfaceDeclarationSyntax)target.Node, token) is { } service
                    ? new DecoratorReader(new Project(target.SemanticModel.Compilation), service).Read()
                    : null)
            .Where(static reading => reading is not null).Collect();
        var decorators = readings.SelectMany(static (all, _) => all.Select(reading => reading!.Decorator).OfType<DecoratorModel>().Distinct()).WithTrackingName("Decorators");
        context.RegisterSourceOutput(decorators, static (output, decorator) => output.AddSource(decorator.FileName, DecoratorEmitter.Write(decorator)));

        Report(context, readings.SelectMany(static (all, _) => all.SelectMany(reading => reading!.Problems).Distinct()));
        foreach (var attribute in (string[])[SourceReader.Transactional, SourceReader.DataSource, "MapperGen.ShardKeyAttribute"])
        {
            Report(context, context.SyntaxProvider
                .ForAttributeWithMetadataName(attribute, static (_, _) => true, static (target, _) => AttributePlaces.Check(target.TargetSymbol, target.Attributes[0]))
                .Where(static problem => problem is not null)!);
        }

        return decorators.Collect().Select(static (all, _) => all.Select(decorator => (decorator.TypeName, decorator.ClassName)).OrderBy(pair => pair.TypeName, StringComparer.Ordinal).ToEquatable());
    }

    private static bool MayBeService(InterfaceDeclarationSyntax face) =>
        !face.AttributeLists.SelectMany(list => list.Attributes).Any(attribute => attribute.Name is IdentifierNameSyntax { Identifier.Text: "Mapper" })
        && (face.BaseList is not null || face.AttributeLists.Count > 0 || face.Members.Any(member => member.AttributeLists.Count > 0));

    private static void Report(IncrementalGeneratorInitializationContext context, IncrementalValuesProvider<Problem> problems) =>
        context.RegisterSourceOutput(problems.Combine(context.CompilationProvider), static (output, all) => output.ReportDiagnostic(all.Left.ToDiagnostic(all.Right, lowers: false)));
}
