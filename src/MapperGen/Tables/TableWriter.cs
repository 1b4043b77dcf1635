using MapperGen.Infrastructure;

namespace MapperGen;

/// <summary>The built-in updates and deletes.</summary>
internal sealed class TableWriter<T>(MappedTable<T> table)
{
    private EntityMap<T> Map => table.Map;

    private EntityRules Rules => table.Services.Rules;

    public async ValueTask<int> UpdateAsync(string method, QueryModel query, Io io) =>
        await Start(method, StatementKind.Update, query).UpdateAsync([], io).ConfigureAwait(false);

    /// <summary>Writes the entity's values to the rows of <paramref name="query"/>, or without one to the entity's own row.</summary>
    public async ValueTask<int> UpdateAsync(string method, T entity, QueryModel? query, Func<ColumnInfo, SqlValue, bool> isWritten, Io io)
    {
        var row = RowValues.Of(Map, entity);
        var write = Start(method, StatementKind.Update, query ?? Keys.Find(Map, row.Key()));
        var assignments = new List<Assignment>();
        foreach (var column in Map.Columns)
        {
            if (EntityRules.IsCallersColumn(Map, column) && isWritten(column, row[column]))
            {
                assignments.Add(new Assignment(write.Table[column], new ValueOperand(row[column])));
            }
        }

        return await write.UpdateAsync(assignments, io).ConfigureAwait(false);
    }

    public async ValueTask<int> UpdateColumnsAsync(string method, T entity, Func<Columns<T>, Column[]> choose, Io io)
    {
        var chosen = Array.ConvertAll(choose(new Columns<T>(new TableSlot())), column =>
            column.Operand is MappedOperand mapped && Map.Own(mapped.Column) is var own && EntityRules.IsCallersColumn(Map, own)
                ? own
                : throw new ArgumentException($"{method} can write only these members of {Map.TypeName}: {Map.MemberNames(member => EntityRules.IsCallersColumn(Map, member))}."));
        return await UpdateAsync(method, entity, null, (column, _) => Array.IndexOf(chosen, column) >= 0, io).ConfigureAwait(false);
    }

    public async ValueTask<int> DeleteAsync(string method, QueryModel query, Io io)
    {
        if (query.Assignments.Length > 0)
        {
            throw new ArgumentException($"{method} was given a wrapper that sets columns. Call Update, or remove the Set.");
        }

        if (query.Deleted != DeletedRows.Hidden && Map.Table!.DeleteFlag is not null)
        {
            throw new ArgumentException($"{method} marks live rows, so it takes neither IncludeDeleted nor OnlyDeleted. To remove rows for good, call Purge.");
        }

        var write = Start(method, StatementKind.Delete, query);
        return await (Rules.DeleteMark(write.Table) is { } mark ? write.UpdateAsync([mark], io) : write.DeleteAsync(io)).ConfigureAwait(false);
    }

    /// <summary>Removes rows for good, whether or not they are marked as deleted.</summary>
    public async ValueTask<int> PurgeAsync(string method, QueryModel query, Io io)
    {
        query = query.Clone();
        query.Deleted = query.Deleted == DeletedRows.Only ? DeletedRows.Only : DeletedRows.Included;
        return await Start(method, StatementKind.Delete, query).DeleteAsync(io).ConfigureAwait(false);
    }

    public async ValueTask<int> RestoreAsync(string method, QueryModel query, Io io)
    {
        query = query.Clone();
        query.Deleted = DeletedRows.Only;
        return await Start(method, StatementKind.Update, query).UpdateAsync([LogicalDelete.Unmark(Map, query.Slot)], io).ConfigureAwait(false);
    }

    private WriteStatement Start(string method, StatementKind kind, QueryModel query)
    {
        var call = table.Route(method, kind);
        return new WriteStatement(call, query, Map, table.NewScope(call));
    }
}
