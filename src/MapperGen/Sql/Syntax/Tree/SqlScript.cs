namespace MapperGen.Sql.Syntax;

/// <summary>The syntax tree of a text: its statements, and what the parser did not understand in them.</summary>
internal sealed class SqlScript(SqlTokens tokens, IReadOnlyList<StatementNode> statements, IReadOnlyList<SqlProblem> problems) : SqlNode
{
    public SqlTokens Tokens { get; } = tokens;

    public IReadOnlyList<StatementNode> Statements { get; } = statements;

    public IReadOnlyList<SqlProblem> Problems { get; } = problems;

    public bool IsUnderstood => Problems.Count == 0;

    /// <summary>Never throws: what cannot be read becomes an <see cref="UnknownNode"/> and one of the <see cref="Problems"/>.</summary>
    public static SqlScript Parse(string sql, SqlSyntax syntax) => new SqlParser(SqlLexer.Lex(sql, syntax), syntax).Script();

    /// <summary>The node as it is written, without the comments and white space around it.</summary>
    public string TextOf(SqlNode node) => Tokens.Text(node.Start, node.End);
}

/// <summary>Something that the parser did not understand. It may still be right for the database.</summary>
/// <param name="Token">The index of the token at which the parser lost its way.</param>
/// <param name="Message">What it found there, and what it expected.</param>
/// <param name="IsTooDeep">Whether the cause is <see cref="SqlParser.MaxDepth"/>.</param>
internal sealed record SqlProblem(int Token, string Message, bool IsTooDeep = false);
