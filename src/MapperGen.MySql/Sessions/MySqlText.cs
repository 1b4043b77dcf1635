using MapperGen.Core;
using MapperGen.Infrastructure;
using MapperGen.Sql;
using MapperGen.Sql.Syntax;

namespace MapperGen.MySql;

/// <summary>A placeholder, and the column that it is assigned to or compared with, if that stands straight before it or its list.</summary>
internal readonly record struct Placeholder(int Start, (int Start, int End)? Column, bool IsAssigned, bool IsLimit);

/// <summary>A user variable such as <c>@total</c>.</summary>
internal readonly record struct Variable(int Start, int End, string Name, bool IsAssigned);

/// <summary>Where a text has its placeholders and variables. Each part is worked out when it is first needed.</summary>
internal sealed class MySqlText(CommandShape shape) : IAttachment
{
    private bool? _hasStar;

    public Placeholder[] Placeholders => field ??= FindPlaceholders();

    public Variable[] Variables => field ??= shape.Text.Contains('@') ? FindVariables() : [];

    /// <summary>Whether the names of its result's columns can change with the table.</summary>
    public bool HasStar => _hasStar ??= FindStar();

    public static MySqlText Of(CommandShape shape) => shape.Find<MySqlText>() ?? shape.Attach(new MySqlText(shape));

    /// <summary>
    /// Whether the server takes these values the same way as literals and as parameters of a prepared statement. Only an integer
    /// beside a column is sure to be: 2.5 is a decimal as a literal, and MySQL converts other parameters to the type that it expects.
    /// </summary>
    public bool MeansTheSamePrepared(SqlValue[] values)
    {
        if (Placeholders.Length != values.Length)
        {
            return false;
        }

        for (var index = 0; index < values.Length; index++)
        {
            var isInteger = values[index].Kind.IsInteger() || values[index].Kind == ValueKind.Boolean;
            if (!isInteger || (shape.Roles[index] == ValueRole.Loose && !Placeholders[index].IsLimit))
            {
                return false;
            }
        }

        return true;
    }

    private static (int Start, int End)? ColumnBefore(SqlTokens tokens, int placeholder, int bracket)
    {
        var last = OperatorBefore(tokens, placeholder, bracket) - 1;
        if (!tokens[last].IsName)
        {
            return null;
        }

        var first = last;
        while (tokens[first - 1].Is(".") && tokens[first - 2].IsName)
        {
            first -= 2;
        }

        var isWholeOperand = !tokens[first].Is("END") && (tokens[first - 1].Kind == SqlTokenKind.Word || tokens[first - 1].IsAny("(", ","));
        return isWholeOperand ? (tokens[first].Start, tokens[last].End) : null;
    }

    /// <summary>Where the comparison or the <c>[NOT] IN</c> starts that the placeholder follows; -1 if it follows none.</summary>
    private static int OperatorBefore(SqlTokens tokens, int placeholder, int bracket)
    {
        if (tokens[placeholder - 1].IsComparison)
        {
            return placeholder - 1;
        }

        if (!tokens[placeholder - 1].IsAny("(", ",") || !tokens[bracket - 1].Is("IN"))
        {
            return -1;
        }

        return tokens[bracket - 2].Is("NOT") ? bracket - 2 : bracket - 1;
    }

    private SqlTokens Lex() => SqlLexer.Lex(shape.Text, MySqlDialect.Instance.Syntax);

    private bool FindStar()
    {
        var tokens = Lex();
        return tokens.Any(0, tokens.Count, index => CommandShape.SelectsAllColumns(tokens, index));
    }

    private Placeholder[] FindPlaceholders()
    {
        var tokens = Lex();
        var roles = new ValueRoles(tokens);
        var found = new List<Placeholder>();
        for (var index = 0; index < tokens.Count; index++)
        {
            if (tokens[index].Is("?"))
            {
                var isLimit = tokens[index - 1].IsAny("LIMIT", "OFFSET");
                var column = ColumnBefore(tokens, index, roles.BracketAround(index));
                found.Add(new Placeholder(tokens[index].Start, column, roles.IsAssigned(index), isLimit));
            }
        }

        return [.. found];
    }

    private Variable[] FindVariables()
    {
        var tokens = Lex();
        var found = new List<Variable>();
        foreach (var (start, end) in tokens.Split(0, tokens.Count, ";"))
        {
            var followsInto = false;
            for (var index = start; index < end; index++)
            {
                followsInto = tokens[index].Is("INTO") || (followsInto && !tokens[index].IsAny("FROM", "VALUES", "SELECT", "SET"));
                if (!StartsVariable(tokens, index))
                {
                    continue;
                }

                var name = tokens[index + 1];
                var isSet = tokens[start].Is("SET") && tokens[index - 1].IsAny("SET", ",") && tokens[index + 2].Is("=");
                var isAssigned = isSet || followsInto || tokens[index + 2].Is(":") || tokens[start].Is("CALL");
                found.Add(new Variable(tokens[index].Start, name.End, name.Name, isAssigned));
            }
        }

        return [.. found];
    }

    // Neither @@system nor user@host is one.
    private static bool StartsVariable(SqlTokens tokens, int index)
    {
        var before = tokens[index - 1];
        var name = tokens[index + 1];
        var followsName =
            before.End == tokens[index].Start && (before.Is("@") || before.Kind is SqlTokenKind.Text or SqlTokenKind.QuotedName);
        return tokens[index].Is("@") && !followsName && name.IsName && name.Start == tokens[index].End;
    }
}
