using System.Data.Common;
using MapperGen.Sql;

namespace MapperGen.Providers;

internal sealed class Db2Dialect() : StandardDialect(keys: GeneratedKeys.FinalTable)
{
    public override string Name => "Db2";

    public override string EmptyList => "SELECT NULL FROM SYSIBM.SYSDUMMY1 WHERE 1 = 0";

    internal override string SystemName => "ibm.db2";

    internal override bool GroupsByPosition => false;

    internal override SavepointSyntax Savepoints { get; } = new(Set: "SAVEPOINT {0} ON ROLLBACK RETAIN CURSORS");

    public override string FunctionTemplate(SqlFunction function, ValueKind kind) =>
        function == SqlFunction.Length ? "CHARACTER_LENGTH({0}, CODEUNITS32)" : base.FunctionTemplate(function, kind);

    // FOR UPDATE asks for an updatable cursor, which a query with a join or an order cannot have. This takes the same locks.
    public override string LockClause(RowLock mode, string? table) =>
        mode == RowLock.Wait
            ? "FOR READ ONLY WITH RS USE AND KEEP UPDATE LOCKS"
            : throw new NotSupportedException("The Db2 dialect has only the waiting row lock. Call ForUpdate() without an argument.");

    internal override Database NewDatabase(DbDataSource source) => new Db2Database(this, source);
}
