using MapperGen.Sql.Syntax;

namespace MapperGen.Querying;

/// <summary>The columns of the first <c>SELECT</c> in a range of tokens.</summary>
internal sealed class SelectList
{
    public SelectList(SqlTokens tokens, int start, int end)
    {
        var select = tokens.Find(start, end, index => !tokens[index].Is("("));
        if (!tokens[select].Is("SELECT"))
        {
            // VALUES or TABLE: nothing is known about the columns, as with a star.
            (Start, End, Items) = (end, end, [new SelectItem(end, end + 1, end + 1, null, IsStar: true)]);
            return;
        }

        var at = select + 1;
        for (
            ;
            tokens[at]
                .IsAny("DISTINCT", "DISTINCTROW", "ALL", "TOP", "STRAIGHT_JOIN", "HIGH_PRIORITY", "SQL_NO_CACHE", "SQL_CALC_FOUND_ROWS");
            at++
        )
        {
            var next = tokens[at + 1];
            IsDistinct |= tokens[at].IsAny("DISTINCT", "DISTINCTROW");
            if (next.Is("ON"))
            {
                (IsDistinctOn, at) = (true, tokens.Closing(at + 2));
            }
            else if (tokens[at].Is("TOP"))
            {
                if (next.Kind != SqlTokenKind.Number && !next.Is("("))
                {
                    break;
                }

                (HasTop, at) = (true, next.Is("(") ? tokens.Closing(at + 1) : at + 1);
                at = tokens.Find(at + 1, end, index => !tokens[index].IsAny("PERCENT", "WITH", "TIES")) - 1;
            }
        }

        var depth = tokens[select].Depth;
        Start = at;
        End = tokens.Find(at, end, index =>
            tokens[index].Depth < depth
            || (
                tokens[index].Depth == depth
                && !tokens[index - 1].IsAny(".", "AS")
                && (
                    tokens[index].IsAny("WHERE", "UNION", "INTERSECT", "EXCEPT")
                    || (tokens[index].Is("FROM") && !tokens[index - 1].Is("DISTINCT"))
                )
            )
        );
        Items = tokens.Split(Start, End, ",").ConvertAll(item => SelectItem.Read(tokens, item.Start, item.End));
    }

    public int Start { get; }

    public int End { get; }

    public List<SelectItem> Items { get; }

    public bool IsDistinct { get; }

    /// <summary>PostgreSQL's <c>DISTINCT ON</c>, where the order picks the rows.</summary>
    public bool IsDistinctOn { get; }

    public bool HasTop { get; }

    public bool HasStar => Items.Exists(item => item.IsStar);
}

/// <summary>One column of a select list. <see cref="Name"/> is null if the database would have to invent one.</summary>
internal sealed record SelectItem(int Start, int ExpressionEnd, int End, string? Name, bool IsStar = false)
{
    public bool HasAlias => ExpressionEnd < End;

    public static SelectItem Read(SqlTokens tokens, int start, int end)
    {
        var (last, before) = (tokens[end - 1], tokens[end - 2]);
        if (last.Is("*"))
        {
            return new(start, end, end, null, IsStar: true);
        }

        if (before.Is("AS") && end - start > 2)
        {
            return new(start, end - 2, end, last.Name);
        }

        if (!last.IsName || last.IsAny("END", "NULL", "TRUE", "FALSE"))
        {
            return new(start, end, end, null);
        }

        if (!tokens.Any(start, end, index => (index - start) % 2 == 0 ? !tokens[index].IsName : !tokens[index].Is(".")))
        {
            return new(start, end, end, last.Name);
        }

        // An alias without AS follows the end of a value. After an operator, or as an interval's unit, a name belongs to the expression.
        var followsValue =
            before.Kind == SqlTokenKind.Symbol
                ? before.IsAny(")", "]")
                : !before.IsAny(
                    "AND",
                    "OR",
                    "NOT",
                    "IS",
                    "LIKE",
                    "ILIKE",
                    "FROM",
                    "COLLATE",
                    "DIV",
                    "MOD",
                    "XOR",
                    "REGEXP",
                    "ZONE",
                    "OVER",
                    "BINARY",
                    "DOUBLE"
                );
        var isUnit =
            last.IsAny("YEAR", "MONTH", "WEEK", "DAY", "HOUR", "MINUTE", "SECOND")
            && tokens.Any(start, end, index => tokens[index].Is("INTERVAL") && tokens[index].Depth == last.Depth);
        return followsValue && !isUnit ? new(start, end - 1, end, last.Name) : new(start, end, end, null);
    }
}
