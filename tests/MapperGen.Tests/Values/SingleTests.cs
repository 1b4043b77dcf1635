namespace MapperGen.Tests.Values;

public class Gauge
{
    public long Id { get; set; }

    public List<Reading> Readings { get; set; } = [];
}

public record Reading(long Id, float Level);

[Mapper]
public partial interface IGauges
{
    [Select("select level from reading; select id, level from reading where id = #{id}")]
    Task<(List<float> Levels, List<Reading> Readings)> SetsAsync(long id);

    Task<List<Gauge>> NestedAsync();
}

/// <summary>MySQL's text protocol gives a float only six digits.</summary>
public class SingleTests
{
    private const float Level = 1.2345678f;

    [Theory, EachDatabase(Target.Standard, Target.SqlServer)]
    public async Task A_float_keeps_its_digits_in_several_sets_and_in_a_nested_object(Target target)
    {
        SuiteSettings.RequireNone(target, "IgnorePrepare");
        await using var db = await TestDatabase.CreateAsync(
            target,
            $"create table reading (id bigint, level {(target == Target.MariaDb ? "float" : "real")}); insert into reading values (1, 1.2345678)"
        );
        var gauges = IGauges.Create(db.Context);

        var (levels, readings) = await gauges.SetsAsync(1);
        var nested = await gauges.NestedAsync();

        Assert.Equal([Level, Level, Level], [levels[0], readings[0].Level, nested[0].Readings[0].Level]);
    }
}
