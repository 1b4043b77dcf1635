namespace MapperGen;

internal sealed class OracleDialect() : StandardDialect(":p")
{
    public override string Name => "Oracle";

    public override string EmptyList => "SELECT NULL FROM DUAL WHERE 1 = 0";

    internal override string SystemName => "oracle.db";

    internal override bool GroupsByPosition => false;

    internal override SavepointSyntax Savepoints { get; } = new(Release: null);

    public override string FunctionTemplate(SqlFunction function, ValueKind kind) => function switch
    {
        SqlFunction.ToInt64 => "{0}",
        SqlFunction.Length => "LENGTH({0})",
        SqlFunction.Divide when kind.IsInteger() => "TRUNC({0} / {1})",
        _ => base.FunctionTemplate(function, kind),
    };

    public override string NextValueQuery(string sequence) => $"SELECT {sequence}.NEXTVAL FROM DUAL";

    // RETURNING needs a variable, so a block hands the key back as an implicit result set.
    public override string Insert(InsertParts parts) => parts.ReturnsKey
        ? $"DECLARE new_key {parts.Table}.{parts.AutoKey}%TYPE; result SYS_REFCURSOR; BEGIN {DefaultKeyInsert(parts)} RETURNING {parts.AutoKey} INTO new_key; "
            + "OPEN result FOR SELECT new_key FROM DUAL; DBMS_SQL.RETURN_RESULT(result); END;"
        : base.Insert(parts);
}
