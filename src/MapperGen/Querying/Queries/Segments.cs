using MapperGen.Infrastructure;
using MapperGen.Sql;

namespace MapperGen.Querying;

/// <summary>Writes the parts of a wrapper that hand-written SQL asks for with <c>${ew...}</c>.</summary>
internal readonly struct Segments
{
    private static readonly StandardDialect ForReading = new(upperCaseNames: false);

    private readonly QueryModel _query;
    private readonly SelectStatement _select;

    public Segments(QueryModel query, RowMap map, SqlBuilder sql, TableRules rules)
    {
        _query = query;
        _select = new SelectStatement(query, map, new QueryScope(sql, rules, handWritten: true));
    }

    public QueryScope Scope => _select.Scope;

    public static string Describe(QueryModel query, RowMap map)
    {
        var sql = SqlBuilder.Rent(ForReading);
        new Segments(query, map, sql, new NoRules()).WriteClauses(withKeyword: false);
        return sql.Build().Shape.Text.Trim();
    }

    /// <summary>Writes the conditions in brackets, and all that follows them.</summary>
    public void WriteClauses(bool withKeyword)
    {
        var sql = Scope.Sql;
        if (_select.Where is { } where)
        {
            where.Write(Scope.Then(withKeyword ? " WHERE (" : "("));
            sql.Append(')');
        }
        else if (!withKeyword && (sql.EndsWithWord("WHERE") || sql.EndsWithWord("AND") || sql.EndsWithWord("ON")))
        {
            sql.Append(" 1 = 1");
        }

        _select.Order.AddWrapperOrders();
        _select.WriteAfterWhere();
        sql.Append(' ');
    }

    public void WriteSelection()
    {
        Scope.Sql.Append(_query.IsDistinct ? "DISTINCT " : "");
        _select.Selection.Write();
    }

    private sealed class NoRules : TableRules
    {
        public override Predicate? FilterOf(ScopedTable table, DeletedRows deleted) => null;

        public override void RequireAssignable(RowMap map, ColumnInfo column) { }
    }
}
