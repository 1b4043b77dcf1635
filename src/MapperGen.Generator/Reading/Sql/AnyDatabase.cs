using System.Text.RegularExpressions;
using MapperGen.Sql.Syntax;

namespace MapperGen.Generator.Reading;

/// <summary>Reads SQL whose database is not known, by the rules of the database to which it makes the most sense.</summary>
internal static class AnyDatabase
{
    private static readonly SqlSyntax[] Syntaxes =
    [
        SqlSyntax.PostgreSql | SqlSyntax.Placeholders,
        SqlSyntax.MySql | SqlSyntax.Placeholders,
        SqlSyntax.Sqlite | SqlSyntax.Placeholders,
        SqlSyntax.SqlServer | SqlSyntax.Placeholders,
        SqlSyntax.Oracle | SqlSyntax.Placeholders,
    ];

    /// <summary>What may stand before a piece of SQL between two tags, so that the piece can be parsed.</summary>
    private static readonly string[] Frames = ["", "SELECT ", "SELECT 1 FROM t ", "SELECT 1 WHERE 1 = 1 ", "UPDATE t SET "];

    private static readonly Regex JsonOperator = new("#>|#-(?!-)");
    private static readonly Regex HashAtLineStart = new(@"(?m)^\s*#(?!\{)");

    /// <summary>The tree of a whole statement, by the first grammar that understands it.</summary>
    public static SqlScript Parse(string sql, string? databaseId)
    {
        if (SyntaxOf(databaseId) is { } known)
        {
            return SqlScript.Parse(sql, known | SqlSyntax.Placeholders);
        }

        var attempts = new List<SqlScript>();
        foreach (var syntax in CandidatesFor(sql))
        {
            var script = SqlScript.Parse(sql, syntax);
            if (script.IsUnderstood && QuotedPlaceholders(script.Tokens) == 0)
            {
                return script;
            }

            attempts.Add(script);
        }

        return attempts
            .OrderBy(script => !IsClosed(script.Tokens))
            .ThenBy(script => QuotedPlaceholders(script.Tokens))
            .ThenBy(script => script.Problems.Count)
            .First();
    }

    /// <summary>The tokens of a piece of SQL. If its quotes close under no syntax, they end in an unclosed one.</summary>
    public static SqlTokens Lex(string sql)
    {
        if (!MayDisagreeOn(sql))
        {
            return SqlLexer.Lex(sql, Syntaxes[0]);
        }

        var readings = CandidatesFor(sql).Select(syntax => (Syntax: syntax, Tokens: SqlLexer.Lex(sql, syntax))).ToList();
        var closed = readings.FindAll(reading => IsClosed(reading.Tokens));
        if (closed.Count == 0)
        {
            return readings[0].Tokens;
        }

        // Only the placeholders depend on the choice.
        var placeholders = PlaceholdersOf(closed[0].Tokens);
        if (closed.TrueForAll(reading => PlaceholdersOf(reading.Tokens).SequenceEqual(placeholders)))
        {
            return closed[0].Tokens;
        }

        // Where both make sense, a # that begins a line is a comment. Any other placeholder is more likely meant than not.
        var prefersComment = HashAtLineStart.IsMatch(sql);
        return closed
            .OrderBy(reading => QuotedPlaceholders(reading.Tokens))
            .ThenBy(reading => FewestProblems(sql, reading.Syntax))
            .ThenByDescending(reading => prefersComment ? 0 : PlaceholdersOf(reading.Tokens).Count)
            .First()
            .Tokens;
    }

    /// <summary>The tokens under each syntax in which every quote closes.</summary>
    public static IEnumerable<SqlTokens> Readings(string sql) => Syntaxes.Select(syntax => SqlLexer.Lex(sql, syntax)).Where(IsClosed);

    private static SqlSyntax? SyntaxOf(string? databaseId) =>
        (databaseId is null ? null : DatabaseIds.Normal(databaseId)) switch
        {
            "postgresql" => SqlSyntax.PostgreSql,
            "mysql" => SqlSyntax.MySql,
            "sqlite" => SqlSyntax.Sqlite,
            "sqlserver" => SqlSyntax.SqlServer,
            "oracle" => SqlSyntax.Oracle,
            _ => null,
        };

    // To MySQL a # begins a comment, and a text makes sense more easily the less is left of it.
    private static IEnumerable<SqlSyntax> CandidatesFor(string sql)
    {
        if (HashAtLineStart.IsMatch(sql) && !JsonOperator.IsMatch(sql))
        {
            return Syntaxes.OrderBy(syntax => !syntax.HasFlag(SqlSyntax.HashComments));
        }

        return JsonOperator.IsMatch(sql) ? Syntaxes.Where(syntax => !syntax.HasFlag(SqlSyntax.HashComments)) : Syntaxes;
    }

    /// <summary>False if the text has nothing that the syntaxes treat differently, which is true of most.</summary>
    private static bool MayDisagreeOn(string sql)
    {
        for (var at = 0; at < sql.Length; at++)
        {
            var next = at + 1 < sql.Length ? sql[at + 1] : ' ';
            var isDisputed = sql[at] switch
            {
                '\\' or '[' => true,
                '#' or '$' => next != '{',
                '-' => next == '-',
                '/' => next == '*',
                'E' or 'e' or 'Q' or 'q' => next == '\'',
                _ => false,
            };
            if (isDisputed)
            {
                return true;
            }
        }

        return false;
    }

    private static bool IsClosed(SqlTokens tokens) => tokens[tokens.Count - 1].Kind != SqlTokenKind.Unclosed;

    private static List<int> PlaceholdersOf(SqlTokens tokens) =>
        [.. tokens.Where(token => token.Kind == SqlTokenKind.Placeholder).Select(token => token.Start)];

    /// <summary>A placeholder inside quotes is seldom meant, and so is a sign that the quotes were paired wrongly.</summary>
    private static int QuotedPlaceholders(SqlTokens tokens)
    {
        // Dollar quotes cannot be paired wrongly.
        var quoted = tokens.Where(token => token.Kind is SqlTokenKind.Text or SqlTokenKind.QuotedName && token.Text[0] != '$');
        return quoted.Count(token => token.Text.Contains("#{") || token.Text.Contains("${"));
    }

    // The next piece may bring what is missing at the end.
    private static int FewestProblems(string piece, SqlSyntax syntax) =>
        Frames
            .Select(frame => SqlScript.Parse(frame + piece, syntax))
            .Min(script => script.Problems.Count(problem => problem.Token < script.Tokens.Count));
}
