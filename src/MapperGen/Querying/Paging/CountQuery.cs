using MapperGen.Sql;
using MapperGen.Sql.Syntax;

namespace MapperGen.Querying;

/// <summary>Writes the query that counts another's rows. It drops a part only where that cannot change the number.</summary>
internal readonly struct CountQuery(Command query, SelectOutline outline, SqlDialect dialect)
{
    private SqlTokens Tokens => outline.Tokens;

    /// <summary>An aggregate in the order can fold every row into one, and a limit with ties depends on the order.</summary>
    private bool NeedsOrder =>
        outline.IsOrdered && (outline.HasOwnLimit || (!outline.IsGrouped && outline.MayChangeRowCount(outline.Order, outline.Limit)));

    /// <summary>Null if the database cannot count this query, and its rows have to be read.</summary>
    public Command? Build(bool withoutLeftJoins)
    {
        var listIsFree =
            !outline.IsCompound
            && !outline.List.IsDistinct
            && !outline.IsGrouped
            && !outline.List.HasTop
            && !outline.MayChangeRowCount(outline.List.Start, outline.List.End)
            && !UsesAlias();
        var counted = listIsFree && !outline.HasOwnLimit && !NeedsOrder;
        if (!counted && dialect.SubqueryNeedsUniqueNames && outline.MayHideDuplicateNames)
        {
            return null;
        }

        var sql = outline.Copy(outline.Begin(dialect, query), query, 0, outline.Body);
        sql.Append(sql.Length > 0 ? " SELECT COUNT(*)" : "SELECT COUNT(*)");
        if (counted)
        {
            var copied = outline.From;
            foreach (var (start, end) in withoutLeftJoins ? LeftJoins.Unused(outline) : [])
            {
                outline.Copy(sql, query, copied, start);
                copied = end;
            }

            return outline.Finish(outline.Copy(sql, query, copied, outline.Order), query);
        }

        outline.CopyWithUniqueNames(sql.Append(" FROM ("), query, NeedsOrder ? outline.Limit : outline.Order);
        outline.Copy(sql, query, outline.Limit, outline.Tail);
        if (NeedsOrder && !outline.HasOwnLimit && dialect.LimitNeedsOrder)
        {
            // The same databases refuse a subquery's order without a limit.
            sql.AppendLimit(0, long.MaxValue, ordered: true);
        }

        return outline.Finish(sql.Append(" ) mg_rows"), query);
    }

    // SQLite lets WHERE and ON name a column by its alias.
    private bool UsesAlias()
    {
        var tokens = Tokens;
        var (from, order) = (outline.From, outline.Order);
        return outline.List.Items.Exists(item =>
            item.HasAlias
            && tokens.Any(from, order, index =>
                tokens[index].IsName
                && !tokens[index - 1].IsAny(".", "FROM", "JOIN")
                && !tokens[index + 1].Is(".")
                && string.Equals(tokens[index].Name, item.Name, StringComparison.OrdinalIgnoreCase)
            )
        );
    }
}
