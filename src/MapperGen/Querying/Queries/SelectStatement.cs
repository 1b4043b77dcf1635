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

        // A subquery can see the tables around it, so each level has aliases of its own: t1, t2, and then s1t1, s1t2.
        var prefix = scope.Level == 0 ? "t" : $"s{scope.Level}t";
        var needsAlias = query.Joins.Length > 0 || scope.Level > 0;
        scope.Add(query.Slot, entity, query.Alias ?? (needsAlias ? prefix + "1" : null));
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
    public bool TakesOrder
    {
        get
        {
            if (_query.Last is not { } last)
            {
                return true;
            }

            var text = Sql.Preview(() => last.WriteTo(Sql), withValues: false);
            return new LastText(text, Sql.Dialect).MayFollowOrder;
        }
    }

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

        if (_query.Last is null)
        {
            Limit = new RowRange(Limit?.Offset ?? 0, Math.Min(count, Limit?.Count ?? count));
        }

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
            Clauses.RequireLimitAllowed(_query, Sql.Dialect);
            Sql.AppendLimit(offset, count, ordered: Order.Terms.Count > 0);
        }

        Clauses.WriteLast(_query, Scope, followsConditions: Sql.Length == conditionsEnd);
        if (_query.Lock is { } mode)
        {
            WriteLock(mode);
        }
    }

    private void WriteLock(RowLock mode)
    {
        var table = _query.Joins.Length > 0 ? Sql.Preview(() => WriteAlias(Scope.Root)) : null;
        var clause = Sql.Dialect.LockClause(mode, table);
        if (clause.Length > 0)
        {
            Sql.Append(' ').Append(clause);
        }

        // SQL Server locks by a hint after the table instead, and SQLite has no row locks.
        Sql.TakesLocks |= clause.Length > 0 || Sql.Dialect.LockHint(mode).Length > 0;
    }

    // Returns the first table's filter. A joined table's goes in its ON, so that a left join still keeps rows without a match.
    private Predicate? WriteFrom()
    {
        WriteTable(" FROM ", Scope.Root);
        if (_query.Lock is { } mode)
        {
            Sql.Append(Sql.Dialect.LockHint(mode));
        }

        for (var index = 0; index < _query.Joins.Length; index++)
        {
            var join = _query.Joins[index];
            var table = Scope.Tables[index + 1];
            WriteTable(join.IsLeft ? " LEFT JOIN " : " INNER JOIN ", table);
            var filter = Scope.Rules.FilterOf(table, DeletedRows.Hidden);
            Junction.And(join.On, filter)!.Write(Scope.Then(" ON "));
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
            if (MayUsePosition(group) && Selection.PositionOf(group) is > 0 and var position)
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

    // Written again, an expression would bind its values again, and PostgreSQL would not see that it is the selected one.
    // A hand-written statement has a select list of its own, whose positions are not known.
    private bool MayUsePosition(Operand group) => !Scope.IsHandWritten && Sql.Dialect.GroupsByPosition && group.ColumnIn(Scope) is null;
}
