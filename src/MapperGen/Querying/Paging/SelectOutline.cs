using MapperGen.Core;
using MapperGen.Sql;
using MapperGen.Sql.Syntax;

namespace MapperGen.Querying;

/// <summary>What paging needs to know of a query's outermost level.</summary>
internal sealed class SelectOutline : IAttachment
{
    // Any other function may be an aggregate or return several rows, and so change the number of rows.
    private static readonly WordSet KeepsRowCount = new(
        """
        abs ceil ceiling char_length coalesce concat concat_ws convert date date_format date_trunc extract field floor format
        greatest ifnull iif isnull least left len length lower ltrim mod month newid now nullif nvl rand random replace right
        round rtrim strftime substr substring to_char trim upper year mg_decimal mg_instant mg_ticks
        """
    );

    private SelectOutline(SqlScript script)
    {
        Script = script;
        Query = WithoutBrackets(
            script.OnlyStatement as QueryNode
                ?? throw new InvalidOperationException(
                    "Only a single SELECT can be paged or counted. Move other statements into a method of their own."
                )
        );
        HasExecutableComment = script.Syntax.HasFlag(SqlSyntax.MySqlGrammar) && ExecutableComments.AreIn(script.Tokens);
        First = Query.FirstTerm as SelectNode;
        List = new SelectList(First, script.Tokens);

        var afterBody = Query.Children.Where(child => child.Start >= Query.Body.End && child != Query.Body).ToList();
        Locks = afterBody.FindAll(child => child is ClauseNode { Kind: ClauseKind.Lock or ClauseKind.Other });
        Options = afterBody.FindAll(child => child is ClauseNode { Kind: ClauseKind.Option });

        // What is not understood there may limit the rows too, and so is treated like a limit.
        Limits = [.. afterBody.Except([.. Locks, .. Options]).Where(child => child != Query.OrderBy)];
    }

    public SqlScript Script { get; }

    public QueryNode Query { get; }

    /// <summary>Null for a union, or anything else that is not one plain <c>SELECT</c>.</summary>
    public SelectNode? Select => Query.Body as SelectNode;

    /// <summary>The <c>SELECT</c> that names the columns.</summary>
    public SelectNode? First { get; }

    public SelectList List { get; }

    public List<SqlNode> Limits { get; }

    public List<SqlNode> Locks { get; }

    /// <summary>T-SQL's <c>OPTION (...)</c>, which can stand only at the end of the outermost query.</summary>
    public List<SqlNode> Options { get; }

    /// <summary>Whether MySQL runs more of the text than the tree shows.</summary>
    public bool HasExecutableComment { get; }

    public bool HasOwnLimit => Limits.Count > 0 || Select?.Top is not null;

    /// <summary>Whether rows may be folded together: by a clause for that, or by one that is not understood.</summary>
    public bool IsGrouped =>
        Select is { } select
        && (
            select.Having is not null
            || select.Children.Any(child => child is UnknownNode or ClauseNode { Kind: ClauseKind.GroupBy or ClauseKind.Window })
        );

    /// <summary>Whether <c>*</c> may bring two columns of one name.</summary>
    public bool MayHideDuplicateNames =>
        List.HasStar
        && (List.Items.Count > 1 || (List.Items is [{ Value: StarNode { Table: null } }] && First!.From?.All<JoinNode>().Count > 0));

    public static SelectOutline Of(CommandShape shape) => shape.Find<SelectOutline>() ?? shape.Attach(new SelectOutline(shape.Tree));

    /// <summary>Whether the node calls a function that is not known to give one value for each row.</summary>
    public static bool MayChangeRowCount(SqlNode node) =>
        node.All<ExpressionNode>()
            .Exists(part =>
                part is UnknownNode || (part is CallNode call && (call.Name.IsQualified || !KeepsRowCount.Contains(call.Name.Last)))
            );

    // MariaDB would drop the order of a query that stayed in its brackets.
    private static QueryNode WithoutBrackets(QueryNode query) =>
        query.Children is [SubqueryNode { Children.Count: 1 } only] ? WithoutBrackets(only.Query) : query;
}
