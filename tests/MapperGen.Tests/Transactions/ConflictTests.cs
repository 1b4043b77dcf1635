using System.Data;

namespace MapperGen.Tests.Transactions;

public class ConflictTests
{
    [Theory, EachDatabase(Target.Sqlite)]
    public async Task The_loser_of_a_deadlock_commits_nothing_even_if_it_goes_on(Target target)
    {
        await using var people = await People.SeedAsync(target);

        var errors = await CrossAsync(people, new TransactOptions(), swallow: true);

        Assert.IsType<DeadlockException>(
            Assert.IsType<TransactionRolledBackException>(Assert.Single(errors, error => error is not null)).InnerException
        );
        Assert.Equal(["51", "11", "7"], await OutcomeAsync(people));
    }

    [Theory, EachDatabase(Target.Sqlite)]
    public async Task A_retry_runs_the_loser_again(Target target)
    {
        await using var people = await People.SeedAsync(target);

        Assert.All(await CrossAsync(people, new TransactOptions { MaxRetries = 5 }, swallow: false), Assert.Null);
        Assert.Equal(["52", "12", "8"], await OutcomeAsync(people));
    }

    [Fact]
    public async Task A_serialization_failure_is_retried_only_as_often_as_asked()
    {
        await using var people = await People.SeedAsync(Target.PostgreSql);
        var runs = 0;

        await Assert.ThrowsAsync<SerializationFailureException>(() =>
            people.Context.TransactAsync(new TransactOptions { Isolation = IsolationLevel.RepeatableRead, MaxRetries = 2 }, async ct =>
            {
                runs++;
                await people.Mapper.SelectCountAsync(null, ct);
                await people.Database.RunAsync("update person set age = age + 1");
                await people.Mapper.DeleteByIdAsync(1, ct);
            })
        );

        Assert.Equal(3, runs);
    }

    [Theory, EachDatabase]
    public async Task A_broken_foreign_key_has_its_own_exception_and_is_not_retried(Target target)
    {
        await using var people = await People.SeedAsync(target);
        await people.Database.RunAsync(
            "create table pet (owner bigint, foreign key (owner) references person (id)); insert into pet values (1)"
        );
        var runs = 0;

        await Assert.ThrowsAsync<ForeignKeyException>(() => people.Mapper.DeleteByIdAsync(1));
        await Assert.ThrowsAsync<ForeignKeyException>(() =>
            people.Context.TransactAsync(new TransactOptions { MaxRetries = 3 }, ct =>
                people.Context.ExecuteAsync($"insert into pet values ({100 + runs++})", ct)
            )
        );
        Assert.Equal(1, runs);
    }

    [Theory, EachDatabase(Target.MariaDb, Target.SqlServer)]
    public async Task A_commit_that_the_database_refuses_is_a_rollback(Target target)
    {
        await using var people = await People.EmptyAsync(target);
        await people.Database.RunAsync("create table pet (owner bigint references person (id) deferrable initially deferred)");
        var person = new Person();

        await Assert.ThrowsAsync<ForeignKeyException>(() =>
            people.Context.TransactAsync(async ct =>
            {
                await people.Mapper.InsertAsync(person, ct);
                await people.Context.ExecuteAsync($"insert into pet values (100)", ct);
            })
        );

        Assert.Equal((0, 0), (person.Id, await people.Mapper.SelectCountAsync()));
    }

    private static async Task<List<string>> OutcomeAsync(People people) =>
        [
            .. await people.Database.RowsAsync("select score from person where id < 3 order by id"),
            .. await people.Database.RowsAsync("select count(*) from person"),
        ];

    /// <summary>Two transactions that each add a person, and raise the scores of the first two in opposite orders.</summary>
    private static Task<Exception?[]> CrossAsync(People people, TransactOptions options, bool swallow)
    {
        TaskCompletionSource[] locked =
        [
            new(TaskCreationOptions.RunContinuationsAsynchronously),
            new(TaskCreationOptions.RunContinuationsAsynchronously),
        ];
        Task RaiseAsync(int id) => people.Mapper.Update().SetIncrBy(p => p.Score, 1).Eq(p => p.Id, id).ExecuteAsync();

        return Task.WhenAll(
            Enumerable
                .Range(0, 2)
                .Select(async me => await Record.ExceptionAsync(() => people.Context.TransactAsync(options, async ct =>
                        {
                            await RaiseAsync(1 + me);
                            locked[me].TrySetResult();
                            await locked[1 - me].Task;
                            await RaiseAsync(2 - me)
                                .ConfigureAwait(swallow ? ConfigureAwaitOptions.SuppressThrowing : ConfigureAwaitOptions.None);
                            await people.Mapper.InsertAsync(new Person(), ct);
                        })))
        );
    }
}
