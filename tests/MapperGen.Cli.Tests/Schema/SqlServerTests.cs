using MapperGen.Cli.Checking;
using MapperGen.Cli.Databases;
using MapperGen.Cli.Projects;
using Microsoft.SqlServer.TransactSql.ScriptDom;

namespace MapperGen.Cli.Tests;

/// <summary>What can be checked of SQL Server without one: Microsoft's parser reads all that the tool would send.</summary>
public class SqlServerTests
{
    private static readonly SqlServerProvider Provider = new();

    [Fact]
    public void The_catalog_queries_parse_and_have_the_columns_that_are_read()
    {
        var queries = Provider.CatalogQueries;

        var selects = new[] { queries.DefaultSchema, queries.Tables, queries.Keys, queries.Columns }.Select(sql => (QuerySpecification)((SelectStatement)Parse(sql).Single()).QueryExpression);

        Assert.Equal([1, 4, 4, 10], selects.Select(select => select.SelectElements.Count));
    }

    [Fact]
    public void Statements_are_sent_in_its_dialect()
    {
        using var sandbox = new Sandbox("sqlite", "select 1");
        sandbox.Write("out/Mapper.cs", """
            using MapperGen;
            public record Order(long Id, [TableLogic] bool Deleted);
            [Mapper]
            public partial interface IOrders : IBaseMapper<Order, long>
            {
                [Select("declare @n int = #{count}; select top (@n) ${entity.columns(o)} from ${entity.table} o where ${entity.filter(o)} and id in #{ids} and day = #{day} order by ${name}")]
                List<Order> Some(int count, long[] ids, DateOnly day, SqlName name);
                [Update("{call close_month(#{month}, #{total, mode=OUT})}")]
                void Close(string month, out decimal total);
            }
            """);

        var commands = new MapperProject(Compiler.Describe(sandbox)).Mappers[0].Statements.SelectMany(statement => Trial.Of(statement, Provider)).SelectMany(trial => trial.Commands).ToList();

        Assert.Equal([3, 2], commands.Select(command => Parse($"declare {SqlServerPreparer.Declarations(command.Values)}; {command.Sql}").Count));
        Assert.Contains("o.[id], o.[deleted] from [order] o", commands[0].Sql);
        Assert.IsType<ExecuteStatement>(Parse(SqlServerPreparer.Describe).Single());
    }

    private static IList<TSqlStatement> Parse(string sql)
    {
        var script = (TSqlScript)new TSql140Parser(initialQuotedIdentifiers: true).Parse(new StringReader(sql), out var errors);
        Assert.True(errors.Count == 0, $"{string.Join('\n', errors.Select(error => error.Message))}\n{sql}");
        return script.Batches.Single().Statements;
    }
}
