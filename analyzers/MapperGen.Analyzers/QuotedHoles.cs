using System.Text;
using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Reading;
using MapperGen.Lexing;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace MapperGen.Analyzers;

/// <summary>Finds a bound hole of interpolated SQL that stands inside quotes.</summary>
internal static class QuotedHoles
{
    public static void Check(IInterpolatedStringHandlerCreationOperation creation, Reporter reporter)
    {
        if (!creation.Type.Is("MapperGen.SqlText"))
        {
            return;
        }

        var (sql, holes) = (new StringBuilder(), new List<(int Offset, SyntaxNode Syntax)>());
        foreach (var part in PartsOf(creation.Content))
        {
            var value = (part as IInterpolatedStringAppendOperation)?.AppendCall is IInvocationOperation { Arguments: [var first, ..] } ? first.Value : null;
            var isLiteral = part.Kind == OperationKind.InterpolatedStringAppendLiteral;
            if (!isLiteral && value?.Type is { } type && !type.Is("MapperGen.RawSql") && !type.Is("MapperGen.SqlName") && !type.Is("MapperGen.SqlText"))
            {
                holes.Add((sql.Length, part.Syntax.FirstAncestorOrSelf<InterpolationSyntax>() ?? part.Syntax));
            }

            sql.Append(isLiteral ? value.Text() : "?");
        }

        var readings = holes.Count == 0 ? [] : AnyDatabase.Readings(sql.ToString()).ToList();
        foreach (var (offset, syntax) in holes.Where(hole => readings.Count > 0 && readings.TrueForAll(tokens => IsQuoted(tokens, hole.Offset))))
        {
            reporter.Report(Rules.QuotedHole, syntax.GetLocation(), Unquoted(syntax, readings[0], offset)?.ToProperties(), syntax.ToString());
        }
    }

    private static IEnumerable<IOperation> PartsOf(IOperation content) => content is IInterpolatedStringOperation text ? text.Parts : content.ChildOperations.SelectMany(PartsOf);

    private static bool IsQuoted(SqlTokens tokens, int offset) =>
        tokens.Any(0, tokens.Count, place => tokens[place] is { Kind: SqlTokenKind.Text or SqlTokenKind.QuotedName } token && token.Start < offset && offset < token.End);

    // With a word before it, as in INTERVAL '1', the text is a literal of another type.
    private static Fix? Unquoted(SyntaxNode hole, SqlTokens tokens, int offset) =>
        tokens.Any(0, tokens.Count, place => tokens[place].Start == offset - 1 && tokens[place].Text == "'?'" && (tokens[place - 1].Kind == SqlTokenKind.Symbol || tokens[place - 1].Is("LIKE")))
            ? Fix.Of("Remove the quotes", Position.Of(hole) with { Span = new(hole.SpanStart - 1, 0) }, $"'{hole}'", hole.ToString())
            : null;
}
