using MapperGen.Core;
using MapperGen.Infrastructure;
using MapperGen.Sql;
using MapperGen.Sql.Syntax;

namespace MapperGen;

/// <summary>
/// How one database spells SQL. The defaults are standard SQL, so a subclass overrides only what differs.
/// A dialect is shared between threads, and its answers must not change.
/// </summary>
public abstract class SqlDialect
{
    /// <summary>Creates the dialect.</summary>
    protected SqlDialect() => Shapes = new ShapeCache(this);

    /// <summary>The database's name, for messages.</summary>
    public abstract string Name { get; }

    /// <summary>The characters around a quoted identifier.</summary>
    public virtual (char Open, char Close) Quotes => ('"', '"');

    /// <summary>The clause that skips <c>{0}</c> rows and keeps <c>{1}</c>.</summary>
    public virtual string LimitTemplate => "OFFSET {0} ROWS FETCH NEXT {1} ROWS ONLY";

    /// <summary>Whether that clause is valid only after an <c>ORDER BY</c>.</summary>
    public virtual bool LimitNeedsOrder => false;

    /// <summary>Whether an ascending order puts nulls first.</summary>
    public virtual bool NullsSortFirst => false;

    /// <summary>The most values that one statement can bind.</summary>
    public virtual int MaxParameters => 32_767;

    /// <summary>Whether the columns of a subquery in <c>FROM</c> must have different names.</summary>
    public virtual bool SubqueryNeedsUniqueNames => true;

    internal ShapeCache Shapes { get; }

    /// <summary>OpenTelemetry's name for the database.</summary>
    internal virtual string SystemName => "other_sql";

    internal virtual SqlSyntax Syntax => SqlSyntax.Standard;

    /// <summary>The characters that <c>LIKE</c> reads as special, besides <c>%</c> and <c>_</c>.</summary>
    internal virtual string ExtraLikeWildcards => "";

    /// <summary>A statement to append to a built-in write, where the driver's own row count cannot be trusted.</summary>
    internal virtual string? RowCountQuery => null;

    /// <summary>What makes a one-row write in a script of several return its row count. Null if statements are better sent one by one.</summary>
    internal virtual string? ScriptRowCount => null;

    /// <summary>Whether a script's own count is the sum of its statements', and cheaper than asking for each.</summary>
    internal virtual bool SumsScriptCounts => false;

    /// <summary>What a statement does to an open transaction. The statements inside it are asked about separately.</summary>
    internal virtual TransactionEffect EffectOnTransaction(OtherStatementNode statement, SqlTokens tokens) =>
        TransactionEffects.IsExplicitEnd(statement, tokens) ? TransactionEffect.Ends : TransactionEffect.None;

    internal virtual ProcedureSyntax Procedures { get; } = new();

    internal virtual SavepointSyntax Savepoints { get; } = new();

    /// <summary>The most rows for one <c>INSERT</c>.</summary>
    internal virtual int RowsPerInsert => 1;

    /// <summary>A query that gives 1 if the server is set to cut values that do not fit. Null if it never is.</summary>
    internal virtual string? TruncationQuery => null;

    /// <summary>The rank of the value <c>%s</c> among those of its enum column. Null if enums compare as they sort.</summary>
    internal virtual string? RankTemplate => null;

    /// <summary>Whether <c>GROUP BY 1</c> means the first column.</summary>
    internal virtual bool GroupsByPosition => true;

    /// <summary>Whether an <c>IN</c> list may be of any length.</summary>
    internal virtual bool TakesLongLists => false;

    /// <summary>Whether one query can both limit its rows and lock them.</summary>
    internal virtual bool LimitsLockedRows => true;

    /// <summary>The text that stands for the value at <paramref name="index"/>, counted from zero.</summary>
    public virtual string Placeholder(int index) => "?";

    /// <summary>The name of that value's <see cref="System.Data.Common.DbParameter"/>; empty if the driver binds by position.</summary>
    public virtual string ParameterName(int index) => "";

    /// <summary>The name that the database takes an unquoted identifier to mean.</summary>
    public virtual string FoldCase(string identifier) => identifier;

