using MapperGen.Core;
using MapperGen.Infrastructure;
using MapperGen.Sql;
using MapperGen.Sql.Syntax;

namespace MapperGen.Sqlite;

/// <summary>SQLite stores decimals, offsets and intervals as text, so they are compared and computed by <see cref="SqliteFunctions"/>.</summary>
internal sealed class SqliteDialect : SqlDialect
{
    private readonly bool _matchesAnyTime;

    private SqliteDialect(bool matchesAnyTime) => _matchesAnyTime = matchesAnyTime;

    public static SqliteDialect Instance { get; } = new(matchesAnyTime: false);

    /// <summary>Compares times by their value and not by their text, for tables that other tools have written.</summary>
    public static SqliteDialect ForAnyTimeFormat => field ??= new(matchesAnyTime: true);

    public override string Name => "SQLite";

    // SQLite plans by the value of a bare parameter here, and so would prepare the statement again for every call.
    public override string LimitTemplate => "LIMIT +{1} OFFSET {0}";

    public override bool NullsSortFirst => true;

    public override int MaxParameters => 32_766;

    public override bool SubqueryNeedsUniqueNames => false;

    internal override string SystemName => "sqlite";

    internal override SqlSyntax Syntax => SqlSyntax.Sqlite;

    internal override bool TakesLongLists => true;

    public override string FunctionTemplate(SqlFunction function, ValueKind kind) =>
        (function, kind) switch
        {
            (SqlFunction.SortKey, _) => SortKey(kind, "{0}"),
            (SqlFunction.Min, _) when HasSortKey(kind) => "mg_min(" + SortKey(kind, "{0}") + ", {0})",
            (SqlFunction.Max, _) when HasSortKey(kind) => "mg_max(" + SortKey(kind, "{0}") + ", {0})",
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

    internal override string InsertUnlessDuplicate(InsertParts parts)
    {
        // DEFAULT VALUES takes no conflict clause, and has no value to clash.
        var onConflict = parts.Columns.Length > 0 ? " ON CONFLICT DO NOTHING" : "";
        return $"{PlainInsert(parts)}{onConflict} RETURNING {parts.FirstKey}";
    }

    // A transaction begins by taking the one write lock, so there are no rows left to lock or to skip.
    public override string LockClause(RowLock mode, string? table) => "";

    internal override string Placeholder(int index, ValueKind kind, ValueRole role, bool severalStatements) =>
        (kind, role) switch
        {
            // Text would never equal or exceed a number that no column has given a type.
            (ValueKind.Decimal, ValueRole.Compared) => "CAST(? AS NUMERIC)",
            (_, ValueRole.Compared) when NeedsTimeCollation(kind) => "? COLLATE " + SqliteFunctions.TimeCollation,
            _ => "?",
        };

    internal override Respelling? Respell(CommandShape shape, BoundValue value) =>
        value.Kind == ValueKind.Guid ? GuidCases.Respell(shape.Tree, value) : null;

    internal override StatementFacts FactsOfInsert(InsertParts parts, bool returnsRow) =>
        returnsRow ? StatementFacts.ReturningWrite : StatementFacts.Write;

    internal override void AppendIn(SqlBuilder sql, SqlValue[] values, ValueRole role, bool negated)
    {
        var kind = PackedList.FirstKind(values);
        if (kind == ValueKind.Guid)
        {
            values = [.. values.SelectMany(GuidCases.Both)];
            kind = ValueKind.String;
        }

        // A wrapper has written the column's sort key, so each value needs the same.
        var needsSortKey = role == ValueRole.Column && HasSortKey(kind);
        if (!needsSortKey && NeedsTimeCollation(kind))
        {
            // A list is compared by the collation of what stands before it.
            sql.Append($" COLLATE {SqliteFunctions.TimeCollation} ");
        }

        if (!needsSortKey && PackedList.KindIfLong(values) is null)
        {
            base.AppendIn(sql, values, role, negated);
            return;
        }

        var item = needsSortKey ? SortKey(kind, "value") : UnpackedItem(kind);
        var list = PackedList.ToJson(values, SqliteEncoding.ToText, quoted: !kind.IsInteger() && kind != ValueKind.Boolean);
        sql.Append(negated ? "NOT IN (SELECT " : "IN (SELECT ")
            .Append(item)
            .Append(" FROM json_each(")
            .Bind(list, ValueRole.Loose)
            .Append("))");
    }

    /// <summary>The SQL that turns an item of a packed list back into a value of its kind.</summary>
    private static string UnpackedItem(ValueKind kind) =>
        kind switch
        {
            ValueKind.Bytes => "unhex(value)",
            ValueKind.Single or ValueKind.Double => "mg_real(value)",

            // The plus takes away the affinity of json_each's column, so that the other side's applies, as it does to a parameter.
            _ => "+value",
        };

    private bool NeedsTimeCollation(ValueKind kind) =>
        _matchesAnyTime && kind is ValueKind.DateTime or ValueKind.DateTimeOffset or ValueKind.DateOnly or ValueKind.TimeOnly;

    private bool HasSortKey(ValueKind kind) => SortKey(kind, "value") != "value";

    private string SortKey(ValueKind kind, string value) =>
        kind switch
        {
            ValueKind.Decimal => $"mg_decimal({value})",
            ValueKind.DateTimeOffset => $"mg_instant({value})",
            ValueKind.TimeSpan => $"mg_ticks({value})",
            ValueKind.DateTime or ValueKind.DateOnly when _matchesAnyTime => $"mg_instant({value})",
            ValueKind.TimeOnly when _matchesAnyTime => $"mg_ticks({value})",
            _ => value,
        };
}
