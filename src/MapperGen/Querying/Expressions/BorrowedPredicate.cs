using MapperGen.Core;
using MapperGen.Infrastructure;
using MapperGen.Sql;

namespace MapperGen.Querying;

/// <summary>Another wrapper's conditions. Their columns belong to <paramref name="lender"/>, and mean <paramref name="own"/>'s.</summary>
internal sealed class BorrowedPredicate(Predicate inner, TableSlot lender, TableSlot own) : Predicate
{
    public override int Depth { get; } = Nesting.Check(inner.Depth + 1);

    public override Truth TruthIn(QueryScope scope) => inner.TruthIn(scope.Borrowing(lender, own));

    public override SqlValue[]? ValuesOf(ColumnInfo column, QueryScope scope) => inner.ValuesOf(column, scope.Borrowing(lender, own));

    public override void Write(QueryScope scope) => inner.Write(scope.Borrowing(lender, own));

    public override void WriteClosed(QueryScope scope) => inner.WriteClosed(scope.Borrowing(lender, own));
}
