using MapperGen.Sql.Syntax;

namespace MapperGen.Generator.Analysis.Binding;

/// <summary>Adds the columns, the spliced text and the subqueries in expressions to a block.</summary>
internal sealed record NameBinder(SqlOutline Outline, Block Block, Clause Clause)
{
    /// <summary>For text in which a bare word may mean something other than a column.</summary>
    public bool TrustsOnlyQualified { get; init; }

    /// <inheritdoc cref="NameUse.Owner"/>
    public Source? Owner { get; init; }

    /// <inheritdoc cref="NameUse.Partners"/>
    public List<Source>? Partners { get; init; }

    private SqlTokens Tokens => Outline.Tokens;

    public void BindAll(IEnumerable<SqlNode> nodes)
    {
        foreach (var node in nodes)
        {
            Bind(node);
        }
    }

    public void Bind(SqlNode node)
    {
        switch (node)
        {
            case StatementNode statement:
                new StatementBinder(Outline).Bind(statement, Block);
                break;
            case ColumnNode column:
                BindColumn(column);
                break;
            case SpliceNode:
                AddSplices(node.Start, node.End);
                break;
            case UnknownNode:
                BindSkipped(node);
                break;
            case CallNode call:
                AddSplices(call.Name.Start, call.Name.End);
                var takesOtherNames = Keywords.FunctionsOfOtherNames.Contains(call.Name.Last);
                (takesOtherNames ? this with { TrustsOnlyQualified = true } : this).BindAll(call.Children);
                break;
            default:
                BindAll(node.Children);
                break;
        }
    }

    private void AddSplices(int start, int end)
    {
        if (Clause == Clause.Condition)
        {
            Block.Splices.AddRange(Enumerable.Range(start, end - start).Where(Outline.IsSplice));
        }
    }

    private void BindColumn(ColumnNode column)
    {
        var name = column.Name;
        var place = name.End - 1;
        if (name.IsSpliced || (!name.IsQualified && Keywords.Values.Contains(name.Last)))
        {
            AddSplices(name.Start, name.End);
            return;
        }

        var isSure = !Outline.IsGlued(place) && name.Last.IsName && (name.IsQualified ? IsSurelyQualified(name) : IsSurelyBare(column));
        Block.Uses.Add(new NameUse(place, name.IsQualified ? place - 2 : null, Clause, isSure) { Owner = Owner, Partners = Partners });
    }

    // Of three parts, the last may be a field of a column, unless the second is a table.
    private bool IsSurelyQualified(QualifiedName name) =>
        name.End - name.Start == 3 || (name.Qualifier is { } table && Block.Find(table.Name) is not null);

    private bool IsSurelyBare(ColumnNode column)
    {
        // PostgreSQL's U&"name" has escapes, which are not decoded.
        var isEscaped =
            column.Parent is OperationNode operation
            && operation.Operators.Contains("&")
            && Tokens.Mentions("U", operation.Start, operation.End);

        // Where the parser lost its way, the name before that may be a keyword that it does not know.
        var isBeforeProblem = Outline.Script.Problems.Any(problem => problem.Token == column.End);
        return !TrustsOnlyQualified && !isEscaped && !isBeforeProblem;
    }

    /// <summary>Any name among skipped tokens may be a column, but no check can be sure of that.</summary>
    private void BindSkipped(SqlNode skipped)
    {
        var subqueries = skipped.Children.OfType<SubqueryNode>().ToList();
        BindAll(subqueries);
        for (var place = skipped.Start; place < skipped.End; place++)
        {
            if (subqueries.Exists(subquery => subquery.Contains(place)))
            {
                continue;
            }

            AddSplices(place, place + 1);
            if (Tokens[place].IsName && !Tokens[place + 1].Is("."))
            {
                Block.Uses.Add(new NameUse(place, Tokens[place - 1].Is(".") ? place - 2 : null, Clause, IsSure: false));
            }
        }
    }
}
