using MapperGen.Sql.Syntax;

namespace MapperGen.Generator.Analysis.Binding;

/// <summary>Makes the blocks of a statement from its syntax tree.</summary>
internal sealed class StatementBinder(SqlOutline outline)
{
    /// <summary>Gives the block that names the statement's columns; null if it is no query or write.</summary>
    public Block? Bind(StatementNode statement, Block? outer)
    {
        // A wrapper's prefix, or other text that is spliced here, may define tables.
        if (statement.Children is [SpliceNode prefix, ..] && prefix.Start == statement.Start)
        {
            outer = outline.Add(BlockKind.With, prefix, outer);
            outer.IsOpen = true;
        }

        if (statement.With is { } with)
        {
            outer = BindWith(with, outer);
        }

        return statement switch
        {
            QueryNode query => BindQuery(query, outer),
            WriteNode write => new WriteBinder(outline, outline.Add(KindOf(write), write, outer)).Bind(write),
            OtherStatementNode { Kind: OtherKind.Control } block => BindInner(block),
            _ => null,
        };
    }

    private static BlockKind KindOf(WriteNode write) =>
        write switch
        {
            InsertNode => BlockKind.Insert,
            UpdateNode => BlockKind.Update,
            DeleteNode => BlockKind.Delete,
            _ => BlockKind.Merge,
        };

    private Block? BindInner(OtherStatementNode control)
    {
        foreach (var inner in control.Children.OfType<StatementNode>())
        {
            // A name in a block may as well be one of its variables.
            var variables = outline.Add(BlockKind.Variables, control, outer: null);
            variables.IsOpen = true;
            Bind(inner, variables);
        }

        return null;
    }

    private Block BindWith(WithNode with, Block? outer)
    {
        var block = outline.Add(BlockKind.With, with, outer);
        foreach (var table in with.Tables)
        {
            var source = new Source(table) { Name = table.Name.Name };
            source.Renamed.AddRange(table.Columns?.Select(column => column.Name.Name) ?? []);
            block.CommonTables.Add(source);
            block.IsOpen |= table.Name.IsSpliced || table.Body is null;
        }

        foreach (var source in block.CommonTables)
        {
            // Without RECURSIVE, its own name and later ones are real tables on some databases, and not on others.
            var scope = outline.Add(BlockKind.With, source.Node, block);
            var doubtful = block.CommonTables.Where(other => !with.IsRecursive && other.Start >= source.Start);
            scope.CommonTables.AddRange(doubtful.Select(other => new Source(other.Node) { Name = other.Name }));
            source.Query = ((CommonTableNode)source.Node).Body is { } body ? Bind(body, scope) : null;
        }

        return block;
    }

    private Block? BindQuery(QueryNode query, Block? outer)
    {
        var terms = query.Body is SetOperationNode operation ? operation.Terms : [query.Body];
        var blocks = terms.Select(term => BindTerm(term, outer)).ToList();
        var leader = blocks[0] ?? Nameless(query);
        foreach (var block in blocks.OfType<Block>())
        {
            block.Leader = leader;
        }

        // The order of a union may name the columns of its first select, and on some databases those of its last.
        if (terms[^1] is SelectNode && blocks[^1] is { } last)
        {
            new ClauseBinder(outline, last).BindAll(query.Children.Where(child => child.Start >= query.Body.End));
        }

        return blocks[0];
    }

    private static Block Nameless(QueryNode query) =>
        new(BlockKind.Select, query, outer: null) { Outputs = { new Output(OutputForm.Unknown, query) } };

    private Block? BindTerm(SqlNode term, Block? outer) =>
        term switch
        {
            SubqueryNode subquery => Bind(subquery.Query, outer),
            SelectNode select => BindSelect(select, outline.Add(BlockKind.Select, select, outer)),
            _ => null,
        };

    private Block BindSelect(SelectNode select, Block block)
    {
        // The tables come first, since the names in the select list may refer to them.
        if (select.From is { } from)
        {
            new SourceBinder(outline, block).Bind(from);
        }

        var firstClause = select.Children.FirstOrDefault(child =>
            child.Start >= select.ItemsStart && child is FromNode or ConditionNode or ClauseNode
        );
        var listEnd = firstClause?.Start ?? select.End;
        var list = select.Children.Where(child => child.Start >= select.ItemsStart && child.Start < listEnd).ToList();
        new OutputBinder(outline, block).Bind(list);

        // With no FROM of its own, spliced text may bring one.
        block.IsOpen |= select.From is null && outline.Tokens.Any(select.ItemsStart, listEnd, outline.IsRaw);
        block.Where = select.Where;
        new ClauseBinder(outline, block).BindAll(select.Children.Except(list).Where(child => child != select.From));
        return block;
    }
}
