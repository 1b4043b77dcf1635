using MapperGen.Execution;
using MapperGen.Infrastructure;
using MapperGen.Sql;

namespace MapperGen.Querying;

/// <summary>The clauses that several kinds of statement share.</summary>
internal static class Clauses
{
    /// <summary>Writes the user's own ending. It <paramref name="followsConditions"/> unless another clause stands between.</summary>
    public static void WriteLast(QueryModel query, QueryScope scope, bool followsConditions)
    {
        if (query.Last is { } last)
        {
            RawTextCheck.WriteLast(last, followsConditions, scope.Then(" "));
        }
    }

    public static void WriteComment(QueryModel query, SqlBuilder sql)
    {
        if (query.Comment is { } comment)
        {
            sql.Append(" /* ").Append(comment).Append(" */");
        }
    }

    /// <summary>Writes the items of a <c>SET</c>. Of two for one column, the later wins. One without a target is raw SQL.</summary>
    public static void WriteAssignments(IReadOnlyList<Assignment> assignments, QueryScope scope)
    {
        var start = scope.Sql.Length;
        for (var index = 0; index < assignments.Count; index++)
        {
            var (target, value) = assignments[index];
            if (target is not null && IsAssignedLater(assignments, index, scope))
            {
                continue;
            }

            scope.Sql.Separate(start);
            if (target is not null)
            {
                WriteTarget(target, value, scope);
                scope.Sql.Append(" = ");
            }

            value.Write(scope);
        }
    }

    /// <summary>Throws unless the caller's own conditions tell rows apart, or the caller asked for every row.</summary>
    public static void RequireCondition(QueryModel query, QueryScope scope, string statement)
    {
        if (!query.AllowsAllRows && ReachesEveryRow(query, scope))
        {
            throw new FullTableException(
                $"{statement} would reach every row of {scope.Root.Map.Table?.Name ?? "its table"}: its conditions are missing, skipped or always true. Add a condition, or call AllRows() if that is meant."
            );
        }
    }

    /// <summary>The columns that the wrapper sets, those at the start of each item of its own SQL included.</summary>
    public static HashSet<ColumnInfo> AssignedColumns(QueryModel query, QueryScope scope)
    {
        var columns = new HashSet<ColumnInfo?>();
        foreach (var (target, value) in query.Assignments)
        {
            if (target is null)
            {
                columns.UnionWith(TargetsOf(value, scope).Select(scope.Root.Map.Find));
            }
            else
            {
                columns.Add(target.ColumnIn(scope)?.Info);
            }
        }

        return [.. columns.OfType<ColumnInfo>()];
    }

    /// <summary>Throws if the wrapper sets a column that belongs to a rule.</summary>
    public static void RequireAssignable(QueryModel query, QueryScope scope)
    {
        if (scope.Root.Map.Table is null)
        {
            return;
        }

        foreach (var column in AssignedColumns(query, scope))
        {
            scope.Rules.RequireAssignable(scope.Root.Map, column);
        }
    }

    public static void RequireTransactionForLock(QueryModel query, Call call)
    {
        if (query.Lock is not null && call.Transaction is null)
        {
            throw new InvalidOperationException(
                $"{call.Statement.Id} asks for a row lock, which would end with the statement. Run it inside TransactAsync."
            );
        }
    }

    public static void RequireLimitAllowed(QueryModel query, SqlDialect dialect)
    {
        if (query.Lock is not null && !dialect.LimitsLockedRows)
        {
            throw new NotSupportedException(
                $"{dialect.Name} cannot limit a query that locks its rows. Select the keys first, and lock them with In."
            );
        }
    }

    private static bool ReachesEveryRow(QueryModel query, QueryScope scope)
    {
        if (query.WhereIn(scope) is not { } conditions || conditions.TruthIn(scope) == Truth.Always)
        {
            return true;
        }

        if (query.Last is not { } last)
        {
            return false;
        }

        // An ending such as "OR 1 = 1" undoes the conditions. It is judged after a made-up column, which stands for them.
        var withEnding = Predicate.TruthOf(scope, draft => last.WriteTo(draft.Sql.Append("conditions ")));
        return withEnding == Truth.Always;
    }

    private static IEnumerable<string> TargetsOf(Operand assignments, QueryScope scope)
    {
        var text = scope.Sql.Preview(() => assignments.Write(scope), withValues: false);
        return SetText.ColumnsOf(text, scope.Sql.Dialect);
    }

    private static bool IsAssignedLater(IReadOnlyList<Assignment> assignments, int index, QueryScope scope)
    {
        for (var later = index + 1; later < assignments.Count; later++)
        {
            if (assignments[later].Target?.IsSame(assignments[index].Target!, scope) == true)
            {
                return true;
            }
        }

        return false;
    }

    private static void WriteTarget(Operand target, Operand value, QueryScope scope)
    {
        if (target.ColumnIn(scope) is { } column)
        {
            if (value is BoundOperand bound)
            {
                column.Info.Codec.RequireStorable(bound.ValueIn(scope));
            }

            target.RequireSameEncoding(value, scope);

            // Only MySQL lets a target have a qualifier, so the wrapper's alias is not added.
            scope.Write(column with { Qualifier = (target as NamedOperand)?.Name.Qualifier });
        }
        else if (target is NamedOperand)
        {
            target.Write(scope);
        }
        else
        {
            throw new ArgumentException("Only a column can be set, not an expression. Put the expression on the right, with SetFrom.");
        }
    }
}
