using MapperGen.Infrastructure;
using MapperGen.Sql;
using MapperGen.Sql.Syntax;

namespace MapperGen.PostgreSql;

internal sealed class PostgreSqlDialect : SqlDialect
{
    public static PostgreSqlDialect Instance { get; } = new();

    public override string Name => "PostgreSQL";

    public override string LimitTemplate => "LIMIT {1} OFFSET {0}";

    public override int MaxParameters => 65_535;

    public override bool SubqueryNeedsUniqueNames => false;

    internal override string SystemName => "postgresql";

    internal override SqlSyntax Syntax => SqlSyntax.PostgreSql;

    internal override bool TakesLongLists => true;

    internal override string ScriptRowCount => " RETURNING 1";

    internal override int RowsPerInsert => 1000;

    public override string FoldCase(string identifier) =>
        string.Concat(identifier.Select(c => char.IsAsciiLetterUpper(c) ? char.ToLowerInvariant(c) : c));

    public override string FunctionTemplate(SqlFunction function, ValueKind kind) =>
        (function, kind) switch
        {
            (SqlFunction.Min, ValueKind.Boolean) => "BOOL_AND({0})",
            (SqlFunction.Max, ValueKind.Boolean) => "BOOL_OR({0})",
            (SqlFunction.Min or SqlFunction.Max, ValueKind.Guid) =>
                $"CAST({base.FunctionTemplate(function, kind).Replace("{0}", "CAST({0} AS text)")} AS uuid)",
            (SqlFunction.Divide, ValueKind.UInt64) => "DIV({0}, {1})",
            (SqlFunction.Modulo, ValueKind.Single or ValueKind.Double) => "MOD(CAST({0} AS numeric), CAST({1} AS numeric))",
            (SqlFunction.ToDecimal, _) => "CAST({0} AS numeric)",

            // Npgsql refuses a numeric with more digits than a decimal has.
            (SqlFunction.Avg or SqlFunction.Divide, ValueKind.Decimal) => $"TRIM_SCALE(ROUND({base.FunctionTemplate(function, kind)}, 16))",
            _ => base.FunctionTemplate(function, kind),
        };

    public override string Insert(InsertParts parts) => InsertAnyKey(parts) + (parts.ReturnsKey ? $" RETURNING {parts.AutoKey}" : "");

    public override string NextValueQuery(string sequence) => $"SELECT nextval('{sequence.Replace("'", "''")}')";

    internal override string InsertUnlessDuplicate(InsertParts parts) =>
        $"{InsertAnyKey(parts)} ON CONFLICT DO NOTHING RETURNING {parts.FirstKey}";

    public override string LockClause(RowLock mode, string? table)
    {
        // The nullable side of a left join cannot be locked, so a query with joins names its first table.
        var clause = base.LockClause(mode, table);
        return table is null ? clause : clause.Insert("FOR UPDATE".Length, $" OF {table}");
    }

    // Npgsql splits a command into statements only if its parameters have names. The space keeps "<@p1" from being an operator.
    internal override string Placeholder(int index, ValueKind kind, ValueRole role, bool severalStatements) =>
        severalStatements ? $" @p{index + 1}" : $"${index + 1}";

    // The system columns xmin and xmax compare with no other number, and only text converts to their type.
    internal override Respelling? Respell(CommandShape shape, BoundValue value)
    {
        if (value.Kind != ValueKind.UInt32 || shape.Tree.ParameterAt(value.Offset) is not { Parent: ComparisonNode comparison } node)
        {
            return null;
        }

        var other = comparison.Left == node ? comparison.Right : comparison.Left;
        var isTransactionId = other is ColumnNode column && NameOf(column.Name.Last) is "xmin" or "xmax";
        return isTransactionId ? new Respelling(value.Offset, $"CAST(CAST({value.Placeholder} AS text) AS xid)") : null;
    }

    /// <summary>The name that the server takes a token to mean.</summary>
    internal string NameOf(SqlToken name) => name.Kind == SqlTokenKind.Word ? FoldCase(name.Text) : name.Name;

    internal override StatementFacts FactsOfInsert(InsertParts parts, bool returnsRow) =>
        returnsRow ? StatementFacts.ReturningWrite : StatementFacts.Write;

    internal override void AppendIn(SqlBuilder sql, SqlValue[] values, ValueRole role, bool negated)
    {
        // In a list the server may convert a fraction to the column's type, which it does not do for one value or for an array.
        var isFraction = PackedList.FirstKind(values) is ValueKind.Single or ValueKind.Double or ValueKind.Decimal;
        var kind = isFraction ? PackedList.CommonKind(values) : PackedList.KindIfLong(values);
        if (values.Length > 0 && kind is null)
        {
            base.AppendIn(sql, values, role, negated);
            return;
        }

        var array = PackedList.ToArrayLiteral(values, PostgreSqlLiterals.ToText);
        sql.Append(negated ? "<> ALL(" : "= ANY(");

        // The items have the type that each would have by itself, so that the list's length changes nothing.
        if (ItemType(kind) is { } type)
        {
            sql.Append("CAST(").Bind(array, ValueRole.Column).Append($" AS {type}[])");
        }
        else
        {
            sql.Bind(array, ValueRole.Column);
        }

        sql.Append(')');
    }

    /// <summary>Null for a kind that takes its column's type.</summary>
    private static string? ItemType(ValueKind? kind) =>
        kind switch
        {
            ValueKind.Boolean => "boolean",
            ValueKind.SByte or ValueKind.Byte or ValueKind.Int16 => "smallint",
            ValueKind.UInt16 or ValueKind.Int32 => "integer",
            ValueKind.UInt32 or ValueKind.Int64 => "bigint",
            ValueKind.UInt64 or ValueKind.Decimal => "numeric",
            ValueKind.Single => "real",
            ValueKind.Double => "float8",
            ValueKind.Bytes => "bytea",
            ValueKind.Guid => "uuid",
            ValueKind.DateOnly => "date",
            ValueKind.TimeOnly => "time",
            ValueKind.TimeSpan => "interval",
            _ => null,
        };

    private static string InsertAnyKey(InsertParts parts)
    {
        // A column that is GENERATED ALWAYS refuses a given key without these words.
        var givesAutoKey = parts.AutoKey is not null && !parts.ReturnsKey;
        return PlainInsert(parts, givesAutoKey ? " OVERRIDING SYSTEM VALUE" : "");
    }
}
