using MapperGen.Generator.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace MapperGen.Generator.Diagnostics;

/// <summary>A diagnostic as a value. A real one would keep its syntax tree alive in the compiler's cache.</summary>
internal sealed record Problem(string Id, Position? Position, EquatableArray<string> Arguments)
{
    public Problem(DiagnosticDescriptor rule, Position? position, params string[] arguments)
        : this(rule.Id, position, new EquatableArray<string>(arguments))
    {
    }

    public bool IsError => Rules.ById(Id).DefaultSeverity == DiagnosticSeverity.Error;

    // A location within its tree is what lets #pragma and .editorconfig apply.
    public Diagnostic ToDiagnostic(Compilation compilation) => Diagnostic.Create(
        Rules.ById(Id),
        compilation.SyntaxTrees.FirstOrDefault(tree => tree.FilePath == Position?.Path && Position.Span.End <= tree.Length)?.GetLocation(Position!.Span),
        [.. Arguments]);
}

internal sealed record Position(string Path, TextSpan Span)
{
    /// <summary>Null for a symbol from another assembly.</summary>
    public static Position? Of(ISymbol symbol) => Of(symbol.Locations.FirstOrDefault());

    public static Position? Of(Location? location) => location?.SourceTree is { } tree ? new(tree.FilePath, location.SourceSpan) : null;
}
