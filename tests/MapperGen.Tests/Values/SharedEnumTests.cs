namespace MapperGen.Tests.Values;

public enum Stage
{
    Open,
    Paid,
}

public enum Rank
{
    Junior,
    Senior,
}

public record Bill(long Id, [TableField(Enum = EnumStorage.Name)] Stage Stage, Rank Rank);

[TableName]
public record Badge(long Id, [TableField(Enum = EnumStorage.Name)] Rank Rank);

[Mapper]
public partial interface IBillMapper : IBaseMapper<Bill, long>;

[Mapper]
public partial interface IBillReports
{
    [Select("select id from bill where stage = #{wanted}")]
    Task<List<long>> InStageAsync(Stage wanted);

    [Select("select id from bill where stage in #{wanted}")]
    Task<List<long>> InStagesAsync(Stage[] wanted);

    [Select("select stage from bill where id = #{id}")]
    Task<Stage> StageOfAsync(long id);
}

/// <summary>An enum where no column says how it is stored.</summary>
public class SharedEnumTests
{
    [Theory, EachDatabase]
    public async Task Another_mapper_stores_it_as_every_entity_does(Target target)
    {
        await using var database = await SeedAsync(target);
        var reports = IBillReports.Create(database.Context);

        Assert.Equal([2], await reports.InStageAsync(Stage.Paid));
        Assert.Equal([1], await reports.InStagesAsync([Stage.Open]));
        Assert.Equal(Stage.Paid, await reports.StageOfAsync(2));
    }

    [Theory, EachDatabase]
    public async Task A_hole_stores_it_as_every_entity_does(Target target)
    {
        await using var database = await SeedAsync(target);
        Stage[] stages = [Stage.Paid];

        Assert.Equal(1, (await IBillMapper.Create(database.Context).Query().Apply($"stage = {Stage.Open}").OneAsync())!.Id);
        Assert.Equal(stages, await database.Context.QueryAsync<Stage>($"select stage from bill where stage in {stages}"));
    }

    [Fact]
    public async Task It_stays_a_number_if_the_entities_disagree()
    {
        await using var database = await SeedAsync(Target.Sqlite);

#pragma warning disable MG0530 // The disagreement is the case.
        Assert.Equal([2L], await database.Context.QueryAsync<long>($"select id from bill where rank = {Rank.Senior}"));
#pragma warning restore MG0530
    }

    private static Task<TestDatabase> SeedAsync(Target target) =>
        TestDatabase.CreateAsync(
            target,
            """
            create table bill (id int primary key, stage @text, "rank" int);
            insert into bill values (1, 'Open', 0), (2, 'Paid', 1)
            """
        );
}
