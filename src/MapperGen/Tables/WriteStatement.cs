using MapperGen.Infrastructure;

namespace MapperGen;

/// <summary>One built-in <c>UPDATE</c> or <c>DELETE</c>. None can be made without passing the full-table guard.</summary>
internal sealed class WriteStatement
{
    private readonly Call _call;
    private readonly QueryModel _query;
    private readonly QueryScope _scope;

    public WriteStatement(Call call, QueryModel query, RowMap map, QueryScope scope)
    {
        if (query.MergesRows || query.Joins.Length > 0 || query.Limit is not null)
        {
            // Leaving such a clause out would reach more rows than the caller meant.
            throw new ArgumentException(
                $"{call.Statement.Id} cannot take a wrapper with a limit, a join, groups or Distinct. Select the keys first, or use a subquery with In.");
        }

        (_call, _query, _scope) = (call, query, scope);
        Table = scope.Add(query.Slot, map, alias: null);
        Clauses.RequireCondition(query, scope, call.Statement.Id);
    }

    public ScopedTable Table { get; }

    /// <summary>Sets <paramref name="first"/>, and then the wrapper's own assignments. With neither, nothing is sent.</summary>
    public ValueTask<int> UpdateAsync(List<Assignment> first, Io io)
    {
        Clauses.RequireAssignable(_query, _scope);
        first.AddRange(_query.Assignments);
        if (first.Count == 0)
        {
            return new(0);
        }

        _scope.Then("UPDATE ").WriteTable(Table.Map).Append(" SET ");
        Clauses.WriteAssignments(first, _scope);
        return FinishAsync(io);
    }

    public ValueTask<int> DeleteAsync(Io io)
    {
        _scope.Then("DELETE FROM ").WriteTable(Table.Map);
        return FinishAsync(io);
    }

    private ValueTask<int> FinishAsync(Io io)
    {
        Junction.And(_query.WhereIn(_scope), _scope.Rules.FilterOf(Table, _query.Deleted))?.Write(_scope.Then(" WHERE "));
        Clauses.WriteLast(_query, _scope.Sql);
        Clauses.WriteComment(_query, _scope.Sql);
        return _call.CountChangesAsync(_scope.Sql, io);
    }
}
