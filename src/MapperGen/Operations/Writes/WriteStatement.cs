using MapperGen.Execution;
using MapperGen.Infrastructure;
using MapperGen.Querying;
using MapperGen.Sql;

namespace MapperGen.Operations;

/// <summary>One built-in <c>UPDATE</c> or <c>DELETE</c>. None can be made without passing the full-table guard.</summary>
internal sealed class WriteStatement
{
    private readonly Change _change;
    private readonly QueryScope _scope;
    private readonly SqlValue? _expectedVersion;

    public WriteStatement(Call call, Change change, RowMap map, EntityRules rules)
    {
        (_change, _scope) = (change, new QueryScope(call.NewSql(), rules));
        _scope.Add(Query.Slot, map, alias: null);
        RequireSuitableWrapper(call.Statement.Id, map);
        Clauses.RequireCondition(Query, _scope, call.Statement.Id);
        Clauses.RequireAssignable(Query, _scope);
        _expectedVersion = change.ReadVersion ?? Versions.Expected(map, change.Row, Query.ExpectedVersion);

        if (change.Kind == ChangeKind.Purge || (change.Kind == ChangeKind.Delete && map.Table!.DeleteFlag is null))
        {
            _scope.Then("DELETE FROM ").WriteTable(map);
            Command = Finish();
        }
        else if (Assignments(rules) is { Count: > 0 } assignments)
        {
            _scope.Then("UPDATE ").WriteTable(map).Append(" SET ");
            Clauses.WriteAssignments(assignments, _scope);
            Command = Finish();
        }
    }

    /// <summary>Null if there is nothing to set.</summary>
    public Command? Command { get; }

    /// <summary>Whether reaching no row means a version conflict.</summary>
    public bool ChecksVersion => _expectedVersion is not null && Command is not null;

    private QueryModel Query => _change.Query;

    private ScopedTable Table => _scope.Root;

    private void RequireSuitableWrapper(string statement, RowMap map)
    {
        // Leaving such a clause out would do something else than the caller meant.
        var fault =
            Query.MergesRows || Query.Joins.Length > 0 || Query.Limit is not null
                ? "with a limit, a join, groups or Distinct. Select the keys first, or use a subquery with In"
            : _change.Kind != ChangeKind.Update && Query.Assignments.Length > 0 ? "that sets columns. Call Update, or remove the Set"
            : _change.Kind == ChangeKind.Delete && Query.Deleted != DeletedRows.Hidden && map.Table!.DeleteFlag is not null
                ? "with IncludeDeleted or OnlyDeleted, since it marks live rows. To remove rows for good, call Purge"
            : null;
        if (fault is not null)
        {
            throw new ArgumentException($"{statement} cannot take a wrapper {fault}.");
        }
    }

    // The wrapper beats the entity, and both beat the rules.
    private List<Assignment> Assignments(EntityRules rules)
    {
        var (row, taken) = (_change.Row, Clauses.AssignedColumns(Query, _scope));
        var assignments = new List<Assignment>();
        if (_change.Kind == ChangeKind.Update && row is null && Query.Assignments.Length == 0)
        {
            return assignments;
        }

        foreach (var column in _change.Writes is null ? [] : Table.Map.Columns)
        {
            if (EntityRules.IsCallersColumn(Table.Map, column) && _change.Writes!(column, row![column]) && taken.Add(column))
            {
                assignments.Add(new Assignment(Table[column], new ValueOperand(row[column])));
            }
        }

        assignments.AddRange(Query.Assignments);
        foreach (var (column, value) in rules.OnUpdate(Table, _change.Kind, _expectedVersion).Where(ruled => !taken.Contains(ruled.Column)))
        {
            assignments.Add(new Assignment(Table[column], value));
            if (row is not null && value is BoundOperand or MappedOperand)
            {
                row[column] = value is MappedOperand source ? row[source.Column] : ((BoundOperand)value).ValueIn(_scope);
            }
        }

        return assignments;
    }

    private Command Finish()
    {
        var deleted =
            _change.Kind == ChangeKind.Restore ? DeletedRows.Only
            : _change.Kind == ChangeKind.Purge && Query.Deleted == DeletedRows.Hidden ? DeletedRows.Included
            : Query.Deleted;
        var version = _expectedVersion is { } expected ? Versions.Check(Table, expected) : null;
        Junction.And(Junction.And(Query.WhereIn(_scope), version), _scope.Rules.FilterOf(Table, deleted))?.Write(_scope.Then(" WHERE "));
        Clauses.WriteLast(Query, _scope, followsConditions: true);
        Clauses.WriteComment(Query, _scope.Sql);
        return _scope.Sql.Build();
    }
}
