using System.CommandLine;
using MapperGen.Cli.Checking;
using MapperGen.Cli.Databases;
using MapperGen.Cli.Projects;
using MapperGen.Cli.Scaffolding;
using MapperGen.Cli.Settings;
using MapperGen.Generator.Analysis.Schema;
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

        var selects = new[] { queries.DefaultSchema, queries.Tables, queries.Keys, queries.Columns }.Select(sql =>
            (QuerySpecification)((SelectStatement)Parse(sql).Single()).QueryExpression
        );

        Assert.Equal([1, 4, 4, 10], selects.Select(select => select.SelectElements.Count));
    }

    [Fact]
    public void Statements_are_sent_in_its_dialect()
    {
        using var sandbox = new Sandbox("sqlite", "select 1");
        sandbox.Write(
            "out/Mapper.cs",
            """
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
            """
        );

        var commands = new MapperProject(Compiler.Describe(sandbox))
            .Mappers[0]
            .Statements.SelectMany(statement => Trial.Of(statement, Provider))
            .SelectMany(trial => trial.Commands)
            .ToList();

        Assert.Equal(
            [3, 2],
            commands.Select(command => Parse($"declare {SqlServerPreparer.Declarations(command.Values)}; {command.Sql}").Count)
        );
        Assert.Contains("o.[id], o.[deleted] from [order] o", commands[0].Sql);
        Assert.IsType<ExecuteStatement>(Parse(SqlServerPreparer.Describe).Single());
    }

    [Fact]
    public async Task A_catalog_such_as_its_queries_would_give_is_scaffolded()
    {
        using var sandbox = new Sandbox("sqlite", "select 1");
        sandbox.Write(
            "mappergen.json",
            """{ "provider": "sqlserver", "namespace": "Shop", "project": true, "xml": true, "versionColumn": "Stamp" }"""
        );
        SchemaColumn[] columns =
        [
            new("Id", "int") { IsIdentity = true },
            new("Odd]Name", "nvarchar(max)"),
            new("Stamp", "timestamp") { IsComputed = true },
            new("Place", "geography") { IsNullable = true },
        ];
        var catalog = new Catalog(
            SchemaProvider.SqlServer,
            "dbo",
            [
                new(
                    "sales",
                    "Order",
                    TableKind.Table,
                    null,
                    [.. columns.Select(column => new CatalogColumn(column, column.IsIdentity ? 1 : 0, null, null))]
                ),
            ]
        );

        var app = AppReader.Read(catalog, new Options(new Command("scaffold").Parse([]), sandbox.ToolEnvironment), []);
        new TemplateSet(usersFolder: null).Render(app, Provider).ForEach(file => sandbox.Write($"out/{file.Path}", file.Text));
        sandbox.Write("out/mappergen.schema.json", SchemaWriter.Write(new([catalog.ToSource(name: null)])));

        Assert.Contains("[Id], [Odd]]Name], [Stamp]\n", sandbox.Read("out/Mappers/OrderMapper.xml"));
        Assert.Contains("Version]\n    public byte[] Stamp", sandbox.Read("out/Entities/Order.cs"));
        await Compiler.CompileAsItIsAsync(sandbox);
    }

    private static IList<TSqlStatement> Parse(string sql)
    {
        var script = (TSqlScript)new TSql140Parser(initialQuotedIdentifiers: true).Parse(new StringReader(sql), out var errors);
        Assert.True(errors.Count == 0, $"{string.Join('\n', errors.Select(error => error.Message))}\n{sql}");
        return script.Batches.Single().Statements;
    }
}
