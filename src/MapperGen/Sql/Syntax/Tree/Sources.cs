namespace MapperGen.Sql.Syntax;

/// <summary>A list of tables with their joins. It does not cover the keyword before it.</summary>
internal sealed class FromNode(SourceNode first, IReadOnlyList<JoinNode> joins) : SqlNode
{
    public SourceNode First { get; } = first;

    /// <summary>Every further source. One after a comma counts as a join, too.</summary>
    public IReadOnlyList<JoinNode> Joins { get; } = joins;

    /// <summary>The sources in order, with those inside nested joins in the place of their group.</summary>
    public IEnumerable<SourceNode> Sources => Joins.Select(join => join.Source).Prepend(First).SelectMany(Flatten);

    private static IEnumerable<SourceNode> Flatten(SourceNode source) => source is JoinGroupNode group ? group.From.Sources : [source];
}

internal enum JoinKind
{
    Comma,
    Cross,
    Inner,
    Left,
    Right,
    Full,
}

internal sealed class JoinNode(JoinKind kind, SourceNode source) : SqlNode
{
    public JoinKind Kind { get; } = kind;

    public SourceNode Source { get; } = source;

    public bool IsNatural { get; init; }

    public ConditionNode? On { get; init; }

    public IReadOnlyList<ColumnNode>? Using { get; init; }
}

/// <summary>Something that gives rows, with its alias.</summary>
internal abstract class SourceNode : SqlNode
{
    /// <summary>The index of the alias's token.</summary>
    public int? Alias { get; set; }

    /// <summary>The names in <c>alias (a, b)</c>.</summary>
    public IReadOnlyList<ColumnNode>? ColumnAliases { get; set; }

    /// <summary>Whether it may refer to the sources before it: <c>LATERAL</c> or <c>APPLY</c>.</summary>
    public bool IsLateral { get; set; }
}

/// <summary>A table, a view or a common table expression, by its name.</summary>
internal sealed class TableNode(QualifiedName name) : SourceNode
{
    public QualifiedName Name { get; } = name;

    /// <summary>The common table expression that the name means here; null if it means something stored.</summary>
    public CommonTableNode? FindCommonTable()
    {
        // What an insert or a merge writes to is stored, whatever a WITH defines.
        if (Name.IsQualified || Parent is InsertNode or MergeNode)
        {
            return null;
        }

        for (var statement = Enclosing<StatementNode>(); statement is not null; statement = statement.Enclosing<StatementNode>())
        {
            if (statement.With?.Tables.FirstOrDefault(table => IsMeant(table, statement.With)) is { } found)
            {
                return found;
            }
        }

        return null;
    }

    private bool IsMeant(CommonTableNode table, WithNode with)
    {
        // Without RECURSIVE, a name inside its own definition or before it means the stored table.
        var isVisible = with.IsRecursive || table.End <= Start;
        return isVisible && string.Equals(table.Name.Name, Name.Name, StringComparison.OrdinalIgnoreCase);
    }
}

/// <summary>A query in brackets that stands for a table. In Db2 and T-SQL it may be a write.</summary>
internal sealed class DerivedTableNode(StatementNode body) : SourceNode
{
    public StatementNode Body { get; } = body;
}

/// <summary>A function that gives rows, or anything else whose columns the tree does not know.</summary>
internal sealed class FunctionSourceNode : SourceNode;

/// <summary>Joins that belong together, mostly in brackets.</summary>
internal sealed class JoinGroupNode(FromNode from) : SourceNode
{
    public FromNode From { get; } = from;
}
