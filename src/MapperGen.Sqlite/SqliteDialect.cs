using MapperGen.Infrastructure;
using MapperGen.Lexing;

namespace MapperGen.Sqlite;

/// <summary>SQLite stores decimals, offsets and intervals as text, so they are compared and computed by <see cref="SqliteFunctions"/>.</summary>
internal sealed class SqliteDialect : SqlDialect
{
    public static SqliteDialect Instance { get; } = new();

    public override string Name => "SQLite";

    // SQLite plans by the value of a bare parameter here, and so would prepare the statement again for every call.
    public override string LimitTemplate => "LIMIT +{1} OFFSET {0}";

    public override bool NullsSortFirst => true;

    public override int MaxParameters => 32_766;

    public override bool SubqueryNeedsUniqueNames => false;

    internal override string SystemName => "sqlite";

    internal override SqlSyntax Syntax => SqlSyntax.BracketNames;

    internal override bool TakesLongLists => true;

    public override string FunctionTemplate(SqlFunction function, ValueKind kind) => (function, kind) switch
    {
        (SqlFunction.SortKey, _) => SortKey(kind, "{0}"),
        (SqlFunction.Min or SqlFunction.Max, ValueKind.Decimal or ValueKind.DateTimeOffset or ValueKind.TimeSpan) =>
            $"{(function == SqlFunction.Min ? "mg_min" : "mg_max")}({SortKey(kind, "{0}")}, {{0}})",
        (SqlFunction.Add, ValueKind.Decimal) => "mg_add({0}, {1})",
        (SqlFunction.Subtract, ValueKind.Decimal) => "mg_subtract({0}, {1})",
        (SqlFunction.Multiply, ValueKind.Decimal) => "mg_multiply({0}, {1})",
        (SqlFunction.Divide, ValueKind.Decimal) => "mg_divide({0}, {1})",
        (SqlFunction.Modulo, ValueKind.Decimal) => "mg_modulo({0}, {1})",
        (SqlFunction.Sum, ValueKind.Decimal) => "mg_sum({0})",
        (SqlFunction.Avg, ValueKind.Decimal) => "mg_avg({0})",
        (SqlFunction.Divide, ValueKind.Single or ValueKind.Double) => "(CAST({0} AS REAL) / {1})",
        (SqlFunction.Modulo, _) when kind.IsInteger() => "({0} % {1})",
        (SqlFunction.Length, _) => "LENGTH({0})",
        (SqlFunction.ToDecimal, _) => "mg_add({0}, 0)",
        _ => base.FunctionTemplate(function, kind),
    };

    public override string Insert(InsertParts parts) => PlainInsert(parts) + (parts.ReturnsKey ? $" RETURNING {parts.AutoKey}" : "");

    public override string? NextValueQuery(string sequence) => null;

    // DEFAULT VALUES takes no conflict clause, and has no value to clash.
    internal override string InsertUnlessDuplicate(InsertParts parts) =>
        $"{PlainInsert(parts)}{(parts.Columns.Length > 0 ? " ON CONFLICT DO NOTHING" : "")} RETURNING {parts.FirstKey}";

    // A transaction begins by taking the one write lock, so there are no rows left to lock or to skip.
    public override string LockClause(RowLock mode, string? table) => "";

    // Text would never equal or exceed a number that no column has given a type.
    internal override string Placeholder(int index, ValueKind kind, ValueRole role, bool severalStatements) =>
        kind == ValueKind.Decimal && role == ValueRole.Compared ? "CAST(? AS NUMERIC)" : "?";

    internal override void AppendIn(SqlBuilder sql, SqlValue[] values, ValueRole role, bool negated)
    {
        // A wrapper has written the column's sort key, so each value needs the same.
        var kind = Array.Find(values, value => !value.IsNull).Kind;
        var hasKey = role == ValueRole.Column && SortKey(kind, "") != "";
        if (!hasKey && PackedList.KindOf(values) is null)
        {
            base.AppendIn(sql, values, role, negated);
            return;
        }

        var item = hasKey ? SortKey(kind, "value") : kind switch
        {
            ValueKind.Bytes => "unhex(value)",
            ValueKind.Single or ValueKind.Double => "mg_real(value)",
            _ => "value",
        };
        sql.Append(negated ? "NOT IN (SELECT " : "IN (SELECT ").Append(item).Append(" FROM json_each(")
            .Bind(PackedList.ToJson(values, SqliteEncoding.ToText, quoted: !kind.IsInteger() && kind != ValueKind.Boolean), ValueRole.Loose).Append("))");
    }

    private static string SortKey(ValueKind kind, string value) => kind switch
    {
        ValueKind.Decimal => $"mg_decimal({value})",
        ValueKind.DateTimeOffset => $"mg_instant({value})",
        ValueKind.TimeSpan => $"mg_ticks({value})",
        _ => value,
    };
}
