using MapperGen.Core;
using MapperGen.Infrastructure;
using MapperGen.Sql;
using MapperGen.Sql.Syntax;

namespace MapperGen.MySql;

/// <summary>Keeps to what both MySQL 8 and MariaDB 10.6 understand.</summary>
internal sealed class MySqlDialect : SqlDialect
{
    /// <summary>A number that shows an overflow to be that of <see cref="InsertUnlessDuplicate"/>.</summary>
    public const string DuplicateMark = "10621062";

    /// <summary>A longer list is packed, since a parameter for each value would take a hundred times the memory of its text.</summary>
    private const int MaxBoundListLength = ushort.MaxValue;

    public static MySqlDialect Instance { get; } = new();

    public override string Name => "MySQL";

    public override (char Open, char Close) Quotes => ('`', '`');

    public override string LimitTemplate => "LIMIT {1} OFFSET {0}";

    public override bool NullsSortFirst => true;

    // Values travel inside the text, so only the server's packet size bounds them.
    public override int MaxParameters => int.MaxValue;

    public override string EmptyList => "SELECT NULL FROM DUAL WHERE 1 = 0";

    internal override string SystemName => "mysql";

    internal override SqlSyntax Syntax => SqlSyntax.MySql;

    internal override bool TakesLongLists => true;

    internal override string ScriptRowCount => "; SELECT ROW_COUNT()";

    internal override bool SumsScriptCounts => true;

    internal override string RankTemplate => "(%s + 0)";

    internal override TransactionEffect EffectOnTransaction(OtherStatementNode statement, SqlTokens tokens) =>
        ImplicitCommits.EffectOf(statement, tokens);

    internal override StatementFacts FactsOfInsert(InsertParts parts, bool returnsRow) =>
        returnsRow ? StatementFacts.Script : StatementFacts.Write;

    // The driver would take a variable for a parameter. It passes over a comment, and the server runs this kind.
    internal override ProcedureSyntax Procedures { get; } =
        new(Variable: number => $"/*! @mg_out{number} */", Declare: (variable, _) => $"SET {variable} = ");

    internal override int RowsPerInsert => 1000;

    internal override string TruncationQuery => "SELECT @@SESSION.sql_mode NOT LIKE '%STRICT%'";

    public override string FunctionTemplate(SqlFunction function, ValueKind kind) =>
        function switch
        {
            SqlFunction.Divide when kind.IsInteger() => "({0} DIV {1})",
            SqlFunction.Concat => "CONCAT({0}, {1})",
            SqlFunction.Avg when kind.IsInteger() => "AVG(CAST({0} AS DOUBLE))",
            SqlFunction.ToInt64 => "CAST({0} AS SIGNED)",
            SqlFunction.ToDouble => "CAST({0} AS DOUBLE)",
            _ => base.FunctionTemplate(function, kind),
        };

    public override string Insert(InsertParts parts) => InsertRows(parts) + (parts.ReturnsKey ? "; SELECT LAST_INSERT_ID()" : "");

    // Only MariaDB has sequences.
    public override string NextValueQuery(string sequence) => $"SELECT NEXT VALUE FOR {sequence}";

    /// <summary>
    /// IGNORE would hide other errors too, and a failed insert leaves a shared lock on which rivals deadlock.
    /// So the duplicate is locked for an update, whose value overflows before any trigger of that row can fire.
    /// </summary>
    internal override string InsertUnlessDuplicate(InsertParts parts)
    {
        // ~0 is the largest unsigned number. The server's message quotes the sum, and so carries the mark.
        var overflow = $"~0 + ({DuplicateMark} + ISNULL({parts.FirstKey}))";
        return $"{InsertRows(parts)} ON DUPLICATE KEY UPDATE {parts.FirstKey} = {overflow}; SELECT LAST_INSERT_ID()";
    }

    internal override string Placeholder(int index, ValueKind kind, ValueRole role, bool severalStatements) =>
        kind is ValueKind.TimeSpan or ValueKind.TimeOnly ? MySqlValues.AsTime("?") : "?";

    internal override void AppendIn(SqlBuilder sql, SqlValue[] values, ValueRole role, bool negated)
    {
        // How a Guid is spelled depends on the connection string.
        if (values.Length <= MaxBoundListLength || Array.Exists(values, value => value.Kind == ValueKind.Guid))
        {
            base.AppendIn(sql, values, role, negated);
            return;
        }

        sql.Append(negated ? "NOT IN (" : "IN (").Bind(SqlValue.Of(MySqlValues.ToList(values)), ValueRole.Packed).Append(')');
    }

    // The id is first set to zero, so that an insert which makes no key does not report an earlier one's.
    internal override string GeneratedKeysTemplate(int rows) =>
        "DO LAST_INSERT_ID(0); {0}; SELECT LAST_INSERT_ID(), ROW_COUNT(), @@auto_increment_increment";

    private static string InsertRows(InsertParts parts) => $"INSERT INTO {parts.Table} ({parts.Columns}) VALUES ({parts.Values})";
}
