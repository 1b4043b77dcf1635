using MapperGen.Core;
using MapperGen.Infrastructure;

namespace MapperGen.Querying;

/// <summary>A typed query inside another, for <c>IN</c>, or without a <paramref name="value"/> for <c>EXISTS</c>.</summary>
internal sealed class Subquery(QueryModel query, Func<RowMap, RowMap> findMap, Operand? value) : Operand
{
    public override int Depth { get; } = Nesting.Check((query.Conditions.Predicate?.Depth ?? 0) + 1);

    public override void Write(QueryScope scope)
    {
        var select = new SelectStatement(query, findMap(scope.Root.Map), scope.Nested());

        // MariaDB takes no limit straight inside IN, and SQL Server no order without a limit.
        var isLimited = query.Limit is not null || query.Last is not null;
        if (isLimited)
        {
            select.Ordered(stable: false);
        }

        Operand selected = value is null ? RawOperand.One : new FunctionOperand(SqlFunction.SortKey, result: null, value);
        select.Selection.Replace(new Column(selected, isLimited ? DerivedValue.Name : null));
        scope.Sql.Append(isLimited ? "(SELECT * FROM (" : "(");
        select.Write();
        scope.Sql.Append(isLimited ? ") mg_rows)" : ")");
    }
}
