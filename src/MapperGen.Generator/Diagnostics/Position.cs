using System.Runtime.CompilerServices;
using MapperGen.Generator.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace MapperGen.Generator.Diagnostics;

/// <summary>A span of C#, or the <paramref name="Lines"/> of another file.</summary>
internal sealed record Position(string Path, TextSpan Span, LinePositionSpan? Lines = null)
{
    private static readonly ConditionalWeakTable<Compilation, ILookup<string, SyntaxTree>> Trees = new();

    /// <summary>Null for a symbol from another assembly.</summary>
    public static Position? Of(ISymbol symbol) =>
        symbol.Locations.FirstOrDefault() is { SourceTree: { } tree } location ? new(tree.FilePath, location.SourceSpan) : null;

    public static Position Of(SyntaxNode node) => new(node.SyntaxTree.FilePath, node.Span);

    public static Position Of(Spot spot, int length = 0) => Of(spot, spot with { Column = spot.Column + length }, literal: null)!;

    /// <summary>Spots without a path are in the SQL of <paramref name="literal"/>. Null if that is in another assembly.</summary>
    public static Position? Of(Spot start, Spot end, SqlLiteral? literal)
    {
        if (start.Path.Length == 0 && literal is not null)
        {
            return literal.Locate(start, end);
        }

        var from = LineOf(start);
        var to = LineOf(end);

        // Through an <include>, the end can lie in another file, or before the start.
        var isInOrder = end.Path == start.Path && to > from;
        return new(start.Path, default, new LinePositionSpan(from, isInOrder ? to : from));
    }

    public Location? ToLocation(Compilation compilation)
    {
        if (Lines is { } lines)
        {
            return Location.Create(Path, Span, lines);
        }

        // A location within its tree is what lets #pragma and .editorconfig apply.
        var treesByPath = Trees.GetValue(compilation, static all => all.SyntaxTrees.ToLookup(tree => tree.FilePath));
        return treesByPath[Path].FirstOrDefault(tree => Span.End <= tree.Length)?.GetLocation(Span);
    }

    private static LinePosition LineOf(Spot spot) => new(Math.Max(0, spot.Line - 1), Math.Max(0, spot.Column - 1));
}
