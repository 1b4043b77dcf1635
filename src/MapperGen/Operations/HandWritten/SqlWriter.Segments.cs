using MapperGen.Metadata;
using MapperGen.Querying;

namespace MapperGen.Infrastructure;

// A null wrapper is an empty one.
public sealed partial class SqlWriter
{
    /// <summary><c>${ew.customSqlSegment}</c></summary>
    public void AppendCustomSqlSegment<T>(Wrapper<T>? wrapper, RowMap map) =>
        Guarded(wrapper?.Model ?? new(), map).WriteClauses(withKeyword: true);

    /// <summary><c>${ew.sqlSegment}</c></summary>
    public void AppendSqlSegment<T>(Wrapper<T>? wrapper, RowMap map) =>
        Guarded(wrapper?.Model ?? new(), map).WriteClauses(withKeyword: false);

    /// <summary><c>${ew.sqlSelect}</c>. Without a selection, it is the entity's columns.</summary>
    public void AppendSqlSelect<T>(Wrapper<T>? wrapper, RowMap map) => SegmentsOf(wrapper?.Model ?? new(), map).WriteSelection();

    /// <summary><c>${ew.sqlSet}</c></summary>
    public void AppendSqlSet<T>(Wrapper<T>? wrapper, RowMap map)
    {
        if (wrapper?.Model is not { Assignments.Length: > 0 } query)
        {
            throw new ArgumentException($"{_call.Statement.Id} was given a wrapper that sets nothing. Call Set on it.");
        }

        var scope = SegmentsOf(query, map).Scope;
        Clauses.RequireAssignable(query, scope);
        Clauses.WriteAssignments(query.Assignments, scope);
    }

    /// <summary><c>${ew.sqlFirst}</c></summary>
    public void AppendSqlFirst<T>(Wrapper<T>? wrapper)
    {
        if (wrapper?.Model is { Prefix: { } prefix } query)
        {
            RawTextCheck.WritePrefix(prefix, new Segments(query, MapRegistry.Get<T>(), _sql, _services.Rules).Scope);
        }
    }

    /// <summary><c>${ew.sqlComment}</c></summary>
    public void AppendSqlComment<T>(Wrapper<T>? wrapper) => Clauses.WriteComment(wrapper?.Model ?? new(), _sql);

    /// <summary>For a wrapper whose conditions the statement has no place for.</summary>
    public void RequireNoConditions<T>(Wrapper<T>? wrapper)
    {
        if (wrapper is { NonEmptyOfWhere: true })
        {
            throw new ArgumentException(
                $"{_call.Statement.Id} was given a wrapper with conditions, and its SQL has no segment for them. Add ${{ew.customSqlSegment}}, or remove them."
            );
        }
    }

    private Segments Guarded(QueryModel query, RowMap map)
    {
        var segments = SegmentsOf(query, map);
        Clauses.RequireTransactionForLock(query, _call);
        if (_call.Statement.Kind is StatementKind.Update or StatementKind.Delete)
        {
            Clauses.RequireCondition(query, segments.Scope, _call.Statement.Id);
        }

        return segments;
    }

    private Segments SegmentsOf(QueryModel query, RowMap map)
    {
        if (query is not { Joins.Length: 0, Deleted: DeletedRows.Hidden, ExpectedVersion: null })
        {
            throw new ArgumentException(
                $"{_call.Statement.Id} is hand-written, so it cannot take a wrapper with a join, IncludeDeleted, OnlyDeleted or ExpectVersion. Write that in its SQL."
            );
        }

        return new Segments(query, map, _sql, _services.Rules);
    }
}
