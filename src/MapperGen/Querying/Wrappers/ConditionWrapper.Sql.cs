using System.Diagnostics.CodeAnalysis;
using MapperGen.Querying;

namespace MapperGen;

[LeadingCondition("Add(null)")]
public abstract partial class ConditionWrapper<T, TSelf>
{
    /// <summary>Adds a condition in your own SQL, in brackets: <c>$"age &gt; {age}"</c>.</summary>
    public TSelf Apply([StringSyntax("sql")] SqlText sql) => Add(new RawPredicate(sql));

    /// <summary>Your own query finds a row.</summary>
    public TSelf Exists([StringSyntax("sql")] SqlText sql) => Add(new SubqueryTest(null, Bracketed(sql), negated: false));

    /// <summary>Your own query finds no row.</summary>
    public TSelf NotExists([StringSyntax("sql")] SqlText sql) => Add(new SubqueryTest(null, Bracketed(sql), negated: true));

    /// <summary>The column is among the values of your own query or list.</summary>
    public TSelf InSql(Func<Columns<T>, Column> column, [StringSyntax("sql")] SqlText sql) =>
        Add(new SubqueryTest(Evaluate(column).Operand, Bracketed(sql), negated: false));

    /// <summary>The column is among the values of your own query or list.</summary>
    public TSelf InSql(string column, [StringSyntax("sql")] SqlText sql) =>
        Add(new SubqueryTest(new NamedOperand(column), Bracketed(sql), negated: false));

    /// <summary>The column is not among the values of your own query or list.</summary>
    public TSelf NotInSql(Func<Columns<T>, Column> column, [StringSyntax("sql")] SqlText sql) =>
        Add(new SubqueryTest(Evaluate(column).Operand, Bracketed(sql), negated: true));

    /// <summary>The column is not among the values of your own query or list.</summary>
    public TSelf NotInSql(string column, [StringSyntax("sql")] SqlText sql) =>
        Add(new SubqueryTest(new NamedOperand(column), Bracketed(sql), negated: true));

    /// <summary>The column equals the value of your own SQL.</summary>
    public TSelf EqSql(Func<Columns<T>, Column> column, [StringSyntax("sql")] SqlText sql) =>
        Add(new Comparison(Evaluate(column).Operand, "=", Bracketed(sql)));

    /// <summary>The column equals the value of your own SQL.</summary>
    public TSelf EqSql(string column, [StringSyntax("sql")] SqlText sql) =>
        Add(new Comparison(new NamedOperand(column), "=", Bracketed(sql)));

    /// <summary>The column differs from the value of your own SQL.</summary>
    public TSelf NeSql(Func<Columns<T>, Column> column, [StringSyntax("sql")] SqlText sql) =>
        Add(new Comparison(Evaluate(column).Operand, "<>", Bracketed(sql)));

    /// <summary>The column differs from the value of your own SQL.</summary>
    public TSelf NeSql(string column, [StringSyntax("sql")] SqlText sql) =>
        Add(new Comparison(new NamedOperand(column), "<>", Bracketed(sql)));

    /// <summary>The column is greater than the value of your own SQL.</summary>
    public TSelf GtSql(Func<Columns<T>, Column> column, [StringSyntax("sql")] SqlText sql) =>
        Add(new Comparison(Evaluate(column).Operand, ">", Bracketed(sql)));

    /// <summary>The column is greater than the value of your own SQL.</summary>
    public TSelf GtSql(string column, [StringSyntax("sql")] SqlText sql) =>
        Add(new Comparison(new NamedOperand(column), ">", Bracketed(sql)));

    /// <summary>The column is at least the value of your own SQL.</summary>
    public TSelf GeSql(Func<Columns<T>, Column> column, [StringSyntax("sql")] SqlText sql) =>
        Add(new Comparison(Evaluate(column).Operand, ">=", Bracketed(sql)));

    /// <summary>The column is at least the value of your own SQL.</summary>
    public TSelf GeSql(string column, [StringSyntax("sql")] SqlText sql) =>
        Add(new Comparison(new NamedOperand(column), ">=", Bracketed(sql)));

    /// <summary>The column is less than the value of your own SQL.</summary>
    public TSelf LtSql(Func<Columns<T>, Column> column, [StringSyntax("sql")] SqlText sql) =>
        Add(new Comparison(Evaluate(column).Operand, "<", Bracketed(sql)));

    /// <summary>The column is less than the value of your own SQL.</summary>
    public TSelf LtSql(string column, [StringSyntax("sql")] SqlText sql) =>
        Add(new Comparison(new NamedOperand(column), "<", Bracketed(sql)));

    /// <summary>The column is at most the value of your own SQL.</summary>
    public TSelf LeSql(Func<Columns<T>, Column> column, [StringSyntax("sql")] SqlText sql) =>
        Add(new Comparison(Evaluate(column).Operand, "<=", Bracketed(sql)));

    /// <summary>The column is at most the value of your own SQL.</summary>
    public TSelf LeSql(string column, [StringSyntax("sql")] SqlText sql) =>
        Add(new Comparison(new NamedOperand(column), "<=", Bracketed(sql)));

    private static RawOperand Bracketed(SqlText sql) => new(sql, bracketed: true);
}
