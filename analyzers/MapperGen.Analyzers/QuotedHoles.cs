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
        if (sql.Values.Count == 0)
        {
            return;
        }

        // A hole counts only if it is in quotes by every database's rules.
        var readings = AnyDatabase.Readings(sql.Text).ToList();
        foreach (var (offset, syntax, _) in sql.Values)
        {
            if (readings.Count > 0 && readings.TrueForAll(tokens => IsQuoted(tokens, offset)))
            {
                var fix = RemoveQuotes(syntax, readings[0], offset);
                reporter.Report(Rules.QuotedHole, syntax.GetLocation(), fix?.ToProperties(), syntax.ToString());
            }
        }
    }

    private static bool IsQuoted(SqlTokens tokens, int offset) => tokens.Any(0, tokens.Count, place => Encloses(tokens[place], offset));

    private static bool Encloses(SqlToken token, int offset) =>
        token.Kind is SqlTokenKind.Text or SqlTokenKind.QuotedName && token.Start < offset && offset < token.End;

    /// <summary>Null unless the quotes can go without changing what is meant.</summary>
    private static Fix? RemoveQuotes(SyntaxNode hole, SqlTokens tokens, int offset)
    {
        if (!tokens.Any(0, tokens.Count, place => IsOnlyTheHole(tokens[place], offset) && MayPrecedeParameter(tokens[place - 1])))
        {
            return null;
        }

        var openingQuote = Position.Of(hole) with { Span = new(hole.SpanStart - 1, 0) };
        return Fix.Of("Remove the quotes", openingQuote, $"'{hole}'", hole.ToString());
    }

    private static bool IsOnlyTheHole(SqlToken token, int offset) =>
        token.Start == offset - 1 && token.Text == $"'{InterpolatedSql.Bound}'";

    // After another word, as in INTERVAL '1', the text may be a literal of another type.
    private static bool MayPrecedeParameter(SqlToken token) => token.Kind == SqlTokenKind.Symbol || token.Is("LIKE");
}
