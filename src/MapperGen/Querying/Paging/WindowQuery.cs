using MapperGen.Infrastructure;
using MapperGen.Sql;
using MapperGen.Sql.Syntax;

namespace MapperGen.Querying;

/// <summary>Writes the query that reads a run of another's rows, sorted first by a request's orders.</summary>
internal sealed class WindowQuery
{
    private readonly Command _query;
    private readonly SelectOutline _outline;
    private readonly SqlDialect _dialect;
    private readonly List<SortKey> _keys = [];

    /// <summary>Checks the orders, so that a bad one is refused before even the count is sent.</summary>
    public WindowQuery(Command query, SelectOutline outline, SqlDialect dialect, IReadOnlyList<PageOrder> orders, RowMap result)
    {
        _query = query;
        _outline = outline;
        _dialect = dialect;
        foreach (var order in orders)
        {
            var key = Resolve(order, result);
            if (!_keys.Exists(earlier => earlier.Member == key.Member))
            {
                _keys.Add(key);
            }
        }
    }

    private SqlTokens Tokens => _outline.Script.Tokens;

    private List<SelectItem> Items => _outline.List.Items;

    /// <summary>The member of <paramref name="result"/> that a request's order names.</summary>
    public static ColumnInfo MemberOf(PageOrder order, RowMap result)
    {
        if (result.Find(order.Name) is { } member)
        {
            return member;
        }

        if (!result.HasMembers)
        {
            throw new ArgumentException(
                $"A page cannot be ordered by '{order.Name}', because its rows have no members. Return a class or a record, or order in the SQL."
            );
        }

        var names = result.Columns.Length > 0 ? $": {result.MemberNames()}" : result.MemberNames();
        throw new ArgumentException($"A page of {result.TypeName} cannot be ordered by '{order.Name}'. Use one of its members{names}.");
    }

    /// <summary>Writes orders where the author of a statement placed them, by the names that its select list uses.</summary>
    public static void AppendOrders(SqlBuilder sql, IEnumerable<PageOrder> orders, RowMap result)
    {
        // The text ends where the orders are to stand, which is well after the select list.
        var script = sql.Parse();
        var list = new SelectList(script.All<SelectNode>().Find(select => script.Tokens[select.Start].Depth == 0), script.Tokens);
        var start = sql.Length;
        foreach (var order in orders.DistinctBy(order => MemberOf(order, result)))
        {
            var member = MemberOf(order, result);
            var item = list.Items.ElementAtOrDefault(list.PositionOf(member, result))?.Node;
            if (item is null && !list.HasStar)
            {
                throw NotSelected(order);
            }

            var template = sql.Dialect.FunctionTemplate(SqlFunction.SortKey, member.Codec.Kind);
            sql.Separate(start).AppendTemplate(template, _ => AppendName(item, member)).Append(order.Ascending ? "" : " DESC");
        }

        // With no order at all, the author's ORDER BY still needs a term.
        sql.Append(sql.Length == start ? "(SELECT NULL)" : "");

        void AppendName(SelectItemNode? item, ColumnInfo member)
        {
            if (item is null)
            {
                sql.AppendName(member.Name);
                return;
            }

            sql.Append(item.Alias is { } alias ? script.Tokens[alias].Text : script.TextOf(item.Value));
        }
    }

    /// <summary>The error for an order by a member that the query does not fill.</summary>
    public static ArgumentException NotSelected(PageOrder order) =>
        new(
            $"A page cannot be ordered by '{order.Name}', because the query selects no such column. Select it, or order by another member."
        );

    /// <summary>Null if the database cannot limit this query, and rows have to be passed over as they are read.</summary>
    public Command? Build(long offset, long count)
    {
        // With its own limit or DISTINCT ON, the query's order picks the rows, so ours must apply outside it.
        var keepsOwnOrder = _outline.HasOwnLimit || (_keys.Count > 0 && _outline.First?.DistinctOn is not null);

        // A union can be ordered only by its columns, and not by expressions of them.
        var ordersUnionByExpression = _outline.Select is null && _keys.Exists(key => key.NeedsExpression);
        var wraps = keepsOwnOrder || ordersUnionByExpression || !Tokens[_outline.Query.Body.Start].Is("SELECT");
        if (wraps && _keys.Count == 0 && _dialect.SubqueryNeedsUniqueNames && _outline.MayHideDuplicateNames)
        {
            return null;
        }

        var window = new DerivedQuery(_query, _outline, _dialect);
        if (wraps)
        {
            CopyAsSubquery(window, keepsOwnOrder);
        }
        else
        {
            window.CopyBody(_outline.Query.Start);
        }

        var isOrdered = AppendOrder(window, wraps);
        window.Sql.AppendLimit(offset, count, isOrdered);
        window.Copy(keepsOwnOrder ? [] : _outline.Locks);
        return window.Finish();
    }

