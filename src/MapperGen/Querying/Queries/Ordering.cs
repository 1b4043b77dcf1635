namespace MapperGen.Querying;

/// <summary>The <c>ORDER BY</c> of a built-in query. No column appears in it twice, which SQL Server would refuse.</summary>
internal sealed class Ordering(QueryModel query, Selection selection, QueryScope scope)
{
    public List<OrderTerm> Terms { get; } = [];

    public void Add(Operand operand, bool ascending)
    {
        if (!Contains(operand))
        {
            Terms.Add(new OrderTerm(operand, ascending));
        }
    }

    public void AddWrapperOrders()
    {
        foreach (var (operand, ascending) in query.Orders)
        {
            Add(selection.Unalias(operand), ascending);
        }
    }

    /// <summary>Adds the entity's own order, if nothing else orders the query and its rows are the table's.</summary>
    public void AddDefault()
    {
        if (Terms.Count == 0 && !query.MergesRows && !selection.HasAggregate && !selection.HasRawSql)
        {
            foreach (var (column, ascending) in scope.Root.Map.Table!.DefaultOrder)
            {
                Add(scope.Root[column], ascending);
            }
        }
    }

    /// <summary>Adds what tells any two rows apart, so that the database cannot shuffle equal ones between pages.</summary>
    public void BreakTies()
    {
        if (query.Groups.Length > 0 && !query.IsDistinct)
        {
            foreach (var group in query.Groups)
            {
                Add(selection.Unalias(group), ascending: true);
            }
        }
        else if (query.MergesRows || selection.HasRawSql || scope.Tables.Any(table => table.Map.Keys.Length == 0))
        {
            // No key tells these rows apart, so all that is selected must. The user's SQL is named by its position.
            for (var index = 0; index < selection.Items.Count; index++)
            {
                var operand = selection.Items[index].Operand;
                Add(operand is RawOperand ? new RawOperand(RawSql.Trust($"{index + 1}"), bracketed: false) : operand, ascending: true);
            }
        }
        else if (!selection.HasAggregate)
        {
            foreach (var table in scope.Tables)
            {
                foreach (var key in table.Map.Keys)
                {
                    Add(table[key], ascending: true);
                }
            }
        }
    }

    public void Write()
    {
        for (var index = 0; index < Terms.Count; index++)
        {
            var (operand, ascending) = Terms[index];
            var kind = operand.KindIn(scope);
            scope.Sql.Append(index == 0 ? " ORDER BY " : ", ");

            // Written again, an expression would bind its values again, and PostgreSQL would not see that it is the selected one.
            var position = MayUsePosition(operand, kind) ? selection.PositionOf(operand) : 0;
            if (position > 0)
            {
                scope.Sql.Append($"{position}");
            }
            else
            {
                scope.WriteSortKey(selection.Unshadow(operand), kind);
            }

            scope.Sql.Append(ascending ? "" : " DESC");
        }
    }

    private bool MayUsePosition(Operand operand, ValueKind kind)
    {
        if (scope.IsHandWritten || operand.ColumnIn(scope) is not null)
        {
            return false;
        }

        // A position cannot stand inside the expression by which some kinds are sorted.
        return scope.Sql.Dialect.FunctionTemplate(SqlFunction.SortKey, kind) == "{0}";
    }

    private bool Contains(Operand operand) => Terms.Exists(term => term.Operand.IsSame(operand, scope));
}
