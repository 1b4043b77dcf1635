using MapperGen.Sql.Syntax;

namespace MapperGen.Generator.Analysis.Binding;

/// <summary>Binds an <c>INSERT</c>, an <c>UPDATE</c>, a <c>DELETE</c> or a <c>MERGE</c>.</summary>
internal sealed class WriteBinder(SqlOutline outline, Block block)
{
    private readonly SourceBinder _sources = new(outline, block);
    private readonly ClauseBinder _clauses = new(outline, block);

    public Block Bind(WriteNode write)
    {
        // What stands before the verb belongs to the blocks around this one.
        var parts = write.Children.Where(child => child.Start > write.Verb).ToList();
        switch (write)
        {
            case InsertNode insert:
                BindInsert(insert, parts);
                break;
            case SearchedWriteNode searched:
                BindSearched(searched, parts);
                break;
            case MergeNode merge:
                BindMerge(merge);
                break;
        }

        return block;
    }

    private void BindSearched(SearchedWriteNode write, List<SqlNode> parts)
    {
        _sources.Bind(write.Target);
        var targets = block.Sources.ToList();

        // Only T-SQL writes to a common table. Elsewhere the name means the stored one.
        targets.ForEach(target => target.Definition = null);
        if (write.From is { } from)
        {
            _sources.Bind(from);
        }

        // A write may name its targets by aliases that its FROM or USING declares.
        var declared = block.Sources.Except(targets).ToList();
        block.Sources.RemoveAll(source =>
            targets.Contains(source) && source is { Alias: null, Name: { } name } && declared.Exists(other => other.Answers(name))
        );
        block.Where = write.Where;
        _clauses.BindAll(parts.Where(part => part is not FromNode));
    }

    private void BindInsert(InsertNode insert, List<SqlNode> parts)
    {
        var target = _sources.Add(insert.Target);
        var ownNames = new NameBinder(outline, block, Clause.Other) { Owner = target };
        var names = new NameBinder(outline, block, Clause.Other);
        ownNames.BindAll(insert.Columns ?? []);
        names.BindAll(insert.Assignments);
        if (insert.Rows is { Body: ValuesNode values, With: null })
        {
            names.Bind(values);
        }
        else if (insert.Rows is { } query)
        {
            new StatementBinder(outline).Bind(query, block.Outer);

            // On MySQL, what is done about a duplicate can use the query's tables.
            block.IsOpen = true;
        }

        block.IsOpen |= insert.RowAlias is not null;
        foreach (var upsert in insert.Upserts)
        {
            ownNames.BindAll(upsert.Key);
            names.BindAll(upsert.Children.Except(upsert.Key));
        }

        _clauses.BindAll(parts.Where(part => part is ClauseNode or UnknownNode));
    }

    private void BindMerge(MergeNode merge)
    {
        _sources.Add(merge.Target);
        if (merge.Source is { } source)
        {
            _sources.Bind(source);
        }

        if (merge.On is { } on)
        {
            _clauses.BindAll([on]);
        }

        // Which of the two tables a bare name can mean depends on the action and on the database.
        new NameBinder(outline, block, Clause.Condition) { TrustsOnlyQualified = true }.BindAll(merge.Actions);
    }
}
