namespace MapperGen.Sql.Tests;

public class FactsTests
{
    [Theory]
    [InlineData("select \"update\", t.into, t.delete from t where note = 'for update'", true)]
    [InlineData("values (1)", true)]
    [InlineData("select * from (select * from t for update) a", false)]
    [InlineData("with moved as (insert into t select 1 returning *) select * from moved", false)]
    [InlineData("select json_object('a' value nextval('s'))", false)]
    [InlineData("select a into copy from t", false)]
    [InlineData("select a from t some words unknown", false)]
    public void Only_a_query_that_is_known_to_take_no_lock_may_use_a_replica(string sql, bool isPlainRead) =>
        Assert.Equal(isPlainRead, ShapeOf(sql, SqlSyntax.PostgreSql).Facts.IsPlainRead);

    [Theory]
    [InlineData("with c (a) as (select 1), d (b) as (select 2) select * from c, (values (1)) v (n) where a in (1)", true)]
    [InlineData("select mine(a) from t", false)]
    [InlineData("select public.lower(a) from t", false)]
    [InlineData("select xmlparse(document mine(a)) from t", false)]
    [InlineData("select sum(a) over (rows mine(1) preceding) from t", false)]
    public void Only_a_read_that_calls_no_unknown_function_may_be_sent_twice(string sql, bool isKnownRead) =>
        Assert.Equal(isKnownRead, ShapeOf(sql, SqlSyntax.PostgreSql).Facts.IsKnownRead);

    [Theory]
    [InlineData("select substring(a from b), a is distinct from c from t", "SELECT t")]
    [InlineData("with c as (select * from t) select * from c join generate_series(1, 2) g on true", "SELECT t")]
    [InlineData("with t as (select 1) update t set a = 1", "UPDATE t")]
    [InlineData("copy t (a) from stdin", "COPY t")]
    [InlineData("explain delete from t", "EXPLAIN t")]
    public void A_caption_has_the_verb_and_the_stored_tables(string sql, string caption) =>
        Assert.Equal(caption, ShapeOf(sql, SqlSyntax.PostgreSql).Summary.Caption);

    [Fact]
    public void A_write_that_follows_without_a_semicolon_is_seen_in_T_SQL()
    {
        var shape = ShapeOf("select 1 from a delete o from orders o", SqlSyntax.SqlServer);

        Assert.False(shape.Facts.IsPlainRead);
        Assert.Equal("DELETE a orders", shape.Summary.Caption);
    }

    [Theory]
    [InlineData("select pin from vault where id = $1", false)]
    [InlineData("select id from vault where pin = $1", true)]
    [InlineData("with q (a, b) as (select * from vault) select a from q where b = $1", true)]
    [InlineData("select a from vault v (a, b) where b = $1", true)]
    [InlineData("select (1, $1) in (select * from vault)", true)]
    [InlineData("select id from vault some words unknown $1", true)]
    public void A_value_that_may_reach_a_sensitive_column_is_sensitive(string sql, bool isSensitive)
    {
        SensitiveColumns.Add("vault", "pin");

        Assert.Equal(isSensitive, ShapeOf(sql, SqlSyntax.PostgreSql).Summary.IsSensitive);
    }

    [Fact]
    public void A_text_is_parsed_once()
    {
        var dialect = new DialectOf(SqlSyntax.Standard);
        SqlScript TreeOf(int value) =>
            SqlBuilder.Rent(dialect).Append("select ").Bind(Infrastructure.SqlValue.Of(value), ValueRole.Written).Build().Shape.Tree;

        Assert.Same(TreeOf(1), TreeOf(2));
    }

    private static CommandShape ShapeOf(string sql, SqlSyntax syntax) => new(sql, new DialectOf(syntax));
}
