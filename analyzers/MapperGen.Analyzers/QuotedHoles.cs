using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Reading;
using MapperGen.Sql.Syntax;
using Microsoft.CodeAnalysis;

namespace MapperGen.Analyzers;

/// <summary>Finds a bound hole of interpolated SQL that stands inside quotes.</summary>
internal static class QuotedHoles
{
    public static void Check(InterpolatedSql sql, Reporter reporter)
    {
        // A hole counts only if it is in quotes by every database's rules.
        var readings = sql.Values.Count == 0 ? [] : AnyDatabase.Readings(sql.Text).ToList();
        foreach (var (offset, syntax, _) in sql.Values)
        {
            if (readings.Count > 0 && readings.TrueForAll(tokens => IsQuoted(tokens, offset)))
            {
                var fix = Unquoted(syntax, readings[0], offset);
                reporter.Report(Rules.QuotedHole, syntax.GetLocation(), fix?.ToProperties(), syntax.ToString());
            }
        }
    }

    private static bool IsQuoted(SqlTokens tokens, int offset) =>
        tokens.Any(0, tokens.Count, place =>
            tokens[place] is { Kind: SqlTokenKind.Text or SqlTokenKind.QuotedName } token && token.Start < offset && offset < token.End
        );

    // With a word before it, as in INTERVAL '1', the text is a literal of another type.
    private static Fix? Unquoted(SyntaxNode hole, SqlTokens tokens, int offset) =>
        tokens.Any(0, tokens.Count, place =>
            tokens[place].Start == offset - 1
            && tokens[place].Text == $"'{InterpolatedSql.Bound}'"
            && (tokens[place - 1].Kind == SqlTokenKind.Symbol || tokens[place - 1].Is("LIKE"))
        )
            ? Fix.Of("Remove the quotes", Position.Of(hole) with { Span = new(hole.SpanStart - 1, 0) }, $"'{hole}'", hole.ToString())
            : null;
}
