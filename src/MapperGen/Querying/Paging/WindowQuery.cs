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
        (_query, _outline, _dialect) = (query, outline, dialect);
        foreach (var order in orders)
        {
            var key = Resolve(order, result);
            if (!_keys.Exists(earlier => earlier.Member == key.Member))
            {
                _keys.Add(key);
            }
        }
    }

    private SqlTokens Tokens => _outline.Tokens;

    private List<SelectItem> Items => _outline.List.Items;

    /// <summary>The member of <paramref name="result"/> that a request's order names.</summary>
    public static ColumnInfo MemberOf(PageOrder order, RowMap result) =>
        result.Find(order.Name)
        ?? throw new ArgumentException(
            !result.HasMembers
                ? $"A page cannot be ordered by '{order.Name}', because its rows have no members. Return a class or a record, or order in the SQL."
                : $"A page of {result.TypeName} cannot be ordered by '{order.Name}'. Use one of its members{(result.Columns.Length > 0 ? ": " : "")}{result.MemberNames()}."
        );

    /// <summary>Writes orders where the author of a statement placed them, by the names that its select list uses.</summary>
    public static void AppendOrders(SqlBuilder sql, IEnumerable<PageOrder> orders, RowMap result)
    {
        var tokens = sql.Lex();
        var items = new SelectList(
            tokens,
            tokens.Find(0, tokens.Count, index => tokens[index] is { Depth: 0 } word && word.Is("SELECT")),
            tokens.Count
        ).Items;
        var start = sql.Length;
        foreach (var order in orders.DistinctBy(order => MemberOf(order, result)))
        {
            var member = MemberOf(order, result);
            var item = items.Find(item => item.Name is not null && result.Find(item.Name) == member);
            var text = item is null
                ? null
                : tokens[0].Source[tokens[item.HasAlias ? item.End - 1 : item.Start].Start..tokens[item.End - 1].End];
            if (item is null && !items.Exists(item => item.IsStar))
            {
                throw NotSelected(order);
            }

            sql.Separate(start)
                .AppendTemplate(sql.Dialect.FunctionTemplate(SqlFunction.SortKey, member.Codec.Kind), _ =>
                    (text is null ? sql.AppendName(member.Name) : sql).Append(text)
                )
                .Append(order.Ascending ? "" : " DESC");
        }

        // With no order at all, the author's ORDER BY still needs a term.
        sql.Append(sql.Length == start ? "(SELECT NULL)" : "");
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
        var keepsOwnOrder = _outline.HasOwnLimit || (_keys.Count > 0 && _outline.List.IsDistinctOn);
        var wraps =
            keepsOwnOrder || !Tokens[_outline.Body].Is("SELECT") || (_outline.IsCompound && _keys.Exists(key => key.NeedsExpression));
        if (wraps && _keys.Count == 0 && _dialect.SubqueryNeedsUniqueNames && _outline.MayHideDuplicateNames)
        {
            return null;
        }

        var sql = _outline.Copy(_outline.Begin(_dialect, _query), _query, 0, wraps ? _outline.Body : _outline.Order);
        if (wraps)
        {
            _outline.CopyWithUniqueNames(
                sql.Append(sql.Length > 0 ? " SELECT * FROM (" : "SELECT * FROM ("),
                _query,
                keepsOwnOrder ? _outline.End : _outline.Order
            );
            sql.Append(" ) mg_rows");
        }

        sql.AppendLimit(offset, count, ordered: AppendOrder(sql, wraps));
        return _outline.Finish(keepsOwnOrder ? sql : _outline.Copy(sql, _query, _outline.Tail, _outline.End), _query);
    }

    private SortKey Resolve(PageOrder order, RowMap result)
    {
        var member = MemberOf(order, result);
        var position = Items.FindIndex(item => item.Name is not null && result.Find(item.Name) == member);
        return position >= 0 || _outline.List.HasStar
            ? new SortKey(member, position, order.Ascending, _dialect.FunctionTemplate(SqlFunction.SortKey, member.Codec.Kind))
            : throw NotSelected(order);
    }

    private bool AppendOrder(SqlBuilder sql, bool wrapped)
    {
        var terms = 0;
        foreach (var key in _keys)
        {
            sql.Append(terms++ == 0 ? " ORDER BY " : ", ")
                .AppendTemplate(key.Template, _ => AppendKey(sql, key, wrapped))
                .Append(key.Ascending ? "" : " DESC");
        }

        foreach (var (start, end) in _outline.IsOrdered ? Tokens.Split(_outline.Order + 2, _outline.Limit, ",") : [])
        {
            var direction = Tokens.Find(start + 1, end, index => Tokens[index].Depth == 0 && Tokens[index].IsAny("ASC", "DESC", "NULLS"));
            var position = PositionOf(start, direction);
            if (wrapped && !HasKnownPosition(position))
            {
                // The subquery's own order stands for the rest.
                break;
            }

            // SQL Server refuses a column that is named twice.
            if (!_keys.Exists(key => key.Position >= 0 ? key.Position == position : IsColumn(start, direction, key.Member.Name)))
            {
                sql.Append(terms++ == 0 ? " ORDER BY" : ",");
                _outline.Copy(wrapped ? sql.Append($" {position + 1}") : sql, _query, wrapped ? direction : start, end);
            }
        }

        return terms > 0;
    }

    private void AppendKey(SqlBuilder sql, SortKey key, bool wrapped)
    {
        if (key.Position < 0)
        {
            // It is behind a star. If that is a.*, the alias keeps it apart from a joined table's column.
            var stars = Items.FindAll(item => item.IsStar);
            var qualified = !wrapped && !_outline.IsCompound && stars is [var star] && star.End - star.Start > 1;
            (qualified ? sql.AppendSlice(_query, Tokens[stars[0].Start].Start, Tokens[stars[0].End - 2].End) : sql).AppendName(
                key.Member.Name
            );
        }
        else if (!key.NeedsExpression && HasKnownPosition(key.Position))
        {
            sql.Append($"{key.Position + 1}");
        }
        else
        {
            var item = Items[key.Position];
            var (start, end) = wrapped || _outline.IsCompound ? (item.End - 1, item.End) : (item.Start, item.ExpressionEnd);
            sql.AppendSlice(_query, Tokens[start].Start, Tokens[end - 1].End);
        }
    }

    private bool HasKnownPosition(int position) => position >= 0 && Items.FindIndex(0, position, item => item.IsStar) < 0;

    private bool IsColumn(int start, int end, string name) =>
        (
            end - start == 1
            || (end - start == 3 && Items is [{ IsStar: true } star] && Tokens.Same(star.Start, star.End - 1, start, end - 1))
        ) && string.Equals(Tokens[end - 1].Name, name, StringComparison.OrdinalIgnoreCase);

    /// <summary>The select item that an order term stands for, by number, by name or by the same expression; else -1.</summary>
    private int PositionOf(int start, int end)
    {
        if (end - start == 1 && Tokens[start].Kind == SqlTokenKind.Number)
        {
            return int.TryParse(Tokens[start].Text, out var number) && number <= Items.Count ? number - 1 : -1;
        }

        var byName = Items.FindIndex(item => item.Name is not null && Tokens.Same(item.End - 1, item.End, start, end));
        return byName >= 0 ? byName : Items.FindIndex(item => !item.IsStar && Tokens.Same(item.Start, item.ExpressionEnd, start, end));
    }

    private sealed record SortKey(ColumnInfo Member, int Position, bool Ascending, string Template)
    {
        public bool NeedsExpression => Template != "{0}";
    }
}
