using MapperGen.Infrastructure;
using MapperGen.Sql;
using MapperGen.Sql.Syntax;

namespace MapperGen.PostgreSql;

/// <summary>A command's value at its place in the tree.</summary>
/// <param name="Index">Its index among the command's values.</param>
/// <param name="Kind">What it holds.</param>
/// <param name="Role">What it stands beside.</param>
/// <param name="Place">Where it stands.</param>
internal sealed record PlacedValue(int Index, ValueKind Kind, ValueRole Role, ValuePlace Place)
{
    public ExpressionNode Node => Place.Value;

    public bool IsLooseTime => Role == ValueRole.Loose && Kind is ValueKind.DateTime or ValueKind.DateTimeOffset;

    public bool IsLooseText => Role == ValueRole.Loose && Kind is ValueKind.String or ValueKind.Unknown;

    public static List<PlacedValue> AllIn(CommandShape shape, SqlValue[] values)
    {
        var placed = new List<PlacedValue>();
        foreach (var node in shape.Tree.All<ExpressionNode>())
        {
            var index = IndexOf(node, shape);
            if (index >= 0 && index < values.Length)
            {
                placed.Add(new PlacedValue(index, values[index].Kind, shape.Roles[index], new ValuePlace(node, shape.Tree.Tokens)));
            }
        }

        return placed;
    }

    /// <summary>Where its <c>$1</c> or <c>@p1</c> stands in the text that is sent, without the spaces or the cast around it.</summary>
    public (int Start, int End) SpanIn(CommandShape shape)
    {
        var spelled = shape.SpanOf(Node).Start;
        var start = spelled + shape.Text.AsSpan(spelled).IndexOfAny('$', '@');
        var digits = start + (shape.Text[start] == '@' ? "@p".Length : "$".Length);
        var length = shape.Text.AsSpan(digits).IndexOfAnyExceptInRange('0', '9');
        return (start, length < 0 ? shape.Text.Length : digits + length);
    }

    private static int IndexOf(ExpressionNode node, CommandShape shape)
    {
        if (node is ParameterNode parameter)
        {
            return shape.IndexOf(parameter);
        }

        // A script that an interceptor has rewritten has @p1.
        var name = node is VariableNode ? shape.Tree.Tokens[node.End - 1].Text : "";
        return name.StartsWith('p') && int.TryParse(name.AsSpan(1), out var number) ? number - 1 : -1;
    }
}
