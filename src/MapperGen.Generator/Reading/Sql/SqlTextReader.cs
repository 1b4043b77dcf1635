using System.Text.RegularExpressions;
using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Model;
using MapperGen.Sql.Syntax;

namespace MapperGen.Generator.Reading;

/// <summary>Cuts a run of SQL into text and placeholders.</summary>
internal sealed class SqlTextReader(StatementScope scope)
{
    private static readonly Regex JdbcCall = new(
        @"^\s*\{\s*call\s+(?<name>[^\s(){}]+)\s*(\((?<arguments>.*)\))?\s*\}\s*$",
        RegexOptions.IgnoreCase | RegexOptions.Singleline
    );

    private readonly PlaceholderReader _placeholders = new(scope);

    public List<SqlPart> Read(XmlText text)
    {
        if (text.Value.TrimStart() is ['{', ..] && JdbcCall.Match(text.Value) is { Success: true } call)
        {
            return ReadCall(text, call);
        }

        var tokens = AnyDatabase.Lex(text.Value);
        if (Fault(text.Value, tokens) is var (start, end, fault))
        {
            scope.Mapper.Report(Rules.MalformedSql, scope.Locate(text, start, end - start), scope.Name, fault);
            return [];
        }

        Learn(tokens);
        var parts = Cut(WithoutJdbcEscapes(text, tokens), tokens);
        RefuseAtParameters(tokens, text);
        return parts;
    }

    public static Spot? OriginOf(Spot spot) => spot.Path.Length > 0 ? spot : null;

    private static (int Start, int End, string Fault)? Fault(string sql, SqlTokens tokens)
    {
        if (tokens[tokens.Count - 1] is { Kind: SqlTokenKind.Unclosed } open)
        {
            return (open.Start, sql.TrimEnd().Length, "has a quote, a comment or a placeholder that is never closed. Close it");
        }

        var nul = sql.IndexOf('\0');
        if (nul >= 0)
        {
            return (nul, nul + 1, "holds a NUL character. Remove it");
        }

        if (tokens[0].Is("{") && tokens[1].Is("?"))
        {
            return (tokens[0].Start, tokens[1].End, "calls a function in JDBC's syntax. Write select name(...)");
        }

        return null;
    }

    /// <summary>JDBC has <c>??</c> for the <c>?</c> in PostgreSQL's operators. A space takes the spare one's place, so that no position moves.</summary>
    private static XmlText WithoutJdbcEscapes(XmlText text, SqlTokens tokens)
    {
        if (!text.Value.Contains("??"))
        {
            return text;
        }

        var characters = text.Value.ToCharArray();
        for (var index = 0; index < tokens.Count; index++)
        {
            var first = tokens[index];
            if (first.Is("?") && tokens[index + 1].Is("?") && tokens[index + 1].Start == first.End)
            {
                // The space must not split the operator, which may be @? as well as ?| or ?&.
                var endsOperator = tokens[index - 1].Is("@") && tokens[index - 1].End == first.Start;
                characters[endsOperator ? first.End : first.Start] = ' ';
                index++;
            }
        }

        return text with
        {
            Value = new string(characters),
        };
    }

    // Elsewhere, as after ORDER BY or in a list, the text may be SQL, and binding it would change the statement's meaning.
    private static bool StandsForValue(SqlTokens tokens, int index)
    {
        var before = tokens[index - 1];
        var after = tokens[index + 1];
        var followsOperator = before.IsComparison || before.IsAny("LIKE", "ILIKE", "BETWEEN", "LIMIT", "OFFSET");
        var isPartOfName =
            after.Start == tokens[index].End && (after.IsName || after.IsAny(".", "(") || after.Kind == SqlTokenKind.Placeholder);
        return followsOperator && !isPartOfName;
    }

    private static void AddText(List<SqlPart> parts, XmlText text)
    {
        if (text.Value is { Length: > 0 } sql)
        {
            parts.Add(
                new TextPart(text.Spot.Path.Length > 0 ? WithoutIndentation(sql) : sql)
                {
                    Origin = OriginOf(text.SpotAt(sql.Length - sql.TrimStart().Length)),
                    Written = new([text]),
                }
            );
        }
    }

    private static string WithoutIndentation(string text)
    {
        // Line breaks stay wherever a comment or a quote may depend on them, and wherever databases disagree about quotes.
        var hasDisputedQuotes =
            text.Contains("q'")
            || text.Contains("Q'")
            || text.IndexOf("/*", StringComparison.Ordinal) != text.LastIndexOf("/*", StringComparison.Ordinal);
        if (hasDisputedQuotes || text.Contains("--") || text.IndexOfAny(['#', '$', '\\']) >= 0)
        {
            return Regex.Replace(text, @"^\s*\n\s*|\n\s*$", "\n");
        }

        if (text.IndexOfAny(['\'', '"', '`', '[', '/']) < 0)
        {
            return WithSingleSpaces(text);
        }

        return Regex.Replace(text, @"'[^']*'|""[^""]*""|`[^`]*`|\[[^\]]*\]|/\*[\s\S]*?\*/|\s+", match =>
            char.IsWhiteSpace(match.Value[0]) ? " " : match.Value
        );
    }

