using MapperGen.Core;
using MapperGen.Infrastructure;
using MapperGen.Sql;
using MapperGen.Sql.Syntax;

namespace MapperGen.MySql;

/// <summary>A user variable such as <c>@total</c>, at its place in the text that is sent.</summary>
internal readonly record struct Variable(int Start, int End, string Name, bool IsAssigned);

/// <summary>Where a text has its placeholders and variables. Each part is worked out when it is first needed.</summary>
internal sealed class MySqlText(CommandShape shape) : IAttachment
{
    private bool? _hasStar;

    /// <summary>Where each <c>?</c> stands in the text that is sent.</summary>
    public int[] Placeholders => field ??= FindPlaceholders();

    public Variable[] Variables => field ??= shape.IsBuiltIn || !shape.Text.Contains('@') ? [] : FindVariables();

    /// <summary>Whether the names of its result's columns can change with the table.</summary>
    public bool HasStar => _hasStar ??= !shape.IsBuiltIn && StatementFacts.SelectsAllColumns(shape.Tree);

    /// <summary>The nodes of the placeholders, by where they begin in the text that is sent.</summary>
    private Dictionary<int, ParameterNode> Nodes =>
        field ??= shape
            .Tree.All<ParameterNode>()
            .Where(IsPlaceholder)
            .ToDictionary(node => shape.Text.IndexOf('?', shape.SpanOf(node).Start));

    public static MySqlText Of(CommandShape shape) => shape.Find<MySqlText>() ?? shape.Attach(new MySqlText(shape));

    /// <summary>
    /// Whether the server takes these values the same way as literals and as parameters of a prepared statement. Only an integer
    /// beside a column is sure to be: 2.5 is a decimal as a literal, and MySQL converts other parameters to the type that it expects.
    /// </summary>
    public bool MeansTheSamePrepared(SqlValue[] values)
    {
        if (Placeholders.Length != values.Length)
        {
            return false;
        }

        for (var index = 0; index < values.Length; index++)
        {
            var isInteger = values[index].Kind.IsInteger() || values[index].Kind == ValueKind.Boolean;
            if (!isInteger || (shape.Roles[index] == ValueRole.Loose && !IsLimit(index)))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Whether the value at <paramref name="index"/> is the count or the offset of a <c>LIMIT</c>.</summary>
    public bool IsLimit(int index)
    {
        // A built-in statement has these words before nothing else, and so needs no parse.
        if (shape.IsBuiltIn)
        {
            var before = shape.Text.AsSpan(0, Placeholders[index]);
            return before.EndsWith(" LIMIT ", StringComparison.Ordinal) || before.EndsWith(" OFFSET ", StringComparison.Ordinal);
        }

        return Nodes.GetValueOrDefault(Placeholders[index])?.Parent is ClauseNode { Kind: ClauseKind.Limit };
    }

    /// <summary>The column that the value at <paramref name="index"/> is assigned to or compared with. Null if it faces none.</summary>
    public (int Start, int End, bool IsAssigned)? ColumnOf(int index)
    {
        var value = Nodes.GetValueOrDefault(Placeholders[index]);
        var other = value?.Parent switch
        {
            AssignmentNode assignment => assignment.Target,
            ComparisonNode comparison => comparison.Left == value ? comparison.Right : comparison.Left,
            BetweenNode range => range.Operand,
            BracketsNode { Parent: InNode test } => test.Operand,
            _ => null,
        };
        if (other is not ColumnNode)
        {
            return null;
        }

        var (start, end) = shape.SpanOf(other);
        return (start, end, other.Parent is AssignmentNode);
    }

    private bool IsPlaceholder(SqlNode node) => IsPlaceholder(shape.Tree.Tokens[node.Start]);

    private static bool IsPlaceholder(SqlToken token) => token.Kind == SqlTokenKind.Parameter || token.Is("?");

    private int[] FindPlaceholders()
    {
        // The user's own text may have a ? besides the marks. Inside quotes it is none.
        var offsets = shape.IsBuiltIn ? shape.MarkOffsets.ToArray() : shape.Tree.Tokens.Where(IsPlaceholder).Select(token => token.Start);

        // The dialect may have put a cast around it.
        return [.. offsets.Select(offset => shape.Text.IndexOf('?', shape.SpelledOffsetOf(offset)))];
    }

    private Variable[] FindVariables()
    {
        var tokens = shape.Tree.Tokens;
        var found = new List<Variable>();
        foreach (var variable in shape.Tree.All<VariableNode>().Where(node => !node.IsSystem && tokens[node.Start + 1].IsName))
        {
            var (start, end) = shape.SpanOf(variable);
            found.Add(new Variable(start, end, tokens[variable.End - 1].Name, IsAssigned(variable, tokens)));
        }

        return [.. found];
    }

    private static bool IsAssigned(VariableNode variable, SqlTokens tokens) =>
        variable.Parent switch
        {
            ConstructNode { Kind: ConstructKind.Assignment } assignment => assignment.Start == variable.Start,
            ClauseNode { Kind: ClauseKind.Into } => true,
            OtherStatementNode { Kind: OtherKind.Copy } => true,
            // SET @a = 1, FETCH ... INTO @a
            OtherStatementNode when tokens[variable.Start - 1].IsAny("SET", ",") && tokens[variable.End].Is("=") => true,
            OtherStatementNode statement when tokens.Mentions("INTO", statement.Start, variable.Start) => true,
            // Any argument of a procedure may be an output.
            _ => variable.Enclosing<StatementNode>() is OtherStatementNode { Kind: OtherKind.Call },
        };
}
