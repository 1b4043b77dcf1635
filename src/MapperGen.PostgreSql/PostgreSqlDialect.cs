using MapperGen.Infrastructure;
using MapperGen.Lexing;

namespace MapperGen.PostgreSql;

internal sealed class PostgreSqlDialect : SqlDialect
{
    public static PostgreSqlDialect Instance { get; } = new();

    public override string Name => "PostgreSQL";

    public override string LimitTemplate => "LIMIT {1} OFFSET {0}";

    public override int MaxParameters => 65_535;

    public override bool SubqueryNeedsUniqueNames => false;

    internal override string SystemName => "postgresql";

    internal override SqlSyntax Syntax => SqlSyntax.DollarQuotes | SqlSyntax.NestedComments;

    internal override bool TakesLongLists => true;

    internal override string ScriptRowCount => " RETURNING 1";

    internal override int RowsPerInsert => 1000;

    public override string FoldCase(string identifier) => string.Concat(identifier.Select(c => char.IsAsciiLetterUpper(c) ? char.ToLowerInvariant(c) : c));

    public override string FunctionTemplate(SqlFunction function, ValueKind kind) => (function, kind) switch
    {
        (SqlFunction.Min, ValueKind.Boolean) => "BOOL_AND({0})",
        (SqlFunction.Max, ValueKind.Boolean) => "BOOL_OR({0})",
        (SqlFunction.Min or SqlFunction.Max, ValueKind.Guid) => $"CAST({base.FunctionTemplate(function, kind).Replace("{0}", "CAST({0} AS text)")} AS uuid)",
        (SqlFunction.Divide, ValueKind.UInt64) => "DIV({0}, {1})",
        (SqlFunction.Modulo, ValueKind.Single or ValueKind.Double) => "MOD(CAST({0} AS numeric), CAST({1} AS numeric))",
        (SqlFunction.ToDecimal, _) => "CAST({0} AS numeric)",

        // Npgsql refuses a numeric with more digits than a decimal has.
        (SqlFunction.Avg or SqlFunction.Divide, ValueKind.Decimal) => $"TRIM_SCALE(ROUND({base.FunctionTemplate(function, kind)}, 16))",
        _ => base.FunctionTemplate(function, kind),
    };

    public override string Insert(InsertParts parts) => InsertAnyKey(parts) + (parts.ReturnsKey ? $" RETURNING {parts.AutoKey}" : "");

    public override string NextValueQuery(string sequence) => $"SELECT nextval('{sequence.Replace("'", "''")}')";

    internal override string InsertUnlessDuplicate(InsertParts parts) => $"{InsertAnyKey(parts)} ON CONFLICT DO NOTHING RETURNING {parts.FirstKey}";

    // The nullable side of a left join cannot be locked.
    public override string LockClause(RowLock mode, string? table) =>
        base.LockClause(mode, table).Insert("FOR UPDATE".Length, table is null ? "" : $" OF {table}");

    // Npgsql splits a command into statements only if its parameters have names. The space keeps "<@p1" from being an operator.
    internal override string Placeholder(int index, ValueKind kind, ValueRole role, bool severalStatements) =>
        severalStatements ? $" @p{index + 1}" : $"${index + 1}";

    internal override void AppendIn(SqlBuilder sql, SqlValue[] values, ValueRole role, bool negated)
    {
        if (values.Length > 0 && PackedList.KindOf(values) is null)
        {
            base.AppendIn(sql, values, role, negated);
            return;
        }

        sql.Append(negated ? "<> ALL(" : "= ANY(").Bind(PackedList.ToArrayLiteral(values, PostgreSqlLiterals.ToText), ValueRole.Column).Append(')');
    }

    private static string InsertAnyKey(InsertParts parts) => PlainInsert(parts, parts.AutoKey is null || parts.ReturnsKey ? "" : " OVERRIDING SYSTEM VALUE");
}