    private static string WithSingleSpaces(string text)
    {
        var words = text.Split(default(char[]), StringSplitOptions.RemoveEmptyEntries);
        if (words.Length == 0)
        {
            return " ";
        }

        var before = char.IsWhiteSpace(text[0]) ? " " : "";
        var after = char.IsWhiteSpace(text[text.Length - 1]) ? " " : "";
        return before + string.Join(" ", words) + after;
    }

    private List<SqlPart> ReadCall(XmlText text, Match call)
    {
        scope.Verb ??= "call";
        var name = call.Groups["name"];
        var arguments = call.Groups["arguments"];
        return
        [
            new CallStartPart(name.Value) { Written = new([text.Slice(name.Index, name.Length) with { Value = $"CALL {name.Value}(" }]) },
            .. Read(text.Slice(arguments.Index, arguments.Length)),
            new CallEndPart { Written = new([new XmlText(")", text.SpotAt(text.Value.Length - 1))]) },
        ];
    }

    private List<SqlPart> Cut(XmlText text, SqlTokens tokens)
    {
        var parts = new List<SqlPart>();
        var cutter = new TextCutter(text);
        for (var index = 0; index < tokens.Count; index++)
        {
            var token = tokens[index];
            if (token.Kind is SqlTokenKind.Text or SqlTokenKind.QuotedName)
            {
                Inspect(token, text);
            }
            else if (token.Kind == SqlTokenKind.Placeholder)
            {
                AddText(parts, cutter.TakeUntil(token.Start));
                var placeholder = cutter.TakeUntil(token.End);
                var standsForValue = token.IsSplice && StandsForValue(tokens, index);
                if (_placeholders.Read(placeholder, followsIn: tokens[index - 1].Is("IN"), standsForValue) is { } part)
                {
                    parts.Add(part with { Origin = OriginOf(placeholder.Spot), Written = new([placeholder]) });
                }
            }
        }

        // A closing comment would swallow the next piece.
        var afterLastToken = text.Value.Substring(tokens.Count == 0 ? 0 : tokens[tokens.Count - 1].End);
        var endsInComment = afterLastToken.Contains("--") || afterLastToken.Contains("#");
        var rest = cutter.TakeRest();
        AddText(parts, endsInComment ? rest with { Value = rest.Value + "\n" } : rest);
        return parts;
    }

    // A piece between two tags has no syntax tree, so these are hints, which only choose how the result is read.
    private void Learn(SqlTokens tokens)
    {
        scope.Verb ??= tokens.Count > 0 ? tokens[0].Text.ToLowerInvariant() : null;
        scope.HasReturning |= tokens.Any(0, tokens.Count, index =>
            tokens[index].Depth <= 0
            && (
                tokens[index].Is("RETURNING")
                || (tokens[index].Is("OUTPUT") && tokens[index + 1].IsAny("INSERTED", "DELETED"))
                || (tokens[index].Is(";") && tokens[index + 1].Is("SELECT"))
            )
        );
    }

    private void Inspect(SqlToken quoted, XmlText text)
    {
        if (Regex.IsMatch(quoted.Name, @"^\w+(\.\w+)+$"))
        {
            scope.DottedNames.Add(quoted.Name);
        }

        var isMeant = (Match match) => text.Spot.Path.Length > 0 || scope.Arguments.Declares(match.Groups[1].Value);
        if (Regex.Matches(quoted.Text, @"(?<!\\)[#$]\{\s*(\w+)[^}]*\}").Cast<Match>().FirstOrDefault(isMeant) is { } placeholder)
        {
            var isAlone = quoted.Kind == SqlTokenKind.Text && quoted.Name == placeholder.Value;
            var fix = isAlone
                ? Fix.Of(
                    "Bind it, without the quotes",
                    scope.Locate(text, quoted.Start, 1),
                    quoted.Text,
                    "#" + placeholder.Value.Substring(1)
                )
                : null;
            scope.Mapper.Report(
                new Problem(
                    Rules.QuotedPlaceholder,
                    scope.Locate(text, quoted.Start + placeholder.Index, placeholder.Length),
                    placeholder.Value
                )
                {
                    Fix = fix,
                }
            );
        }
    }

    private void RefuseAtParameters(SqlTokens tokens, XmlText text)
    {
        // In a mapper file, @name is the database's own variable, as it is in MyBatis.
        if (text.Spot.Path.Length > 0 || !text.Value.Contains("@"))
        {
            return;
        }

        var at = tokens.Find(0, tokens.Count, index => NamesUnusedArgument(tokens, index));
        if (at == tokens.Count)
        {
            return;
        }

        var written = "@" + tokens[at + 1].Text;
        var meant = $"#{{{tokens[at + 1].Text}}}";
        var position = scope.Locate(text, tokens[at].Start, written.Length);
        var fix = Fix.Of($"Change to {meant}", position, written, meant);
        scope.Mapper.Report(
            new Problem(Rules.Unbindable, position, written, $"that is another library's syntax. Write {meant}") { Fix = fix }
        );
    }

    private bool NamesUnusedArgument(SqlTokens tokens, int index)
    {
        var isVariable = tokens[index].Is("@") && tokens[index + 1].Start == tokens[index].End && !tokens[index - 1].Is("@");
        return isVariable && scope.Arguments.Named(tokens[index + 1].Text) is { } argument && !scope.Arguments.Used.Contains(argument);
    }
}
