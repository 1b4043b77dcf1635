using MapperGen.Infrastructure;
using MapperGen.Sql;

namespace MapperGen.Querying;

/// <summary>A wrapper on its way to becoming one <c>SELECT</c>. The caller adjusts its parts; the wrapper stays as it was.</summary>
internal sealed class SelectStatement
{
    private readonly QueryModel _query;

    public SelectStatement(QueryModel query, RowMap entity, QueryScope scope)
    {
        _query = query;
        Scope = scope;
        var prefix = scope.Level == 0 ? "t" : $"s{scope.Level}t";
        scope.Add(query.Slot, entity, query.Alias ?? (query.Joins.Length > 0 || scope.Level > 0 ? prefix + "1" : null));
        foreach (var join in query.Joins)
        {
            scope.Add(join.Slot, join.FindMap(entity), $"{prefix}{scope.Tables.Count + 1}");
        }

        Selection = new Selection(query, scope);
        Order = new Ordering(query, Selection, scope);
        Where = query.WhereIn(scope);
        Limit = query.Limit;
    }

    public QueryScope Scope { get; }

    public Selection Selection { get; }

    public Ordering Order { get; }

    public Predicate? Where { get; set; }

    public RowRange? Limit { get; set; }

    /// <summary>False if the user's <c>Last</c> text holds a clause that must come before an order, or an order itself.</summary>
    public bool TakesOrder =>
        _query.Last is not { } last || new LastText(Sql.Preview(() => last.WriteTo(Sql), withValues: false), Sql.Dialect).MayFollowOrder;

    private SqlBuilder Sql => Scope.Sql;

    /// <summary>Sets the order: what has been added so far, the wrapper's, the entity's, and then keys if it must be <paramref name="stable"/>.</summary>
    public SelectStatement Ordered(bool stable)
    {
        Order.AddWrapperOrders();
        if (TakesOrder)
        {
            Order.AddDefault();
            if (stable || Limit is not null)
            {
                Order.BreakTies();
            }
        }

        return this;
    }

    /// <summary>Asks the database for no more than <paramref name="count"/> rows, unless the user's own text may limit them.</summary>
    public SelectStatement Take(long count)
    {
        // A caller that wants one row, or to know whether there is a second, stops reading by itself.
        if (count <= 2 && _query.Lock is not null && !Sql.Dialect.LimitsLockedRows)
        {
            return this;
        }

        Limit = _query.Last is null ? new RowRange(Limit?.Offset ?? 0, Math.Min(count, Limit?.Count ?? count)) : Limit;
        return this;
    }

    public Command Build()
    {
        Write();
        return Sql.BuildQuery();
    }

    public void Write()
    {
        WritePrefix();
        WriteBody();
    }

    public void WritePrefix()
    {
        if (_query.Prefix is { } prefix)
        {
            RawTextCheck.WritePrefix(prefix, Scope);
            Sql.Append(' ');
        }
    }

    public void WriteBody()
    {
        Sql.Append(_query.IsDistinct ? "SELECT DISTINCT " : "SELECT ");
        Selection.Write();
        var filter = WriteFrom();
        Junction.And(Where, filter)?.Write(Scope.Then(" WHERE "));
        WriteAfterWhere();
        Clauses.WriteComment(_query, Sql);
    }

    /// <summary>Writes all that follows the conditions.</summary>
    public void WriteAfterWhere()
    {
        var conditionsEnd = Sql.Length;
        WriteGroups();
        _query.Having?.Write(Scope.Then(" HAVING "));
        Order.Write();
        if (Limit is var (offset, count))
        {
            Clauses.RequireLimitBesideLock(_query, Sql.Dialect);
            Sql.AppendLimit(offset, count, ordered: Order.Terms.Count > 0);
        }

        Clauses.WriteLast(_query, Scope, followsConditions: Sql.Length == conditionsEnd);
        if (_query.Lock is { } mode)
        {
            var table = _query.Joins.Length > 0 ? Sql.Preview(() => WriteAlias(Scope.Root)) : null;
            var clause = Sql.Dialect.LockClause(mode, table);
            Sql.TakesLocks |= clause.Length > 0 || Sql.Dialect.LockHint(mode).Length > 0;
            Sql.Append(clause.Length > 0 ? " " : "").Append(clause);
        }
    }

    // Returns the first table's filter. A joined table's goes in its ON, so that a left join still keeps rows without a match.
    private Predicate? WriteFrom()
    {
        WriteTable(" FROM ", Scope.Root);
        Sql.Append(_query.Lock is { } mode ? Sql.Dialect.LockHint(mode) : "");
        for (var index = 0; index < _query.Joins.Length; index++)
        {
            var (join, table) = (_query.Joins[index], Scope.Tables[index + 1]);
            WriteTable(join.IsLeft ? " LEFT JOIN " : " INNER JOIN ", table);
            Junction.And(join.On, Scope.Rules.FilterOf(table, DeletedRows.Hidden))!.Write(Scope.Then(" ON "));
        }

        return Scope.Rules.FilterOf(Scope.Root, _query.Deleted);
    }

    private void WriteTable(string keyword, ScopedTable table)
    {
        Scope.Then(keyword).WriteTable(table.Map);
        if (table.Alias is not null)
        {
            Sql.Append(' ');
            WriteAlias(table);
        }
    }

    private void WriteAlias(ScopedTable table) => Sql.AppendName(Sql.Dialect.FoldCase(table.Alias!));

    private void WriteGroups()
    {
        for (var index = 0; index < _query.Groups.Length; index++)
        {
            var group = Selection.Unalias(_query.Groups[index]);
            Sql.Append(index == 0 ? " GROUP BY " : ", ");
            if (
                !Scope.IsHandWritten
                && Sql.Dialect.GroupsByPosition
                && group.ColumnIn(Scope) is null
                && Selection.PositionOf(group) is > 0 and var position
            )
            {
                Sql.Append($"{position}");
            }
            else
            {
                group.Write(Scope);
            }
        }

        foreach (var column in Selection.ImpliedGroups)
        {
            column.Write(Scope.Then(", "));
        }
    }
}
