using System.Runtime.CompilerServices;

namespace MapperGen.Tests.Batches;

/// <summary>It weighs the heap, so nothing else may run meanwhile.</summary>
[CollectionDefinition(DisableParallelization = true)]
public class Alone;

[Collection(typeof(Alone))]
public class BulkTests
{
    private const string Schema = "create table person (id @id, name varchar(10), age int, active @bool)";

    [Theory, EachDatabase(Target.Standard)]
    public async Task A_million_rows_stream_through_in_flat_memory(Target target)
    {
        await using var db = await TestDatabase.CreateAsync(target, Schema);
        await using var unlogged = MapperContext.Create(options => db.Connect(options));
        var heap = new List<long>();
        var progress = new Reporter(rows => heap.AddRange(rows % 200_000 == 0 ? [GC.GetTotalMemory(forceFullCollection: true)] : []));

        Assert.Equal(1_000_000, await IPersonMapper.Create(unlogged).BulkInsertAsync(RowsAsync(1_000_000), progress));

        Assert.Equal(["1000000|999999"], await db.RowsAsync("select count(*), max(age) from person"));
        Assert.Equal(5, heap.Count);
        Assert.InRange(heap[^1] - heap[0], long.MinValue, 4_000_000);
    }

    [Theory, EachDatabase]
    public async Task A_failing_or_cancelled_source_leaves_no_row(Target target)
    {
        await using var db = await TestDatabase.CreateAsync(target, Schema);
        var people = IPersonMapper.Create(db.Context);
        using var cancellation = new CancellationTokenSource();

        await Assert.ThrowsAsync<TimeZoneNotFoundException>(() =>
            people.BulkInsertAsync(RowsAsync(50).Select(row => row.Age < 40 ? row : throw new TimeZoneNotFoundException()), batchSize: 10)
        );
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            people.BulkInsertAsync(RowsAsync(50), new Reporter(_ => cancellation.Cancel()), 10, cancellation.Token)
        );

        Assert.Equal(0, await people.SelectCountAsync());
    }

    [Theory, EachDatabase]
    public async Task The_source_can_be_a_stream_of_the_same_context(Target target)
    {
        await using var people = await People.SeedAsync(target);

        await people.Purchases.BulkInsertAsync(
            people.Mapper.SelectStreamAsync().Select(person => new Purchase { PersonId = person.Id, Total = 1000 }),
            batchSize: 2
        );

        Assert.Equal(6, await people.Purchases.Query().Eq(o => o.Total, 1000).CountAsync());
    }

    [Theory, EachDatabase(Target.Sqlite)]
    public async Task Text_that_is_too_long_is_an_error_and_never_cut(Target target)
    {
        await using var db = await TestDatabase.CreateAsync(target, Schema);
        var people = IPersonMapper.Create(db.Context);
        var rows = new Person[]
        {
            new() { Name = "fits" },
            new() { Name = "far too long for it" },
        }.ToAsyncEnumerable();

        await Assert.ThrowsAsync<DatabaseException>(() => people.BulkInsertAsync(rows));
        if (target == Target.MariaDb)
        {
            await Assert.ThrowsAsync<InvalidOperationException>(() =>
                db.Context.TransactAsync(async ct =>
                {
                    await db.Context.ExecuteAsync($"set session sql_mode = ''", ct);
                    await people.BulkInsertAsync(rows, cancellationToken: ct);
                })
            );
        }

        Assert.Equal(0, await people.SelectCountAsync());
    }

    // One object, handed out again and again.
    private static async IAsyncEnumerable<Person> RowsAsync(int count, [EnumeratorCancellation] CancellationToken ct = default)
    {
        await Task.Yield();
        for (var row = new Person { Name = "row", Age = 0 }; row.Age < count; row.Age++)
        {
            ct.ThrowIfCancellationRequested();
            yield return row;
        }
    }

    private sealed class Reporter(Action<long> report) : IProgress<long>
    {
        public void Report(long value) => report(value);
    }
}
