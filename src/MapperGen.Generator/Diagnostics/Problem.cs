using System.Globalization;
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

    /// <summary>Whether it spoils only one statement of a mapper file, so that the project may take it as a warning.</summary>
    public bool CanBeLowered { get; init; }

    public string Message => string.Format(CultureInfo.InvariantCulture, Rules.ById(Id).MessageFormat.ToString(CultureInfo.InvariantCulture), [.. Arguments]);

    public Diagnostic ToDiagnostic(Compilation compilation, bool lowers) => Diagnostic.Create(
        Rules.ById(Id),
        Position?.ToLocation(compilation),
        lowers && CanBeLowered && IsError ? DiagnosticSeverity.Warning : Rules.ById(Id).DefaultSeverity,
        additionalLocations: null,
        properties: null,
        [.. Arguments]);
}

/// <summary>A span of C#, or a <paramref name="Start"/> in a mapper file.</summary>
internal sealed record Position(string Path, TextSpan Span, LinePosition? Start = null)
{
    /// <summary>Null for a symbol from another assembly.</summary>
    public static Position? Of(ISymbol symbol) => symbol.Locations.FirstOrDefault() is { SourceTree: { } tree } location ? new(tree.FilePath, location.SourceSpan) : null;

    public static Position Of(Spot spot) => new(spot.Path, default, new LinePosition(Math.Max(0, spot.Line - 1), Math.Max(0, spot.Column - 1)));

    // A location within its tree is what lets #pragma and .editorconfig apply.
    public Location? ToLocation(Compilation compilation) => Start is { } start
        ? Location.Create(Path, Span, new LinePositionSpan(start, start))
        : compilation.SyntaxTrees.FirstOrDefault(tree => tree.FilePath == Path && Span.End <= tree.Length)?.GetLocation(Span);
}