    private void CopyAsSubquery(DerivedQuery window, bool keepsOwnOrder)
    {
        window.Copy(_outline.Query.With);
        window.Append("SELECT * FROM (");
        window.CopyBodyAsSubquery();
        if (keepsOwnOrder)
        {
            window.Copy(_outline.Query.OrderBy);
            window.CopyLimits();
            window.Copy(_outline.Locks);
        }

        window.Append(") mg_rows");
    }

    private SortKey Resolve(PageOrder order, RowMap result)
    {
        var member = MemberOf(order, result);
        var position = _outline.List.PositionOf(member, result);
        if (position < 0 && !_outline.List.HasStar)
        {
            throw NotSelected(order);
        }

        return new SortKey(member, position, order.Ascending, _dialect.FunctionTemplate(SqlFunction.SortKey, member.Codec.Kind));
    }

    /// <summary>Appends the request's orders and then the query's own. Tells whether there are any.</summary>
    private bool AppendOrder(DerivedQuery window, bool wrapped)
    {
        var isOrdered = false;
        foreach (var key in _keys)
        {
            window.Sql.Append(isOrdered ? ", " : " ORDER BY ");
            window.Sql.AppendTemplate(key.Template, _ => AppendKey(window, key, wrapped)).Append(key.Ascending ? "" : " DESC");
            isOrdered = true;
        }

        foreach (var term in _outline.Query.OrderBy?.Children.OfType<OrderTermNode>() ?? [])
        {
            var position = PositionOf(term.Value);
            if (wrapped && !_outline.List.HasKnownNumber(position))
            {
                // The subquery's own order stands for the rest.
                break;
            }

            // SQL Server refuses a column that is named twice.
            if (_keys.Exists(key => key.Position >= 0 ? key.Position == position : IsColumnOfStar(term.Value, key.Member.Name)))
            {
                continue;
            }

            window.Sql.Append(isOrdered ? "," : " ORDER BY");
            window.Sql.Append(wrapped ? $" {position + 1}" : "");
            window.Copy(wrapped ? term.Value.End : term.Start, term.End);
            isOrdered = true;
        }

        return isOrdered;
    }

    private void AppendKey(DerivedQuery window, SortKey key, bool wrapped)
    {
        var seesTables = !wrapped && _outline.Select is not null;
        if (key.Position < 0)
        {
            // It is behind a star. If that is a.*, the alias keeps it apart from a joined table's column.
            if (seesTables && Items.FindAll(item => item.IsStar) is [{ Value: StarNode { Table: not null } star }])
            {
                window.CopyInPlace(star.Start, star.End - 1);
            }

            window.Sql.AppendName(key.Member.Name);
            return;
        }

        var item = Items[key.Position];
        if (!key.NeedsExpression && _outline.List.HasKnownNumber(key.Position))
        {
            window.Sql.Append($"{key.Position + 1}");
        }
        else if (seesTables)
        {
            window.CopyInPlace(item.Value.Start, item.Value.End);
        }
        else
        {
            var name = item.Node.NameToken!.Value;
            window.CopyInPlace(name, name + 1);
        }
    }

    /// <summary>Whether an order term is the named column of the table that the query's star selects.</summary>
    private bool IsColumnOfStar(ExpressionNode term, string name)
    {
        if (term is not ColumnNode column || !string.Equals(column.Name.Name, name, StringComparison.OrdinalIgnoreCase))
        {
            return false;
        }

        return !column.Name.IsQualified
            || (Items is [{ Value: StarNode star }] && Tokens.Same(star.Start, star.End - 1, term.Start, term.End - 1));
    }

    /// <summary>The select item that an order term stands for, by number, by name or by the same expression; else -1.</summary>
    private int PositionOf(ExpressionNode term)
    {
        if (term is LiteralNode { Kind: LiteralKind.Number })
        {
            return int.TryParse(Tokens[term.Start].Text, out var number) && number <= Items.Count ? number - 1 : -1;
        }

        var byName = Items.FindIndex(item => item.Node.NameToken is { } name && Tokens.Same(name, name + 1, term.Start, term.End));
        return byName >= 0 ? byName : Items.FindIndex(item => !item.IsStar && _outline.Script.AreSame(item.Value, term));
    }

    private sealed record SortKey(ColumnInfo Member, int Position, bool Ascending, string Template)
    {
        public bool NeedsExpression => Template != "{0}";
    }
}
