using MapperGen.Infrastructure;
using MapperGen.Sql.Syntax;

namespace MapperGen.Querying;

/// <summary>The columns of a query, as far as its text tells them.</summary>
internal sealed class SelectList
{
    /// <param name="select">Null for <c>VALUES</c> or <c>TABLE</c>, of whose columns no more is known than of a star's.</param>
    /// <param name="tokens">The query's tokens.</param>
    public SelectList(SelectNode? select, SqlTokens tokens)
    {
        Items = [.. select?.Items.Select(item => new SelectItem(item, item.NameToken is { } name ? tokens[name].Name : null)) ?? []];
        HasStar = select is null || Items.Exists(item => item.IsStar);
    }

    public List<SelectItem> Items { get; }

    public bool HasStar { get; }

    /// <summary>The position of the item that fills a member of <paramref name="result"/>, or -1.</summary>
    public int PositionOf(ColumnInfo member, RowMap result) =>
        Items.FindIndex(item => item.Name is not null && result.Find(item.Name) == member);

    /// <summary>Whether no star stands before the item, so that <c>ORDER BY</c> can name it by its number.</summary>
    public bool HasKnownNumber(int position) => position >= 0 && Items.FindIndex(0, position, item => item.IsStar) < 0;
}

/// <summary>One column of a select list. <paramref name="Name"/> is null if the database would have to invent one.</summary>
internal sealed record SelectItem(SelectItemNode Node, string? Name)
{
    public ExpressionNode Value => Node.Value;

    // PostgreSQL's (row).* is one too, and (row).field must keep its name like one.
    public bool IsStar => Node is { Value: StarNode or ConstructNode { Kind: ConstructKind.Field }, Alias: null };
}
