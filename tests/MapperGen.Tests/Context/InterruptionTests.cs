using MapperGen.Tests.HandWritten;

namespace MapperGen.Tests.Context;

public class InterruptionTests
{
    [Theory, EachDatabase]
    public async Task A_slow_statement_times_out_and_the_context_lives_on(Target target)
    {
        await using var people = await People.SeedAsync(target);
        await using var hasty = people.Database.NewContext(options => options.CommandTimeout = TimeSpan.FromSeconds(1));

        await Task.WhenAll(
            Task.Run(() =>
                Assert.ThrowsAsync<StatementTimeoutException>(() => IPersonSql.Create(people.Context).WithinASecondAsync(Slow(target)))
            ),
            Task.Run(() => Assert.Throws<StatementTimeoutException>(() => hasty.Query<object>(Slow(target))))
        );

        Assert.Equal(6, await people.Mapper.SelectCountAsync());
    }

    [Theory, EachDatabase]
    public async Task A_running_statement_is_cancelled(Target target)
    {
        await using var people = await People.SeedAsync(target);
        using var awaited = new CancellationTokenSource(300);
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => people.Context.QueryAsync<object>(Slow(target), awaited.Token));

        using var blocking = new CancellationTokenSource(300);
        Assert.ThrowsAny<OperationCanceledException>(() => IPersonSql.Create(people.Context).One(Slow(target), blocking.Token));

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => people.Mapper.DeleteByIdAsync(1, awaited.Token));
        Assert.Equal(6, await people.Mapper.SelectCountAsync());
    }

    [Theory, EachDatabase]
    public async Task A_wait_for_a_lock_times_out(Target target)
    {
        await using var people = await People.SeedAsync(target);
        await using var hasty = people.Database.NewContext(options => options.CommandTimeout = TimeSpan.FromSeconds(1));

        await people.Context.TransactAsync(async ct =>
        {
            await people.Mapper.DeleteByIdAsync(1, ct);
            await Assert.ThrowsAsync<StatementTimeoutException>(() => IPersonMapper.Create(hasty).DeleteByIdAsync(1, ct));
            await Assert.ThrowsAsync<StatementTimeoutException>(() =>
                hasty
                    .TransactAsync(token => IPersonMapper.Create(hasty).DeleteByIdAsync(1, token), ct)
                    .WaitAsync(TimeSpan.FromSeconds(20), ct)
            );
        });
    }

    private static RawSql Slow(Target target) =>
        RawSql.Trust(
            target switch
            {
                Target.Sqlite => "with recursive n(i) as (select 1 union all select i + 1 from n) select count(*) from n",
                Target.MariaDb => "select count(*) from person where sleep(20) = 0",
                Target.SqlServer => "waitfor delay '00:01:00'; select 1",
                _ => "select 1 from pg_sleep(60)",
            }
        );
}
