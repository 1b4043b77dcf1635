using MapperGen.Sql.Syntax;

namespace MapperGen.Sql;

/// <summary>
/// The columns, of every loaded project, whose values are never shown. A statement is judged by its text and as a whole,
/// since a value can reach a column inside a pattern, a packed list or SQL that no entity knows of.
/// </summary>
internal static class SensitiveColumns
{
    private static readonly Lock Adding = new();
    private static volatile (string Table, string Column)[] _all = [];

    public static int Count => _all.Length;

    public static void Add(string table, string column)
    {
        lock (Adding)
        {
            _all = [.. _all.Union([(table, column)])];
        }
    }

    public static bool AreBoundIn(SqlScript script)
    {
        var start = EndOfPlainSelectList(script);
        var mayReachAnyColumn = !script.IsUnderstood || script.All<SqlNode>().Exists(UsesColumnsByPosition);

        // Any mention counts, since a value may reach a column through an alias or a subquery.
        return Array.Exists(_all, sensitive =>
            script.Tokens.Mentions(sensitive.Column, start) || (mayReachAnyColumn && script.Tokens.Mentions(sensitive.Table))
        );
    }

    private static bool UsesColumnsByPosition(SqlNode node) =>
        node switch
        {
            InsertNode { Columns: null, Rows: not null } or MergeActionNode { Columns: null, Values: not null } => true,
            CommonTableNode { Columns: not null } or SourceNode { ColumnAliases: not null } => true,
            // A row may be compared with all columns of a subquery, or stand under them in a union.
            SelectItemNode
            {
                Value: StarNode,
                Parent.Parent: SetOperationNode or QueryNode { Parent: SubqueryNode { Parent: not ExistsNode } }
            } => true,
            _ => false,
        };

    /// <summary>To select a column binds nothing to it, unless a value stands beside it or an alias hides it. Zero in that case.</summary>
    private static int EndOfPlainSelectList(SqlScript script)
    {
        if (
            script is not { IsUnderstood: true, OnlyStatement: QueryNode { With: null, Body: SelectNode { Items: [.., var last] } select } }
        )
        {
            return 0;
        }

        var hasValue = select.All<SqlNode>().Exists(node => node is ParameterNode or VariableNode && node.Start < last.End);
        return hasValue || select.Items.Any(item => item.Alias is not null) ? 0 : last.End;
    }
}
