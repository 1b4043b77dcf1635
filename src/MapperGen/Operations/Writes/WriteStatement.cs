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
        _change = change;
        _scope = new QueryScope(call.NewSql(), rules);
        _scope.Add(Query.Slot, map, alias: null);
        RequireSuitableWrapper(call.Statement.Id, map);
        Clauses.RequireCondition(Query, _scope, call.Statement.Id);
        Clauses.RequireAssignable(Query, _scope);
        _expectedVersion = change.ReadVersion ?? Versions.Expected(map, change.Row, Query.ExpectedVersion);

        var removesRows = change.Kind == ChangeKind.Purge || (change.Kind == ChangeKind.Delete && map.Table!.DeleteFlag is null);
        if (removesRows)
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
        if (Query.MergesRows || Query.Joins.Length > 0 || Query.Limit is not null)
        {
            throw Unsuitable("with a limit, a join, groups or Distinct. Select the keys first, or use a subquery with In");
        }

        if (_change.Kind != ChangeKind.Update && Query.Assignments.Length > 0)
        {
            throw Unsuitable("that sets columns. Call Update, or remove the Set");
        }

        if (_change.Kind == ChangeKind.Delete && Query.Deleted != DeletedRows.Hidden && map.Table!.DeleteFlag is not null)
        {
            throw Unsuitable("with IncludeDeleted or OnlyDeleted, since it marks live rows. To remove rows for good, call Purge");
        }

        ArgumentException Unsuitable(string fault) => new($"{statement} cannot take a wrapper {fault}.");
    }

    // The wrapper beats the entity, and both beat the rules.
    private List<Assignment> Assignments(EntityRules rules)
    {
        var row = _change.Row;
        var taken = Clauses.AssignedColumns(Query, _scope);
        var assignments = new List<Assignment>();
        if (_change.Kind == ChangeKind.Update && row is null && Query.Assignments.Length == 0)
        {
            return assignments;
        }

        if (_change.Writes is { } writes)
        {
            foreach (var column in Table.Map.Columns)
            {
                if (EntityRules.IsCallersColumn(Table.Map, column) && writes(column, row![column]) && !taken.Contains(column))
                {
                    taken.Add(column);
                    assignments.Add(new Assignment(Table[column], new ValueOperand(row[column])));
                }
            }
        }

        assignments.AddRange(Query.Assignments);
        foreach (var (column, value) in rules.OnUpdate(Table, _change.Kind, _expectedVersion))
        {
            if (taken.Contains(column))
            {
                continue;
            }

            assignments.Add(new Assignment(Table[column], value));

            // The entity learns what a rule assigns, unless only the database can work it out.
            if (row is not null && value is MappedOperand source)
            {
                row[column] = row[source.Column];
            }
            else if (row is not null && value is BoundOperand bound)
            {
                row[column] = bound.ValueIn(_scope);
            }
        }

        return assignments;
    }

    private Command Finish()
    {
        var deleted = _change.Kind switch
        {
            ChangeKind.Restore => DeletedRows.Only,
            ChangeKind.Purge when Query.Deleted == DeletedRows.Hidden => DeletedRows.Included,
            _ => Query.Deleted,
        };
        var version = _expectedVersion is { } expected ? Versions.Check(Table, expected) : null;
        var where = Junction.And(Query.WhereIn(_scope), version);
        where = Junction.And(where, _scope.Rules.FilterOf(Table, deleted));
        where?.Write(_scope.Then(" WHERE "));
        Clauses.WriteLast(Query, _scope, followsConditions: true);
        Clauses.WriteComment(Query, _scope.Sql);
        return _scope.Sql.Build(StatementFacts.Write);
    }
}
