using System.Text.RegularExpressions;
using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Model;
using MapperGen.Lexing;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace MapperGen.Generator.Reading;

/// <summary>Cuts a statement into text and placeholders.</summary>
internal sealed class SqlReader
{
    // The database is not known yet. The first of these under which every quote closes is taken.
    private static readonly SqlSyntax[] Syntaxes =
        [SqlSyntax.DollarQuotes, SqlSyntax.BackslashEscapes | SqlSyntax.HashComments, SqlSyntax.BracketNames];

    private readonly MapperScope _scope;
    private readonly IMethodSymbol _method;
    private readonly AttributeSyntax? _attribute;
    private readonly int _earlierProblems;
    private readonly ArgumentPaths _paths;
    private readonly PlaceholderReader _placeholders;

    public SqlReader(MapperScope scope, IMethodSymbol method, AttributeData attribute)
    {
        (_scope, _method, _earlierProblems) = (scope, method, scope.Problems.Count);
        _attribute = attribute.ApplicationSyntaxReference?.GetSyntax() as AttributeSyntax;
        _paths = new ArgumentPaths(method);
        _placeholders = new PlaceholderReader(scope, _paths, PositionOf);
    }

    /// <summary>Whether the SQL that was read last gives rows, even if it writes.</summary>
    public bool ReturnsRows { get; private set; }

    public bool Uses(IParameterSymbol parameter) => _paths.Used.Contains(parameter);

    public EquatableArray<SqlPart> Read(string sql)
    {
        var tokens = Syntaxes.Select(syntax => SqlLexer.Lex(sql, syntax | SqlSyntax.Placeholders)).FirstOrDefault(lexed => lexed[lexed.Count - 1].Kind != SqlTokenKind.Unclosed);
        if (tokens is null || tokens.Count == 0 || sql.Contains('\0'))
        {
            _scope.Report(Rules.MalformedSql, PositionOf(""), _method.Name, tokens is null ? "has a quote, a comment or a placeholder that is never closed" : "is empty, or holds a NUL character");
            return default;
        }

        ReturnsRows = tokens.Any(0, tokens.Count, index => tokens[index].Depth == 0
            && (tokens[index].Is("RETURNING") || (tokens[index].Is("OUTPUT") && tokens[index + 1].IsAny("INSERTED", "DELETED")) || (tokens[index].Is(";") && tokens[index + 1].Is("SELECT"))));

        var (parts, copied) = (new List<SqlPart?>(), 0);
        for (var index = 0; index < tokens.Count; index++)
        {
            var token = tokens[index];
            if (token.Kind == SqlTokenKind.Placeholder)
            {
                parts.Add(new TextPart(sql.Substring(copied, token.Start - copied)));
                parts.Add(_placeholders.Read(token.Text, followsIn: tokens[index - 1].Is("IN")));
                copied = token.End;
            }
            else if (token.Kind is SqlTokenKind.Text or SqlTokenKind.QuotedName)
            {
                RefuseQuotedPlaceholder(token.Text);
            }
        }

        parts.Add(new TextPart(sql.Substring(copied)));
        RefuseOtherLibrariesSyntax(tokens);
        return parts.OfType<SqlPart>().Where(part => part is not TextPart { Text: "" }).ToEquatable();
    }

    /// <summary>Makes sure that no wrapper's conditions get lost: at build time if the SQL never names it, else at run time.</summary>
    public IEnumerable<SqlPart> GuardWrappers()
    {
        foreach (var wrapper in _method.Parameters.Where(parameter => ArgumentPaths.WrappedType(parameter.Type) is not null))
        {
            if (!_placeholders.Wrappers.TryGetValue(wrapper.Name, out var takesConditions) && _scope.Problems.Count == _earlierProblems)
            {
                _scope.Report(Rules.UnusedWrapper, Position.Of(wrapper), _method.Name, wrapper.Name);
            }
            else if (!takesConditions)
            {
                yield return new SegmentPart("RequireNoConditions", CSharp.Name(wrapper.Name), null);
            }
        }
    }

    /// <summary>A wrapper makes a statement look built-in, but no filter is added to hand-written SQL.</summary>
    public void WarnOfMissingFilter()
    {
        if (_placeholders.Wrapped.Find(entity => _scope.IsFiltered(entity) && !_placeholders.Filtered.Exists(entity.SameAs)) is { } unfiltered)
        {
            _scope.Report(Rules.MissingFilter, Position.Of(_method), _method.Name, unfiltered.Name);
        }
    }

    private void RefuseOtherLibrariesSyntax(SqlTokens tokens)
    {
        var at = tokens.Find(0, tokens.Count, index => tokens[index].Is("@") && tokens[index + 1].Start == tokens[index].End && !tokens[index - 1].Is("@")
            && _paths.Find(tokens[index + 1].Text) is { } parameter && !Uses(parameter));
        if (at < tokens.Count && tokens[at + 1].Text is var name)
        {
            _scope.Report(Rules.MalformedSql, PositionOf("@" + name), _method.Name, $"has @{name}, which nothing binds. Write #{{{name}}}");
        }
        else if (tokens[0].Is("<") && tokens[1].Is("script"))
        {
            _scope.Report(Rules.MalformedSql, PositionOf("<script>"), _method.Name, "is a <script>, whose tags are not read. Put the conditions in a wrapper");
        }
    }

    private void RefuseQuotedPlaceholder(string quoted)
    {
        if (Regex.Matches(quoted, @"[#$]\{\s*(\w+)[^}]*\}").Cast<Match>().FirstOrDefault(match => _paths.Knows(match.Groups[1].Value)) is { } placeholder)
        {
            _scope.Report(Rules.MalformedSql, PositionOf(placeholder.Value), _method.Name, $"has {placeholder.Value} inside quotes, where it is only text. Remove the quotes, and join a LIKE pattern in C# or with CONCAT");
        }
    }

    /// <summary>Where the text stands in the attribute, or else the attribute itself.</summary>
    private Position? PositionOf(string text) => _attribute is null ? null : new Position(
        _attribute.SyntaxTree.FilePath,
        text.Length > 0 && _attribute.ToString().IndexOf(text, StringComparison.Ordinal) is >= 0 and var at ? new TextSpan(_attribute.SpanStart + at, text.Length) : _attribute.Span);
}
