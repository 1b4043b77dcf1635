using MapperGen.Generator.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace MapperGen.Generator.Reading;

/// <summary>An entity that the project gives a <c>UseFilter</c>.</summary>
internal sealed record RowFilter(string Entity, string Table)
{
    public static RowFilter Of(RowFacts entity) => new(entity.Name, entity.Table);
}

/// <summary>Finds the calls of <c>MapperOptions.UseFilter</c> in a C# file.</summary>
internal static class RowFilterCalls
{
    private const string Method = "UseFilter";

    public static bool MayBeIn(string text) => text.Contains(Method);

    public static IEnumerable<RowFilter> Read(Project project, SyntaxTree tree, CancellationToken token)
    {
        if (!MayBeIn(tree.GetText(token).ToString()))
        {
            return [];
        }

        var model = project.Compilation.GetSemanticModel(tree);
        return tree.GetRoot(token)
            .DescendantNodes()
            .OfType<SimpleNameSyntax>()
            .Where(name => name.Identifier.ValueText == Method)
            .Select(name => EntityOf(model.GetSymbolInfo(name, token)))
            .OfType<INamedTypeSymbol>()
            .Select(entity => RowFilter.Of(project.FactsOf(entity)));
    }

    private static ITypeSymbol? EntityOf(SymbolInfo call)
    {
        // Before the columns are generated, a filter's lambda may not bind, which leaves the method a mere candidate.
        var symbol = call.Symbol ?? call.CandidateSymbols.FirstOrDefault();
        if (symbol is not IMethodSymbol { TypeArguments: [var entity] } || !symbol.ContainingType.Is("MapperGen.MapperOptions"))
        {
            return null;
        }

        return entity.IsUnresolved() ? null : entity;
    }
}