    /// <summary>The SQL of an operation on values of one kind, with <c>{0}</c> and <c>{1}</c> for its arguments.</summary>
    public virtual string FunctionTemplate(SqlFunction function, ValueKind kind) =>
        function switch
        {
            SqlFunction.SortKey => "{0}",
            SqlFunction.Add => "({0} + {1})",
            SqlFunction.Subtract => "({0} - {1})",
            SqlFunction.Multiply => "({0} * {1})",
            SqlFunction.Divide => "({0} / {1})",
            SqlFunction.Modulo => "MOD({0}, {1})",
            SqlFunction.Concat => "({0} || {1})",
            SqlFunction.Lower => "LOWER({0})",
            SqlFunction.Upper => "UPPER({0})",
            SqlFunction.Trim => "TRIM({0})",
            SqlFunction.Length => "CHAR_LENGTH({0})",
            SqlFunction.Count => "COUNT({0})",
            SqlFunction.CountDistinct => "COUNT(DISTINCT {0})",
            SqlFunction.Sum => "SUM({0})",
            SqlFunction.Avg => kind.IsInteger() ? "AVG(CAST({0} AS DOUBLE PRECISION))" : "AVG({0})",
            SqlFunction.Min => "MIN({0})",
            SqlFunction.Max => "MAX({0})",
            SqlFunction.ToInt64 => "CAST({0} AS BIGINT)",
            SqlFunction.ToDecimal => kind.IsInteger() ? "CAST({0} AS DECIMAL(20, 0))" : "CAST({0} AS DECIMAL(31, 12))",
            SqlFunction.ToDouble => "CAST({0} AS DOUBLE PRECISION)",
            _ => throw new ArgumentOutOfRangeException(nameof(function)),
        };

    /// <summary>Puts an <c>INSERT</c> together. The default cannot return a generated key, since databases do not agree on how.</summary>
    public virtual string Insert(InsertParts parts)
    {
        if (parts.ReturnsKey)
        {
            throw new NotSupportedException(
                $"The {Name} dialect cannot return a generated key. Set the key before the insert, or give the dialect a way to return it."
            );
        }

        return PlainInsert(parts);
    }

    /// <summary>The query for the next value of a sequence, whose name is already quoted. Null if the database has no sequences.</summary>
    public virtual string? NextValueQuery(string sequence) => $"VALUES (NEXT VALUE FOR {sequence})";

    /// <summary>
    /// An <c>INSERT</c> that leaves its transaction usable if it meets a duplicate, and then returns no row or fails as a duplicate.
    /// Otherwise it returns one row, with the key if that is asked for. Null if a plain insert is as good.
    /// </summary>
    internal virtual string? InsertUnlessDuplicate(InsertParts parts) => null;

    /// <summary>
    /// SQL around a hand-written insert, <c>{0}</c>, that then selects its first key (zero if it made none), its row count and the
    /// step between keys. Null to use <c>RETURNING</c>.
    /// </summary>
    internal virtual string? GeneratedKeysTemplate(int rows) => null;

    /// <summary>The clause that ends a locking read. <paramref name="table"/> is the quoted alias to lock if the query has joins.</summary>
    public virtual string LockClause(RowLock mode, string? table) =>
        mode switch
        {
            RowLock.NoWait => "FOR UPDATE NOWAIT",
            RowLock.SkipLocked => "FOR UPDATE SKIP LOCKED",
            _ => "FOR UPDATE",
        };

    /// <summary>Text to follow the table of a locking read.</summary>
    internal virtual string LockHint(RowLock mode) => "";

    /// <summary>The text that stands for a value, for a dialect in which that depends on more than its index.</summary>
    internal virtual string Placeholder(int index, ValueKind kind, ValueRole role, bool severalStatements) => Placeholder(index);

    /// <summary>Other text for a value, which may also replace what stands before it. Null for a plain placeholder.</summary>
    internal virtual Respelling? Respell(CommandShape shape, BoundValue value) => null;

    /// <summary>What the text of <see cref="Insert"/> or <see cref="InsertUnlessDuplicate"/> does. Null to have it parsed.</summary>
    internal virtual StatementFacts? FactsOfInsert(InsertParts parts, bool returnsRow) => null;

    /// <summary>Appends <c>[NOT] IN (...)</c>. A dialect overrides it to pack a long list into one value.</summary>
    internal virtual void AppendIn(SqlBuilder sql, SqlValue[] values, ValueRole role, bool negated)
    {
        sql.Append(negated ? "NOT IN (" : "IN (");
        if (values.Length == 0)
        {
            sql.Append(EmptyList);
        }

        var start = sql.Length;
        foreach (var value in values)
        {
            sql.Separate(start).Bind(value, role);
        }

        sql.Append(')');
    }

    /// <summary>A subquery with no rows, to stand for an empty list in hand-written SQL.</summary>
    public virtual string EmptyList => "SELECT NULL WHERE 1 = 0";

    /// <summary>The standard <c>INSERT</c>, with <paramref name="beforeValues"/> after the column list.</summary>
    protected static string PlainInsert(InsertParts parts, string beforeValues = "") =>
        parts.Columns.Length == 0
            ? $"INSERT INTO {parts.Table}{beforeValues} DEFAULT VALUES"
            : $"INSERT INTO {parts.Table} ({parts.Columns}){beforeValues} VALUES ({parts.Values})";
}
