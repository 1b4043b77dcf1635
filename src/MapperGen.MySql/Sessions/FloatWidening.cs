using MapperGen.Sql;
using MapperGen.Sql.Syntax;

namespace MapperGen.MySql;

/// <summary>
/// The text protocol gives a <c>FLOAT</c> six digits, which is fewer than it has. So a query also selects each such column as a double.
/// That needs no prepared statement, of which the server has only so many.
/// </summary>
internal sealed class FloatWidening
{
    private readonly SqlScript _script;
    private readonly SelectNode _select;

    private FloatWidening(SqlScript script, SelectNode select)
    {
        _script = script;
        _select = select;
    }

    /// <summary>A query with the same columns, which reads no row.</summary>
    public string Probe => Text[..EndOf(_select)] + " LIMIT 0";

    private string Text => _script.Tokens.Source;

    /// <summary>Null unless the text is one plain select, whose columns can be selected a second time.</summary>
    public static FloatWidening? Of(string text)
    {
        var script = MySqlDialect.Instance.Shapes.Parse(text);
        if (script.OnlyStatement is not QueryNode { Body: SelectNode { From: { } from } select } || SessionState.RunsUnknownCode(script))
        {
            return null;
        }

        var hasEffects = script.All<SqlNode>().Exists(node => node is VariableNode or ClauseNode { Kind: ClauseKind.Into });
        var rollsUp = select.GroupBy is { } groups && script.Tokens[groups.End - 1].Is("ROLLUP");
        var selectsValue = select.Items.Any(item => item.All<ParameterNode>().Count > 0);

        // Beside a join, a column of a bare star has no name that is sure to be its own.
        var stars = select.Items.Select(item => item.Value).OfType<StarNode>().ToList();
        var hasUnclearStar = stars.Count > 1 || (stars is [{ Table: null }] && from.Sources.Count() > 1);
        return hasEffects || rollsUp || selectsValue || hasUnclearStar ? null : new FloatWidening(script, select);
    }

    /// <summary>The query with one more column for each of <paramref name="floats"/>.</summary>
    /// <param name="names">The names of the query's own columns.</param>
    /// <param name="floats">The ordinals of those that are floats.</param>
    public string Widen(string[] names, int[] floats)
    {
        var columns = floats.Select(ordinal =>
            FormattableString.Invariant($", ({ExpressionAt(ordinal, names)}) + 0e0 AS mg_double{ordinal}")
        );
        return Text.Insert(EndOf(_select.Items[^1]), string.Concat(columns));
    }

    private int EndOf(SqlNode node) => _script.Tokens[node.End - 1].End;

    private string ExpressionAt(int ordinal, string[] names)
    {
        var items = _select.Items.Select(item => item.Value).ToList();
        var star = items.FindIndex(item => item is StarNode);
        if (star < 0 || ordinal < star)
        {
            return _script.TextOf(items[ordinal]);
        }

        var starWidth = names.Length - items.Count + 1;
        if (ordinal >= star + starWidth)
        {
            return _script.TextOf(items[ordinal - starWidth + 1]);
        }

        var qualifier = _script.TextOf(items[star]).TrimEnd('*');
        return $"{qualifier}`{names[ordinal].Replace("`", "``")}`";
    }
}
