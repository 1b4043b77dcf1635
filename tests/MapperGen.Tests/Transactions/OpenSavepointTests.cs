namespace MapperGen.Tests.Transactions;

/// <summary>What the outer transaction does while a nested one is open.</summary>
public class OpenSavepointTests
{
    private static readonly TransactOptions Nested = new() { Propagation = Propagation.Nested };

    [Theory, EachDatabase]
    public async Task A_mapper_bound_to_the_outer_transaction_writes_inside_the_nested_one(Target target)
    {
        await using var people = await People.SeedAsync(target);
        await using var outer = people.Context.BeginTransaction();
        var bound = people.Mapper.In(outer);
        await bound.DeleteByIdAsync(6);

        await using (people.Context.BeginTransaction(Nested))
        {
            await people.Mapper.DeleteByIdAsync(5);
            await bound.DeleteByIdAsync(4);
        }

        await outer.CommitAsync();
        Assert.Equal(["5"], await people.Database.RowsAsync("select count(*) from person"));
    }

    [Theory, EachDatabase]
    public async Task A_commit_around_a_nested_transaction_that_was_left_open_stores_nothing(Target target)
    {
        await using var people = await People.SeedAsync(target);
        await using var outer = people.Context.BeginTransaction();
        await people.Mapper.DeleteByIdAsync(6);
        await using var inner = people.Context.BeginTransaction(Nested);
        await people.Mapper.DeleteByIdAsync(5);

        var error = await Assert.ThrowsAsync<TransactionRolledBackException>(() => outer.CommitAsync());

        Assert.Contains("still open", error.InnerException?.Message);
        Assert.Equal(["6"], await people.Database.RowsAsync("select count(*) from person"));
    }

    [Fact]
    public async Task A_nested_transaction_lends_the_drivers_transaction_of_the_source_in_use()
    {
        await using var sites = await Routing.Sites.CreateAsync(Target.Sqlite, Target.Sqlite);
        await using var db = sites.NewContext();
        await using var outer = db.BeginTransaction();
        var ofTwo = await outer.GetDbTransactionAsync("two");

        await using var inner = db.BeginTransaction(Nested);

        Assert.Same(ofTwo, await inner.GetDbTransactionAsync());
    }
}
