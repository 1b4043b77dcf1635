using MapperGen.Infrastructure;
using MapperGen.Sql;

namespace MapperGen.Querying;

/// <summary>A value to bind.</summary>
internal abstract class BoundOperand : Operand
{
    public abstract SqlValue ValueIn(QueryScope scope);

    public sealed override object? ConstantIn(QueryScope scope) => ValueIn(scope).Box();

    public sealed override void Write(QueryScope scope) => scope.Sql.Bind(ValueIn(scope), RoleIn(scope));

    public sealed override void WriteArgument(QueryScope scope) => scope.Sql.Bind(ValueIn(scope), ValueRole.Loose);

    protected virtual ValueRole RoleIn(QueryScope scope) => ValueRole.Column;
}

internal sealed class ValueOperand(SqlValue value) : BoundOperand
{
    public override SqlValue ValueIn(QueryScope scope) => value;
}

/// <summary>The value for a string column, which is converted once that column is known.</summary>
internal sealed class UnconvertedOperand(NamedOperand column, object? value) : BoundOperand
{
    public override SqlValue ValueIn(QueryScope scope) => column.Encode(value, scope);

    // Beside a column that is not mapped, it stands as it would in hand-written SQL.
    protected override ValueRole RoleIn(QueryScope scope) => column.ColumnIn(scope) is null ? ValueRole.Written : ValueRole.Column;
}
