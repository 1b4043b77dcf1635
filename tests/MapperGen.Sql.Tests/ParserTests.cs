namespace MapperGen.Sql.Tests;

public class ParserTests
{
    public static TheoryData<string, string> ValidStatements => [.. Samples.All];

    [Theory, MemberData(nameof(ValidStatements))]
    public void A_valid_statement_is_understood(string database, string sql)
    {
        var script = Samples.Parse(database, sql);

        Assert.Empty(script.Problems);
        Assert.True(script.OnlyStatement is QueryNode or WriteNode);
    }

    [Theory]
    [InlineData("PostgreSql", "a or b and not c = d", "[a or [b and [not [c = d]]]]")]
    [InlineData("PostgreSql", "a || b + c * -d::int", "[a || [b + [c * [- [d :: int]]]]]")]
    [InlineData("PostgreSql", "a between b and c and d", "[[a between b and c] and d]")]
    [InlineData("PostgreSql", "a = b is null", "[[a = b] is null]")]
    [InlineData("PostgreSql", "a->>b=-c", "[[a - > > b] = [- c]]")]
    [InlineData("PostgreSql", "a = b || c", "[a = [b || c]]")]
    [InlineData("MySql", "a = b || c", "[[a = b] || c]")]
    [InlineData("MySql", "a or b xor c && d", "[a or [b xor [c & & d]]]")]
    [InlineData("Sqlite", "a not like b || c escape d", "[a not like [b || c] escape d]")]
    public void Operators_bind_as_in_their_database(string database, string expression, string grouped)
    {
        var script = Samples.Parse(database, "select " + expression);

        Assert.Equal(grouped, Grouped(script.All<SelectItemNode>()[0].Value, script.Tokens));
    }

    [Theory]
    [InlineData("PostgreSql", "select ';' /* ; */; ; select $$;$$", "select|select")]
    [InlineData(
        "PostgreSql",
        "create function f() returns int begin atomic select case when true then 2 end; select 3; end; select 1",
        "create|select"
    )]
    [InlineData("PostgreSql", "begin; create rule r as on insert to t do (notify a; notify b); end", "begin|create|end")]
    [InlineData("Sqlite", "create trigger x after insert on t begin delete from a; delete from b; end; pragma x", "create|pragma")]
    [InlineData(
        "MySql",
        "create procedure p() begin if (a) then select if(a, 1, 2); end if; l: loop leave l; end loop; end; call p()",
        "create|call"
    )]
    [InlineData("MySql", "begin not atomic while a do delete from t; end while; end; begin", "begin|begin")]
    [InlineData(
        "SqlServer",
        "declare @n int = case when 1 = 1 then 1 else 2 end select @n update t set a = 1 exec p",
        "declare|select|update|exec"
    )]
    [InlineData("SqlServer", "if exists (select 1) begin delete t; delete u end else insert t default values; select 1", "if|select")]
    [InlineData("SqlServer", ";with c as (select 1 n) select n from c", "with")]
    [InlineData("Oracle", "declare n number; begin for i in 1..2 loop delete from t; end loop; end; select 1 from dual", "declare|select")]
    public void A_script_is_cut_where_its_statements_end(string database, string sql, string verbs)
    {
        var script = Samples.Parse(database, sql);

        Assert.Empty(script.Problems);
        Assert.Equal(verbs, string.Join('|', script.Statements.Select(statement => script.Tokens[statement.Start].Text)));
    }

    [Theory]
    [InlineData("selec 1", "Expected a statement, but found 'selec'.")]
    [InlineData("select a, from t", "Expected an expression, but found 'from'.")]
    [InlineData("select (1", "Expected a closing bracket, but found the end of the text.")]
    [InlineData("update t set a 'secret'", "Expected =, but found a value.")]
    [InlineData("select a b 'never closed", "Expected the next clause, but found a quote or a comment that is not closed.")]
    public void A_problem_says_what_was_not_understood_and_quotes_no_value(string sql, string message) =>
        Assert.Equal(message, Samples.Parse("Sqlite", sql).Problems[^1].Message);

    [Fact]
    public void A_mistake_in_one_clause_leaves_the_others_understood()
    {
        var script = Samples.Parse(
            "PostgreSql",
            "select a from t where (b ! ! ) qualify x y (select 1 from u) order by c limit 1; delete from v"
        );

        var query = Assert.IsType<QueryNode>(script.Statements[0]);
        Assert.False(script.IsUnderstood);
        Assert.Equal(["order by c", "limit 1"], query.Tail.Select(script.TextOf));
        Assert.Equal(["t", "u", "v"], script.All<TableNode>().Select(table => table.Name.Name));
    }

    [Theory]
    [InlineData("${first} select ${columns} from orders_${year} o ${joins} where a = #{a} ${more} order by a ${direction} nulls last")]
    [InlineData("update ${table} set ${set}, b = 1 ${where}")]
    [InlineData("insert into t (${columns}) values ${rows}")]
    [InlineData("select 1 from t where ${column} ${operator} #{value} and ${test} #{low} and #{high}")]
    public void Spliced_text_may_stand_anywhere(string sql) => Assert.Empty(Samples.Parse("MySql, Placeholders", sql).Problems);

    [Theory]
    [InlineData("with t as (select * from t) select * from t, s.t", "stored common stored")]
    [InlineData("with recursive t as (select * from t) select * from t", "common common")]
    [InlineData("select * from (with t as (select 1) select * from t) a, t", "common stored")]
    [InlineData("with t as (select 1) insert into t select * from t", "stored common")]
    public void A_common_table_is_seen_only_in_its_scope(string sql, string meanings)
    {
        var tables = Samples.Parse("PostgreSql", sql).All<TableNode>();

        Assert.Equal(meanings, string.Join(' ', tables.Select(table => table.FindCommonTable() is null ? "stored" : "common")));
    }

    /// <summary>The node's tokens, with square brackets around each expression that has operands.</summary>
    private static string Grouped(SqlNode node, SqlTokens tokens)
    {
        var pieces = new List<string>();
        var next = node.Start;
        foreach (var child in node.Children)
        {
            pieces.AddRange(tokens.Range(next, child.Start).Select(token => token.Text));
            pieces.Add(Grouped(child, tokens));
            next = child.End;
        }

        pieces.AddRange(tokens.Range(next, node.End).Select(token => token.Text));
        return node.Children.Count == 0 ? string.Join(' ', pieces) : $"[{string.Join(' ', pieces)}]";
    }
}
