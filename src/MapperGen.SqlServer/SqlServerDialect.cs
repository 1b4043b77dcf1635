using MapperGen.Core;
using MapperGen.Infrastructure;
using MapperGen.Sql;
using MapperGen.Sql.Syntax;

namespace MapperGen.SqlServer;

/// <summary>SQL Server 2017 or later.</summary>
internal sealed class SqlServerDialect : SqlDialect
{
    /// <summary>The decimal places of a procedure's variable, whose value is not known when it is declared.</summary>
    private const int OutParameterScale = 10;

    public static SqlServerDialect Instance { get; } = new();

    public override string Name => "SQL Server";

    public override (char Open, char Close) Quotes => ('[', ']');

    public override bool LimitNeedsOrder => true;

    public override bool NullsSortFirst => true;

    public override int MaxParameters => 2098;

    internal override string SystemName => "microsoft.sql_server";

    internal override SqlSyntax Syntax => SqlSyntax.SqlServer;

    internal override string ExtraLikeWildcards => "[";

    // The driver's count includes the rows of triggers, and is lost under NOCOUNT.
    internal override string RowCountQuery => "SELECT @@ROWCOUNT";

    internal override bool GroupsByPosition => false;

    internal override bool TakesLongLists => true;

    internal override string ScriptRowCount => "; " + RowCountQuery;

    internal override SavepointSyntax Savepoints { get; } = new("SAVE TRANSACTION {0}", "ROLLBACK TRANSACTION {0}", Release: null);

    internal override ProcedureSyntax Procedures { get; } =
        new(
            Call: "EXEC {0} ",
            Variable: number => $"@mg_out{number}",
            Declare: (variable, kind) => $"DECLARE {variable} {TypeOf(kind, [])} = ",
            AfterArgument: " OUTPUT"
        );

    internal override int RowsPerInsert => 1000;

    public override string Placeholder(int index) => $"@p{index + 1}";

    public override string ParameterName(int index) => Placeholder(index);

    public override string FunctionTemplate(SqlFunction function, ValueKind kind) =>
        function switch
        {
            SqlFunction.Concat => "({0} + {1})",
            SqlFunction.Modulo => "({0} % {1})",

            // LEN leaves out trailing spaces.
            SqlFunction.Length => "(LEN({0} + 'x') - 1)",
            SqlFunction.Sum when kind.IsInteger() && kind != ValueKind.UInt64 => "SUM(CAST({0} AS BIGINT))",
            SqlFunction.Min or SqlFunction.Max when kind == ValueKind.Boolean => base.FunctionTemplate(function, kind)
                .Replace("{0}", "CAST({0} AS INT)"),
            _ => base.FunctionTemplate(function, kind),
        };

    public override string Insert(InsertParts parts)
    {
        var insert = PlainInsert(parts);
        if (parts.ReturnsKey)
        {
            // OUTPUT would fail on a table with a trigger.
            return $"{insert}; SELECT SCOPE_IDENTITY()";
        }

        if (parts.AutoKey is null)
        {
            return insert;
        }

        // SET resets @@ROWCOUNT, so the count is taken before it.
        return $"SET IDENTITY_INSERT {parts.Table} ON; {insert}; SELECT @@ROWCOUNT; SET IDENTITY_INSERT {parts.Table} OFF";
    }

    public override string NextValueQuery(string sequence) => $"SELECT NEXT VALUE FOR {sequence}";

    // LockHint takes the lock.
    public override string LockClause(RowLock mode, string? table) => "";

    // Transactions nest here, so a script's COMMIT may end only its own. The driver notices one that ends ours.
    internal override TransactionEffect EffectOnTransaction(OtherStatementNode statement, SqlTokens tokens) => TransactionEffect.None;

    internal override StatementFacts FactsOfInsert(InsertParts parts, bool returnsRow) =>
        returnsRow || parts.AutoKey is not null ? StatementFacts.Script : StatementFacts.Write;

    internal override string GeneratedKeysTemplate(int rows)
    {
        if (rows > 1)
        {
            throw new NotSupportedException(
                "SQL Server does not say which of several rows got which key. Call InsertBatch, or remove useGeneratedKeys."
            );
        }

        return "{0}; SELECT COALESCE(SCOPE_IDENTITY(), 0), @@ROWCOUNT, 1";
    }

    internal override string LockHint(RowLock mode) =>
        mode switch
        {
            RowLock.NoWait => " WITH (UPDLOCK, ROWLOCK, NOWAIT)",
            RowLock.SkipLocked => " WITH (UPDLOCK, ROWLOCK, READPAST)",
            _ => " WITH (UPDLOCK, ROWLOCK)",
        };

    internal override void AppendIn(SqlBuilder sql, SqlValue[] values, ValueRole role, bool negated)
    {
        if (PackedList.KindIfLong(values) is not { } kind)
        {
            base.AppendIn(sql, values, role, negated);
            return;
        }

        sql.Append(negated ? "NOT IN (SELECT [value] FROM OPENJSON(" : "IN (SELECT [value] FROM OPENJSON(")
            .Bind(PackedList.ToJson(values, ToJsonText, quoted: true), ValueRole.Loose)
            .Append($") WITH ([value] {TypeOf(kind, values)} '$'))");
    }

    private static string ToJsonText(SqlValue value) =>
        value.Kind switch
        {
            ValueKind.Bytes => Convert.ToBase64String(value.Bytes),
            ValueKind.DateTime => SqlValue
                .Of(value.Kind, DateTime.SpecifyKind(value.As<DateTime>(), DateTimeKind.Unspecified))
                .ToInvariantText(),
            _ => value.ToInvariantText(),
        };

    private static string TypeOf(ValueKind kind, SqlValue[] values) =>
        kind switch
        {
            ValueKind.Boolean => "bit",
            ValueKind.UInt64 => "decimal(20, 0)",
            _ when kind.IsInteger() => "bigint",
            ValueKind.Single => "real",
            ValueKind.Double => "float",
            ValueKind.Decimal => $"decimal(38, {ScaleOf(values)})",
            ValueKind.Bytes => "varbinary(max)",
            ValueKind.Guid => "uniqueidentifier",
            ValueKind.DateTime => "datetime2",
            ValueKind.DateTimeOffset => "datetimeoffset",
            ValueKind.DateOnly => "date",
            ValueKind.TimeOnly or ValueKind.TimeSpan => "time",
            _ => "nvarchar(max)",
        };

    private static int ScaleOf(SqlValue[] decimals) =>
        decimals.Length == 0 ? OutParameterScale : decimals.Max(value => value.As<decimal>().Scale);
}
