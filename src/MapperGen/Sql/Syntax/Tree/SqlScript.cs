namespace MapperGen.Sql.Syntax;

/// <summary>The syntax tree of a text: its statements, and what the parser did not understand in them.</summary>
internal sealed class SqlScript(SqlTokens tokens, IReadOnlyList<StatementNode> statements, IReadOnlyList<SqlProblem> problems) : SqlNode
{
    private Dictionary<int, ParameterNode>? _parameters;

    public SqlTokens Tokens { get; } = tokens;

    public IReadOnlyList<StatementNode> Statements { get; } = statements;

    public IReadOnlyList<SqlProblem> Problems { get; } = problems;

    /// <summary>The rules by which it was read.</summary>
    public SqlSyntax Syntax { get; init; }

    public bool IsUnderstood => Problems.Count == 0;

    /// <summary>Never throws: what cannot be read becomes an <see cref="UnknownNode"/> and one of the <see cref="Problems"/>.</summary>
    public static SqlScript Parse(string sql, SqlSyntax syntax) => new SqlParser(SqlLexer.Lex(sql, syntax), syntax).Script();

    /// <summary>The tree's only statement; null if it has none or several.</summary>
    public StatementNode? OnlyStatement => Statements is [var only] ? only : null;

    /// <summary>The bound value that begins at this character of the text. Null if it lies too deep to have a node.</summary>
    public ParameterNode? ParameterAt(int offset)
    {
        _parameters ??= All<ParameterNode>().ToDictionary(parameter => Tokens[parameter.Start].Start);
        return _parameters.TryGetValue(offset, out var found) ? found : null;
    }

    /// <summary>Whether two nodes are written alike, quotes and letter case aside. Two bound values never are.</summary>
    public bool AreSame(SqlNode one, SqlNode other) => Tokens.Same(one.Start, one.End, other.Start, other.End);

    /// <summary>The node as it is written, without the comments and white space around it.</summary>
    public string TextOf(SqlNode node) => Tokens.Text(node.Start, node.End);
}

/// <summary>Something that the parser did not understand. It may still be right for the database.</summary>
/// <param name="Token">The index of the token at which the parser lost its way.</param>
/// <param name="Message">What it found there, and what it expected.</param>
/// <param name="IsTooDeep">Whether the cause is <see cref="SqlParser.MaxDepth"/>.</param>
internal sealed record SqlProblem(int Token, string Message, bool IsTooDeep = false);
