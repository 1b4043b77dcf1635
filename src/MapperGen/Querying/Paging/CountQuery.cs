using MapperGen.Core;
using MapperGen.Sql;
using MapperGen.Sql.Syntax;

namespace MapperGen.Querying;

/// <summary>Writes the query that counts another's rows. It drops a part only where that cannot change the number.</summary>
internal sealed class CountQuery : IAttachment
{
    private readonly SelectOutline _outline;

    /// <summary>An aggregate in the order can fold every row into one, and a limit with ties depends on the order.</summary>
    private readonly bool _needsOrder;

    /// <summary>Whether <c>COUNT(*)</c> can take the place of the select list, with no subquery.</summary>
    private readonly bool _replacesList;

    private CountQuery(SelectOutline outline)
    {
        _outline = outline;
        _needsOrder =
            outline.Query.OrderBy is { } order && (outline.HasOwnLimit || (!outline.IsGrouped && SelectOutline.MayChangeRowCount(order)));
        _replacesList = !_needsOrder && !outline.HasOwnLimit && !outline.IsGrouped && outline.Script.IsUnderstood && IsListFree();
    }

    private List<JoinNode> UnusedJoins => field ??= LeftJoins.Unused(_outline.Select!, _outline.Script.Tokens);

    public static CountQuery Of(CommandShape shape) => shape.Find<CountQuery>() ?? shape.Attach(new CountQuery(SelectOutline.Of(shape)));

    /// <summary>Null if the database cannot count this query, and its rows have to be read.</summary>
    public Command? Build(Command query, SqlDialect dialect, bool withoutLeftJoins)
    {
        // Such a comment may hold a condition, which the count would need, or an option, which no subquery may have.
        if (_outline.HasExecutableComment)
        {
            return null;
        }

        if (!_replacesList && dialect.SubqueryNeedsUniqueNames && _outline.MayHideDuplicateNames)
        {
            return null;
        }

        var count = new DerivedQuery(query, _outline, dialect);
        count.Copy(_outline.Query.With);
        count.Append("SELECT COUNT(*)");
        if (_replacesList)
        {
            CopyAfterList(count, withoutLeftJoins ? UnusedJoins : []);
        }
        else
        {
            CopyAsSubquery(count, dialect);
        }

        return count.Finish();
    }

    private void CopyAfterList(DerivedQuery count, List<JoinNode> skipped)
    {
        var select = _outline.Select!;
        var copied = select.Items.Count > 0 ? select.Items[^1].End : select.ItemsStart;
        foreach (var join in skipped)
        {
            count.Copy(copied, join.Start);
            copied = join.End;
        }

        count.Copy(copied, select.End);
    }

    private void CopyAsSubquery(DerivedQuery count, SqlDialect dialect)
    {
        count.Append("FROM (");
        count.CopyBodyAsSubquery();
        count.Copy(_needsOrder ? _outline.Query.OrderBy : null);
        count.CopyLimits();
        if (_needsOrder && !_outline.HasOwnLimit && dialect.LimitNeedsOrder)
        {
            // The same databases refuse a subquery's order without a limit.
            count.Sql.AppendLimit(0, long.MaxValue, ordered: true);
        }

        count.Append(") mg_rows");
    }

    /// <summary>Whether the select list has no say in the number of rows.</summary>
    private bool IsListFree() =>
        _outline.Select is { IsDistinct: false } select && !select.Items.Any(SelectOutline.MayChangeRowCount) && !UsesAlias(select);

    // SQLite lets WHERE and ON name a column by its alias.
    private bool UsesAlias(SelectNode select)
    {
        var aliases = _outline.List.Items.Where(item => item.Node.Alias is not null).Select(item => item.Name);
        var columns = select.Children.Where(child => child is not SelectItemNode).SelectMany(clause => clause.All<ColumnNode>());
        return columns.Any(column => !column.Name.IsQualified && aliases.Contains(column.Name.Name, StringComparer.OrdinalIgnoreCase));
    }
}
