namespace MapperGen.Sql.Tests;

[TableName("gadget")]
public class Gadget
{
    public long Id { get; set; }

    public string? Name { get; set; }

    [Version]
    public int Version { get; set; }

    [TableLogic]
    public bool Deleted { get; set; }
}

[Mapper]
public partial interface IGadgets : IBaseMapper<Gadget, long>;

/// <summary>A built-in statement declares what it does, where any other is parsed.</summary>
public class BuiltInTests
{
    private const string Schema = "create table gadget (id @id, name @text, version int not null, deleted @bool not null)";

    [Theory, InlineData(Target.Sqlite), InlineData(Target.PostgreSql), InlineData(Target.MariaDb)]
    public async Task What_it_declares_is_what_a_parse_would_find(Target target)
    {
        var seen = new Collector();
        await using var database = await TestDatabase.CreateAsync(target, Schema);
        await using var db = database.NewContext(options => options.UseInterceptor(seen));
        var gadgets = IGadgets.Create(db);

        await UseAsync(gadgets);
        await gadgets.InsertBatchAsync([new Gadget(), new Gadget { Name = "b" }, new Gadget { Id = 50 }]);
        await gadgets.UpdateBatchByIdAsync(await gadgets.SelectListAsync());
        await gadgets.InsertOrUpdateAsync(new Gadget { Id = 60, Name = "c" });
        await gadgets.Query().OrderByAsc(g => g.Name).PageAsync(new PageRequest());
        await db.TransactAsync(token => gadgets.Query().Eq(g => g.Id, 50).ForUpdate().ListAsync(token));

        var builtIn = seen.Statements.FindAll(statement => statement.Shape.IsBuiltIn);
        Assert.True(builtIn.Count >= 12, $"Only {builtIn.Count} statements declared their facts.");
        Assert.All(builtIn, statement =>
            Assert.Equal(new CommandShape(statement.Shape.MarkedText, statement.Dialect).Facts, statement.Shape.Facts)
        );
    }

    [Theory, InlineData(Target.Sqlite), InlineData(Target.PostgreSql), InlineData(Target.MariaDb)]
    public async Task It_is_not_parsed(Target target)
    {
        // Shapes are shared by their text, so these get a table that no other test looks at.
        var seen = new Collector();
        await using var database = await TestDatabase.CreateAsync(target, Schema.Replace("gadget", "unparsed"));
        await using var db = database.NewContext(options => options.UseInterceptor(seen));
        using var table = db.UseTable<Gadget>("unparsed");

        await UseAsync(IGadgets.Create(db));

        Assert.Equal(6, seen.Statements.Count);
        Assert.All(seen.Statements, statement => Assert.False(statement.Shape.IsParsed, statement.Shape.Text));
    }

    [Fact]
    public async Task Text_of_the_user_in_it_is_parsed()
    {
        var seen = new Collector();
        await using var database = await TestDatabase.CreateAsync(Target.Sqlite, Schema);
        await using var db = database.NewContext(options => options.UseInterceptor(seen));

        await IGadgets.Create(db).Query().Apply($"id > changes()").ListAsync();

        Assert.False(Assert.Single(seen.Statements).Shape.Facts.IsKnownRead);
    }

    private static async Task UseAsync(IGadgets gadgets)
    {
        var gadget = new Gadget { Name = "a" };
        await gadgets.InsertAsync(gadget);
        await gadgets.SelectByIdAsync(gadget.Id);
        await gadgets.Query().Like(g => g.Name, "a").Limit(5).ListAsync();
        _ = await gadgets.UpdateByIdAsync(gadget);
        await gadgets.Update().Set(g => g.Name, "b").Eq(g => g.Id, gadget.Id).ExecuteAsync();
        await gadgets.DeleteByIdAsync(gadget.Id);
    }

    private sealed class Collector() : StatementInterceptor("collector")
    {
        public List<(CommandShape Shape, SqlDialect Dialect)> Statements { get; } = [];

        public override ValueTask BeforeAsync(InterceptedStatement statement, CancellationToken cancellationToken)
        {
            Statements.Add((statement.Command.Shape, statement.Call.Dialect));
            return default;
        }
    }
}
