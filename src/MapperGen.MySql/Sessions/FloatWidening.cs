using MapperGen.Sql;
using MapperGen.Sql.Syntax;

namespace MapperGen.MySql;

/// <summary>
/// The text protocol gives a <c>FLOAT</c> six digits, which is fewer than it has. So a query also selects each such column as a double.
/// That needs no prepared statement, of which the server has only so many.
/// </summary>
internal sealed class FloatWidening
{
    private readonly string _text;
    private readonly SqlTokens _tokens;
    private readonly List<(int Start, int End)> _items;

    private FloatWidening(string text, SqlTokens tokens, List<(int Start, int End)> items)
    {
        _text = text;
        _tokens = tokens;
        _items = items;
    }

    /// <summary>A query with the same columns, which reads no row.</summary>
    public string Probe
    {
        get
        {
            var end = FindOutside(_tokens, _items[^1].End, "ORDER", "LIMIT", "OFFSET", "FETCH", "FOR", "LOCK", ";");
            return _text[.._tokens[end - 1].End] + " LIMIT 0";
        }
    }

    /// <summary>Null unless the text is one plain select, whose columns can be selected a second time.</summary>
    public static FloatWidening? Of(string text)
    {
        var tokens = SqlLexer.Lex(text, MySqlDialect.Instance.Syntax);
        var select = FindOutside(tokens, 0, "SELECT");
        var isOneSelect =
            tokens[0].IsAny("SELECT", "WITH")
            && select < tokens.Count
            && FindOutside(tokens, 0, "UNION", "EXCEPT", "INTERSECT", "INTO", "ROLLUP", ";") >= tokens.Count - 1;
        if (!isOneSelect || SessionState.RunsUnknownCode(text, tokens) || tokens.Any(0, tokens.Count, index => tokens[index].Is("@")))
        {
            return null;
        }

        var start = tokens.Find(select + 1, tokens.Count, index => !IsModifier(tokens[index]));
        var end = FindOutside(tokens, start, "FROM");
        var items = tokens.Split(start, end, ",");
        var stars = items.FindAll(item => tokens[item.End - 1].Is("*"));

        // Beside a join, a column of a bare star has no name that is sure to be its own.
        var isJoined =
            FindOutside(tokens, end, "JOIN", "STRAIGHT_JOIN", ",") < FindOutside(tokens, end, "WHERE", "GROUP", "ORDER", "LIMIT");
        var hasUnclearStar = stars.Count > 1 || (stars is [var star] && star.End - star.Start == 1 && isJoined);
        var hasValue = tokens.Any(start, end, index => tokens[index].Is("?"));
        return items.Count == 0 || end == tokens.Count || hasUnclearStar || hasValue ? null : new FloatWidening(text, tokens, items);
    }

    /// <summary>The query with one more column for each of <paramref name="floats"/>.</summary>
    /// <param name="names">The names of the query's own columns.</param>
    /// <param name="floats">The ordinals of those that are floats.</param>
    public string Widen(string[] names, int[] floats)
    {
        var end = _tokens[_items[^1].End - 1].End;
        var columns = floats.Select(ordinal =>
            FormattableString.Invariant($", ({ExpressionAt(ordinal, names)}) + 0e0 AS mg_double{ordinal}")
        );
        return _text.Insert(end, string.Concat(columns));
    }

    private static int FindOutside(SqlTokens tokens, int start, params string[] words) =>
        tokens.Find(start, tokens.Count, index => tokens[index].Depth == 0 && !tokens[index - 1].Is(".") && tokens[index].IsAny(words));

    private static bool IsModifier(SqlToken token) =>
        token.IsAny("ALL", "DISTINCT", "DISTINCTROW", "HIGH_PRIORITY", "STRAIGHT_JOIN", "SQL_CALC_FOUND_ROWS", "SQL_CACHE", "SQL_NO_CACHE")
        || token.IsAny("SQL_SMALL_RESULT", "SQL_BIG_RESULT", "SQL_BUFFER_RESULT");

    private string ExpressionAt(int ordinal, string[] names)
    {
        var star = _items.FindIndex(item => _tokens[item.End - 1].Is("*"));
        var starWidth = names.Length - _items.Count + 1;
        if (star >= 0 && ordinal >= star && ordinal < star + starWidth)
        {
            var qualifier = _text[_tokens[_items[star].Start].Start.._tokens[_items[star].End - 1].Start];
            return $"{qualifier}`{names[ordinal].Replace("`", "``")}`";
        }

        var (start, end) = _items[star >= 0 && ordinal > star ? ordinal - starWidth + 1 : ordinal];
        var hasAlias = end - start > 1 && !_tokens[end - 2].Is(".") && _tokens[end - 1].Name == names[ordinal];
        if (hasAlias)
        {
            end -= _tokens[end - 2].Is("AS") ? 2 : 1;
        }

        return _text[_tokens[start].Start.._tokens[end - 1].End];
    }
}
