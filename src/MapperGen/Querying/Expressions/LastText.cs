using MapperGen.Sql.Syntax;

namespace MapperGen.Querying;

/// <summary>The text of <c>Last</c>, parsed as the ending of a query that has conditions.</summary>
internal readonly struct LastText(string text, SqlDialect dialect)
{
    private const string Frame = "SELECT 1 WHERE conditions ";

    /// <summary>The index of the text's first token, after those of the <see cref="Frame"/>.</summary>
    private const int FirstToken = 4;

    /// <summary>Words that begin a clause which the parser does not expect there. Most can stand only where no condition is.</summary>
    private static readonly WordSet RarerClauses = new("where join inner left right full cross qualify settings optimize skip with option");

    public SqlScript Script { get; } = dialect.Shapes.Parse(Frame + text);

    /// <summary>Whether it is empty, or begins with a clause that comes after <c>ORDER BY</c>.</summary>
    public bool MayFollowOrder =>
        Script.Statements[0] is QueryNode { Body: SelectNode { End: FirstToken }, OrderBy: null } query
        && (query.End == FirstToken || query.Tail.Count > 0 || Script.Tokens[FirstToken].IsAny("FOR", "LOCK"));

    /// <summary>Only a new clause, or <c>AND</c> with no alternative, is known to keep the conditions before it.</summary>
    public bool MayWidenConditions
    {
        get
        {
            var condition = Script.All<ConditionNode>()[0].Condition;
            var first = condition is LogicalNode { Operator: LogicalOperator.And } all ? all.Operands[0] : condition;
            if (first is not ColumnNode || first.End != FirstToken)
            {
                return true;
            }

            // An operator that the parser does not know may be weaker than AND.
            var next = Script.Tokens[condition.End];
            var isSkipped = Script.All<UnknownNode>().Exists(skipped => skipped.Start == condition.End && skipped.End > skipped.Start);
            return isSkipped && !RarerClauses.Contains(next) && !SqlKeywords.ClauseStarts.Contains(next);
        }
    }
}
