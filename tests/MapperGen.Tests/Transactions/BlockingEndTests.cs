namespace MapperGen.Tests.Transactions;

public class BlockingEndTests
{
    [Theory, EachDatabase]
    public async Task A_blocking_commit_stores_the_work(Target target)
    {
        await using var people = await People.SeedAsync(target);

        using var transaction = people.Context.BeginTransaction();
        people.Mapper.Insert(new Person { Name = "gus" });
        transaction.Commit();

        Assert.Equal(["gus"], await people.Database.RowsAsync("select name from person where id > 6"));
    }

    [Theory, EachDatabase]
    public async Task A_blocking_rollback_undoes_the_work_at_once(Target target)
    {
        await using var people = await People.SeedAsync(target);
        var gus = new Person { Name = "gus" };

        using var transaction = people.Context.BeginTransaction();
        people.Mapper.Insert(gus);
        transaction.Rollback();

        Assert.Equal(0, gus.Id);
        Assert.Equal("ann bob cat dan eve fay", await people.NamesAsync(q => q));
    }

    [Fact]
    public async Task A_rollback_after_the_commit_does_nothing()
    {
        await using var people = await People.SeedAsync(Target.Sqlite);

        using var transaction = people.Context.BeginTransaction();
        people.Mapper.Insert(new Person { Name = "gus" });
        transaction.Commit();
        transaction.Rollback();

        Assert.Equal(["gus"], await people.Database.RowsAsync("select name from person where id > 6"));
    }
}
