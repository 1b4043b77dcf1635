using System.Data.Common;
using MapperGen.Core;
using MapperGen.Infrastructure;
using MapperGen.Sql;
using MapperGen.Sql.Syntax;

namespace MapperGen.Providers;

internal sealed class OracleDialect() : StandardDialect(":p")
{
    private const int MaxListLength = 1000;

    public override string Name => "Oracle";

    public override string EmptyList => "SELECT NULL FROM DUAL WHERE 1 = 0";

    internal override string SystemName => "oracle.db";

    internal override SqlSyntax Syntax => SqlSyntax.Oracle;

    internal override bool GroupsByPosition => false;

    internal override bool LimitsLockedRows => false;

    internal override SavepointSyntax Savepoints { get; } = new(Release: null);

    public override string FunctionTemplate(SqlFunction function, ValueKind kind) =>
        function switch
        {
            SqlFunction.ToInt64 => "{0}",
            SqlFunction.Length => "LENGTH({0})",
            SqlFunction.Divide when kind.IsInteger() => "TRUNC({0} / {1})",
            _ => base.FunctionTemplate(function, kind),
        };

    public override string NextValueQuery(string sequence) => $"SELECT {sequence}.NEXTVAL FROM DUAL";

    public override string Insert(InsertParts parts)
    {
        if (!parts.ReturnsKey)
        {
            return base.Insert(parts);
        }

        // RETURNING needs a variable, so a block hands the key back as an implicit result set.
        return $"DECLARE new_key {parts.Table}.{parts.AutoKey}%TYPE; result SYS_REFCURSOR; "
            + $"BEGIN {DefaultKeyInsert(parts)} RETURNING {parts.AutoKey} INTO new_key; "
            + "OPEN result FOR SELECT new_key FROM DUAL; DBMS_SQL.RETURN_RESULT(result); END;";
    }

    internal override Database NewDatabase(DbDataSource source) => new OracleDatabase(this, source);

    // The limit is on a list of expressions, and not on a subquery's rows.
    internal override void AppendIn(SqlBuilder sql, SqlValue[] values, ValueRole role, bool negated)
    {
        if (values.Length <= MaxListLength)
        {
            base.AppendIn(sql, values, role, negated);
            return;
        }

        sql.Append(negated ? "NOT IN (" : "IN (");
        for (var index = 0; index < values.Length; index++)
        {
            sql.Append(index == 0 ? "SELECT " : " UNION ALL SELECT ").Bind(values[index], role).Append(" FROM DUAL");
        }

        sql.Append(')');
    }
}
