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
            scope.Verb ??= "call";
            var (name, arguments) = (call.Groups["name"], call.Groups["arguments"]);
            return
            [
                new CallStartPart(name.Value)
                {
                    Written = new([text.Slice(name.Index, name.Length) with { Value = $"CALL {name.Value}(" }]),
                },
                .. Read(text.Slice(arguments.Index, arguments.Length)),
                new CallEndPart { Written = new([new XmlText(")", text.SpotAt(text.Value.Length - 1))]) },
            ];
        }

        var sql = text.Value;
        var tokens = AnyDatabase.Lex(sql);
        if (Fault(sql, tokens) is var (start, end, fault))
        {
            scope.Mapper.Report(Rules.MalformedSql, scope.Locate(text, start, end - start), scope.Name, fault);
            return [];
        }

        Learn(tokens);
        var (parts, cutter) = (new List<SqlPart>(), new TextCutter(text));
        for (var index = 0; index < tokens.Count; index++)
        {
            var token = tokens[index];
            if (token.Kind == SqlTokenKind.Placeholder)
            {
                AddText(parts, cutter.TakeUntil(token.Start));
                var placeholder = cutter.TakeUntil(token.End);
                var part = _placeholders.Read(
                    placeholder,
                    followsIn: tokens[index - 1].Is("IN"),
                    standsForValue: sql[token.Start] == '$' && StandsForValue(tokens, index)
                );
                parts.AddRange(part is null ? [] : [part with { Origin = OriginOf(placeholder.Spot), Written = new([placeholder]) }]);
            }
            else if (token.Kind is SqlTokenKind.Text or SqlTokenKind.QuotedName)
            {
                Inspect(token, text);
            }
        }

        // A closing comment would swallow the next piece.
        var endsInComment = sql.Substring(tokens.Count == 0 ? 0 : tokens[tokens.Count - 1].End).Contains("--");
        var rest = cutter.TakeRest();
        AddText(parts, endsInComment ? rest with { Value = rest.Value + "\n" } : rest);
        RefuseAtParameters(tokens, text);
        return parts;
    }

    public static Spot? OriginOf(Spot spot) => spot.Path.Length > 0 ? spot : null;

    private static (int Start, int End, string Fault)? Fault(string sql, SqlTokens tokens) =>
        tokens[tokens.Count - 1] is { Kind: SqlTokenKind.Unclosed } open
            ? (open.Start, sql.TrimEnd().Length, "has a quote, a comment or a placeholder that is never closed. Close it")
        : sql.IndexOf('\0') is >= 0 and var nul ? (nul, nul + 1, "holds a NUL character. Remove it")
        : tokens[0].Is("{") && tokens[1].Is("?")
            ? (tokens[0].Start, tokens[1].End, "calls a function in JDBC's syntax. Write select name(...)")
        : null;

    // Elsewhere, as after ORDER BY or in a list, the text may be SQL, and binding it would change the statement's meaning.
    private static bool StandsForValue(SqlTokens tokens, int index) =>
        (tokens[index - 1].IsComparison || tokens[index - 1].IsAny("LIKE", "ILIKE", "BETWEEN", "LIMIT", "OFFSET"))
        && !(
            tokens[index + 1].Start == tokens[index].End
            && (tokens[index + 1].IsName || tokens[index + 1].IsAny(".", "(") || tokens[index + 1].Kind == SqlTokenKind.Placeholder)
        );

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

    // Line breaks stay wherever a comment or a quote may depend on them.
    private static string WithoutIndentation(string text) =>
        text.Contains("--") || text.IndexOfAny(['#', '$', '\\']) >= 0 ? Regex.Replace(text, @"^\s*\n\s*|\n\s*$", "\n")
        : text.IndexOfAny(['\'', '"', '`', '[', '/']) < 0 ? WithSingleSpaces(text)
        : Regex.Replace(text, @"'[^']*'|""[^""]*""|`[^`]*`|\[[^\]]*\]|/\*[\s\S]*?\*/|\s+", match =>
            char.IsWhiteSpace(match.Value[0]) ? " " : match.Value
        );

    private static string WithSingleSpaces(string text) =>
        text.Split(default(char[]), StringSplitOptions.RemoveEmptyEntries) is [_, ..] words
            ? (char.IsWhiteSpace(text[0]) ? " " : "") + string.Join(" ", words) + (char.IsWhiteSpace(text[text.Length - 1]) ? " " : "")
            : " ";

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
        scope.DottedNames.AddRange(Regex.IsMatch(quoted.Name, @"^\w+(\.\w+)+$") ? [quoted.Name] : []);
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
        var at = !text.Value.Contains("@")
            ? tokens.Count
            : tokens.Find(0, tokens.Count, index =>
                tokens[index].Is("@")
                && tokens[index + 1].Start == tokens[index].End
                && !tokens[index - 1].Is("@")
                && scope.Arguments.Named(tokens[index + 1].Text) is { } argument
                && !scope.Arguments.Used.Contains(argument)
            );
        if (at < tokens.Count && text.Spot.Path.Length == 0)
        {
            var (written, meant) = ("@" + tokens[at + 1].Text, $"#{{{tokens[at + 1].Text}}}");
            var position = scope.Locate(text, tokens[at].Start, written.Length);
            scope.Mapper.Report(
                new Problem(Rules.Unbindable, position, written, $"that is another library's syntax. Write {meant}")
                {
                    Fix = Fix.Of($"Change to {meant}", position, written, meant),
                }
            );
        }
    }
}
