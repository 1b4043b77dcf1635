namespace MapperGen.Tests.Rules;

public record Flake([TableId(IdType.AssignId)] long Id, string? Name = null);

[TableName("coded")]
public record TextFlake([TableId(IdType.AssignId)] string? Id);

[TableName("coded")]
public record TextUuid([TableId(IdType.AssignUuid)] string? Id);

public record Numbered([TableId(IdType.Sequence, Sequence = "Tickets")] long Id, string Name);

[Mapper]
public partial interface IFlakes : IBaseMapper<Flake, long>;

[Mapper]
public partial interface ITextFlakes : IBaseMapper<TextFlake, string>;

[Mapper]
public partial interface ITextUuids : IBaseMapper<TextUuid, string>;

[Mapper]
public partial interface INumbered : IBaseMapper<Numbered, long>;

public class IdTests
{
    private const string Schema = "create table flake (id bigint primary key, name @text); create table coded (id @text primary key)";

    [Theory, EachDatabase]
    public async Task A_Snowflake_id_has_the_layout_and_epoch_of_MyBatis_Plus(Target target)
    {
        var clock = new ManualClock();
        await using var db = await TestDatabase.CreateAsync(target, Schema, options =>
            options.UseTimeProvider(clock).UseSnowflake((3 * 32) + 9)
        );
        var (flake, text, uuid, given) = (new Flake(0), new TextFlake(null), new TextUuid(""), new Flake(5));

        await IFlakes.Create(db.Context).InsertBatchAsync([flake, given]);
        await ITextFlakes.Create(db.Context).InsertAsync(text);
        await ITextUuids.Create(db.Context).InsertAsync(uuid);

        Assert.Equal(
            (clock.Now.ToUnixTimeMilliseconds() - 1288834974657, 3, 9, 0),
            (flake.Id >> 22, (flake.Id >> 17) & 31, (flake.Id >> 12) & 31, flake.Id & 4095)
        );
        Assert.Equal((5, $"{flake.Id + 1}"), (given.Id, text.Id));
        Assert.Matches("^[0-9a-f]{12}7[0-9a-f]{19}$", uuid.Id);
        Assert.Equal(flake, await IFlakes.Create(db.Context).SelectByIdAsync(flake.Id));
    }

    [Fact]
    public async Task Ids_never_repeat_across_threads_contexts_workers_or_a_clock_that_steps_back()
    {
        var clock = new ManualClock();
        await using var db = await TestDatabase.CreateAsync(Target.Sqlite, Schema);
        var batches = await Task.WhenAll(
            new[] { 1, 1, 2, 2 }.Select(worker =>
                Task.Run(async () =>
                {
                    await using var context = db.NewContext(options => options.UseTimeProvider(clock).UseSnowflake(worker));
                    var rows = Enumerable.Range(0, 6000).Select(_ => new Flake(0)).ToList();
                    await IFlakes.Create(context).InsertBatchAsync(rows[..3000]);
                    clock.Now -= TimeSpan.FromMinutes(1);
                    await IFlakes.Create(context).InsertBatchAsync(rows[3000..]);
                    return rows.ConvertAll(row => row.Id);
                })
            )
        );

        Assert.Equal(24_000, batches.SelectMany(ids => ids).Distinct().Count());
        Assert.All(batches, ids => Assert.Equal(ids.Order(), ids));
    }

    [Fact]
    public async Task A_worker_id_is_never_guessed()
    {
        await using var db = await TestDatabase.CreateAsync(Target.Sqlite, Schema);

        Assert.Contains(
            "UseSnowflake",
            (await Assert.ThrowsAsync<InvalidOperationException>(() => IFlakes.Create(db.Context).InsertAsync(new Flake(0)))).Message
        );
        Assert.Throws<ArgumentOutOfRangeException>(() => db.NewContext(options => options.UseSnowflake(1024)));
    }

    [Theory, EachDatabase(Target.Standard)]
    public async Task A_sequence_numbers_single_rows_and_batches(Target target)
    {
        Assert.SkipWhen(target.IsMySql(), "MySQL has no sequences.");
        await using var db = await TestDatabase.CreateAsync(
            target,
            target == Target.Sqlite
                ? "create table numbered (id @id, name @text); insert into numbered values (99, 'z')"
                : $"create sequence \"Tickets\" start with 100{(target == Target.MariaDb ? " nocache" : "")}; create table numbered (id bigint primary key, name @text)"
        );
        var mapper = INumbered.Create(db.Context);
        Numbered[] rows = [new(0, "a"), new(0, "b"), new(7, "c"), new(0, "d"), new(0, "e")];

        await mapper.InsertAsync(rows[0]);
        await mapper.InsertBatchAsync(rows[1..4]);
        await mapper.InsertOrUpdateAsync(rows[4], n => [n.Name]);

        Assert.Equal([100, 101, 7, 102, 103], rows.Select(row => row.Id));
        Assert.Equal(rows, await mapper.Query().Ne(n => n.Id, 99).OrderByAsc(n => n.Name).ListAsync());
    }
}
