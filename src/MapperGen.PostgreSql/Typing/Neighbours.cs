using System.Text;
using MapperGen.Sql.Syntax;

namespace MapperGen.PostgreSql;

/// <summary>Finds what stands around a value, and so may tell which type it is meant to have.</summary>
internal static class Neighbours
{
    /// <summary>The expressions that hold a value, from the innermost outwards, up to its own condition or item.</summary>
    public static IEnumerable<ExpressionNode> Around(ExpressionNode value)
    {
        var node = value;
        while (RowItem.Of(node) is null && node.Parent is ExpressionNode parent and not LogicalNode)
        {
            // The operands of a chain of operators must all agree, so only the whole chain counts.
            if (parent is BracketsNode or CallNode or CaseNode)
            {
                yield return node;
            }

            if (parent is CaseNode choice && !choice.Results.Contains(node))
            {
                if (choice.Subject is { } subject)
                {
                    yield return subject;
                }

                yield break;
            }

            node = parent;
        }

        yield return node;
    }

    /// <summary>A node and those below it that give it its type. The conditions of a <c>CASE</c> or a subquery do not.</summary>
    public static IEnumerable<SqlNode> Parts(SqlNode node)
    {
        IEnumerable<SqlNode> children = node switch
        {
            CaseNode choice => choice.Results,
            SelectNode select => select.Items,
            QueryNode query => [query.Body],
            ConditionNode or ClauseNode => [],
            _ => node.Children,
        };
        return children.SelectMany(Parts).Prepend(node);
    }

    /// <summary>A text that two values share if they stand at the same place of the same comparison, call or choice.</summary>
    public static string SignatureOf(ExpressionNode value, SqlTokens tokens)
    {
        var context = value;
        while (context.Parent is ExpressionNode parent && (context == value || context is BracketsNode))
        {
            context = parent;
        }

        var values = context.All<ExpressionNode>().Where(node => node is ParameterNode or VariableNode).ToDictionary(node => node.Start);
        var signature = new StringBuilder();
        var index = context.Start;
        while (index < context.End)
        {
            if (values.TryGetValue(index, out var other))
            {
                signature.Append(other == value ? "! " : "? ");
                index = other.End;
            }
            else if (tokens[index + 1].Is("."))
            {
                // A column is the same with and without its table.
                index += 2;
            }
            else
            {
                signature.Append(PostgreSqlDialect.Instance.NameOf(tokens[index])).Append(' ');
                index++;
            }
        }

        return signature.ToString();
    }
}
