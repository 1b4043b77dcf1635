using MapperGen.Lexing;

namespace MapperGen.MySql;

/// <summary>Keeps to what both MySQL 8 and MariaDB 10.6 understand.</summary>
internal sealed class MySqlDialect : SqlDialect
{
    public static MySqlDialect Instance { get; } = new();

    public override string Name => "MySQL";

    public override (char Open, char Close) Quotes => ('`', '`');

    public override string LimitTemplate => "LIMIT {1} OFFSET {0}";

    public override bool NullsSortFirst => true;

    // Values travel inside the text, so only the server's packet size bounds them.
    public override int MaxParameters => int.MaxValue;

    public override string EmptyList => "SELECT NULL FROM DUAL WHERE 1 = 0";

    internal override string SystemName => "mysql";

    internal override SqlSyntax Syntax => SqlSyntax.BackslashEscapes | SqlSyntax.HashComments;

    internal override bool TakesLongLists => true;

    internal override string ScriptRowCount => "; SELECT ROW_COUNT()";

    internal override bool SumsScriptCounts => true;

    internal override bool CommitsImplicitly(Lexing.SqlTokens tokens, int start) =>
        tokens[start].IsAny("CREATE", "ALTER", "DROP", "RENAME", "TRUNCATE", "GRANT", "REVOKE", "LOCK", "OPTIMIZE", "REPAIR", "FLUSH")
        && !tokens[start + (tokens[start + 1].Is("OR") ? 3 : 1)].IsAny("TEMPORARY", "PREPARE");

    // The driver would take a variable for a parameter. It passes over a comment, and the server runs this kind.
    internal override ProcedureSyntax Procedures { get; } = new(Variable: number => $"/*! @mg_out{number} */", Declare: (variable, _) => $"SET {variable} = ");

    internal override int RowsPerInsert => 1000;

    internal override string TruncationQuery => "SELECT @@SESSION.sql_mode NOT LIKE '%STRICT%'";

    public override string FunctionTemplate(SqlFunction function, ValueKind kind) => function switch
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
    /// So the duplicate is "updated" to itself, which locks it, and leaves a mark in LAST_INSERT_ID that no key can equal.
    /// </summary>
    internal override string InsertUnlessDuplicate(InsertParts parts) =>
        $"DO LAST_INSERT_ID(0); {InsertRows(parts)} ON DUPLICATE KEY UPDATE {parts.FirstKey} = IF(LAST_INSERT_ID(~0), {parts.FirstKey}, NULL); "
        + "SELECT LAST_INSERT_ID() FROM DUAL WHERE LAST_INSERT_ID() <> ~0";

    internal override string GeneratedKeysTemplate(int rows) => "DO LAST_INSERT_ID(0); {0}; SELECT LAST_INSERT_ID(), ROW_COUNT(), @@auto_increment_increment";

    private static string InsertRows(InsertParts parts) => $"INSERT INTO {parts.Table} ({parts.Columns}) VALUES ({parts.Values})";
}
