using MapperGen.Sql;

namespace MapperGen.Querying;

/// <summary>A condition in the user's own SQL.</summary>
internal sealed class RawPredicate(SqlText text) : Predicate
{
    private readonly RawOperand _operand = new(text, bracketed: true);

    public override void Write(QueryScope scope) => _operand.Write(scope);

    public override Truth TruthIn(QueryScope scope) => TruthOf(scope, Write);
}
