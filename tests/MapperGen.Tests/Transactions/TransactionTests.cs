namespace MapperGen.Tests.Transactions;

public class TransactionTests
{
    [Theory, EachDatabase]
    public async Task Work_across_awaits_and_mappers_commits_or_rolls_back_as_one(Target target)
    {
        await using var people = await People.EmptyAsync(target);
        Task<long> WorkAsync(bool fail) =>
            people.Context.TransactAsync(async ct =>
            {
                await people.Mapper.InsertAsync(new Person(), ct);
                await Task.Yield();
                await people.Context.TransactAsync(inner => people.Purchases.InsertAsync(new Purchase(), inner), ct);
                return fail ? throw new TimeZoneNotFoundException() : await people.Mapper.SelectCountAsync(null, ct);
            });
        const string Counts = "select (select count(*) from person), (select count(*) from purchase)";

        await Assert.ThrowsAsync<TimeZoneNotFoundException>(() => WorkAsync(fail: true));
        Assert.Equal(["0|0"], await people.Database.RowsAsync(Counts));

        Assert.Equal(1, await WorkAsync(fail: false));
        Assert.Equal(["1|1"], await people.Database.RowsAsync(Counts));
    }

    [Theory, EachDatabase]
    public async Task A_swallowed_failure_still_rolls_back(Target target)
    {
        await using var people = await People.SeedAsync(target);

        var error = await Assert.ThrowsAsync<TransactionRolledBackException>(() =>
            people.Context.TransactAsync(async ct =>
            {
                await people.Mapper.InsertAsync(new Person { Name = "gus" }, ct);
                await Assert.ThrowsAsync<DuplicateKeyException>(() => people.Mapper.InsertAsync(new Person { Name = "ann" }, ct));
            })
        );

        Assert.IsType<DuplicateKeyException>(error.InnerException);
        Assert.Equal(6, await people.Mapper.SelectCountAsync());
    }

    [Theory, EachDatabase]
    public async Task Parallel_calls_take_turns_and_late_ones_are_refused(Target target)
    {
        await using var people = await People.EmptyAsync(target);
        IAsyncEnumerable<Person>? late = null;

        await people.Context.TransactAsync(async ct =>
        {
            await Task.WhenAll(
                Enumerable.Range(0, 10).Select(index => Task.Run(() => people.Mapper.InsertAsync(new Person { Name = $"{index}" }, ct), ct))
            );
            late = people.Mapper.SelectStreamAsync(null, ct);
        });

        Assert.Equal(10, await people.Mapper.SelectCountAsync());
        await Assert.ThrowsAsync<InvalidOperationException>(async () => await late!.ToListAsync());
    }

    [Fact]
    public async Task The_blocking_form_refuses_asynchronous_work()
    {
        await using var people = await People.EmptyAsync(Target.Sqlite);

        Assert.Throws<InvalidOperationException>(() =>
        {
            _ = people.Context.Transact(() => people.Mapper.InsertAsync(new Person()));
        });

        Assert.Equal(0, await people.Mapper.SelectCountAsync());
    }
}
