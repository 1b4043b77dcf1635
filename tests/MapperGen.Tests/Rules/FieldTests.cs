using System.Text.Json.Serialization;
using MapperGen;
using MapperGen.Tests.Rules;

[assembly: MapperConverter(typeof(VersionConverter))]

namespace MapperGen.Tests.Rules;

public readonly record struct GadgetId(long Value);

public enum Grade
{
    [EnumValue("A+")]
    Best,

    [EnumValue("B")]
    Good,
}

public enum Size
{
    [EnumValue(10)]
    Small,

    [EnumValue(0)]
    Large,
}

public record Specs(int Volts, List<string> Tags);

[JsonSerializable(typeof(Specs))]
internal sealed partial class GadgetJson : JsonSerializerContext;

public sealed class VersionConverter : IValueConverter<Version, string>
{
    public static string ToColumn(Version value) => value.ToString();

    public static Version FromColumn(string value) => Version.Parse(value);
}

public sealed class CentsConverter : IValueConverter<decimal, long>
{
    public static long ToColumn(decimal value) => (long)(value * 100);

    public static decimal FromColumn(long value) => value / 100m;
}

public class Gadget
{
    public GadgetId Id { get; set; }

    public Grade Grade { get; set; }

    public Size? Size { get; set; }

    [TableField(Enum = EnumStorage.Name)]
    public Level? Level { get; set; }

    [TableField(Json = typeof(GadgetJson))]
    public Specs? Specs { get; set; }

    public Version? Firmware { get; set; }

    [TableField(Converter = typeof(CentsConverter))]
    public decimal Cost { get; set; }

    public decimal? Weight { get; set; }
}

[Projection]
public record Costed(decimal Cost);

public class Form
{
    public long Id { get; set; }

    [TableField(InsertStrategy = FieldStrategy.NotEmpty, UpdateStrategy = FieldStrategy.NotEmpty, WhereStrategy = FieldStrategy.NotEmpty)]
    public string? Filled { get; set; }

    [TableField(InsertStrategy = FieldStrategy.Always, UpdateStrategy = FieldStrategy.Always, WhereStrategy = FieldStrategy.Never)]
    public string? Always { get; set; }

    [TableField(UpdateStrategy = FieldStrategy.Never, WhereStrategy = FieldStrategy.Always)]
    public string? Once { get; set; }
}

[Mapper]
public partial interface IGadgets : IBaseMapper<Gadget, GadgetId>
{
    [Select("select grade from gadget where id = #{id} and level = #{least} and size in #{sizes} and firmware = #{wanted}")]
    Grade? GradeOf(GadgetId id, Level least, Size[] sizes, Version wanted);
}

[Mapper]
public partial interface IForms : IBaseMapper<Form, long>;

public class FieldTests
{
    private const string Gadgets =
        "create table gadget (id @id, grade @text, size int, level @text, specs @text, firmware @text, cost bigint, weight @decimal)";

    [Theory, EachDatabase]
    public async Task Enums_JSON_typed_ids_and_project_converters_are_stored_as_declared_and_bound_alike_everywhere(Target target)
    {
        await using var db = await TestDatabase.CreateAsync(target, Gadgets);
        var (gadgets, gadget) = (
            IGadgets.Create(db.Context),
            new Gadget
            {
                Size = Size.Small,
                Level = Level.High,
                Specs = new(5, ["a'b"]),
                Firmware = new(1, 2),
                Cost = 1.5m,
            }
        );

        await gadgets.InsertAsync(gadget);

        Assert.Equal(["""1|A+|10|High|{"Volts":5,"Tags":["a\u0027b"]}|1.2|150|"""], await db.RowsAsync("select * from gadget"));
        Assert.Equivalent(gadget, await gadgets.SelectByIdAsync(new GadgetId(1)), strict: true);
        Assert.Equal(Grade.Best, gadgets.GradeOf(gadget.Id, Level.High, [Size.Small], new(1, 2)));
        Assert.Equal(
            1,
            await gadgets
                .Query()
                .Eq(g => g.Grade, Grade.Best)
                .In("grade", ["A+"])
                .Eq("grade", "best")
                .Eq("size", "10")
                .Eq("level", "high")
                .Eq("id", "1")
                .Where(g => g.Firmware == new Version(1, 2))
                .Apply($"size = {Size.Small} and grade in {new[] { Grade.Best }} and id = {gadget.Id}")
                .CountAsync()
        );
        Assert.Equal(
            (Size.Small, gadget.Id, Level.High),
            (
                db.Context.Query<Size>($"select size from gadget")[0],
                db.Context.Query<GadgetId>($"select id from gadget")[0],
                gadgets.Query().Select(g => g.Level).One<Level?>()
            )
        );
    }

    [Theory, EachDatabase]
    public async Task What_cannot_be_decoded_throws(Target target)
    {
        await using var db = await TestDatabase.CreateAsync(
            target,
            Gadgets + "; insert into gadget (grade, specs, cost) values ('C', null, 0), ('B', '{oops', 0)"
        );
        var gadgets = IGadgets.Create(db.Context);

        Assert.Matches(
            "Gadget.Grade.*A\\+, B",
            (await Assert.ThrowsAsync<MappingException>(() => gadgets.SelectByIdAsync(new(1)))).Message
        );
        Assert.Contains("Gadget.Specs", (await Assert.ThrowsAsync<MappingException>(() => gadgets.SelectByIdAsync(new(2)))).Message);
        await Assert.ThrowsAsync<MappingException>(() => gadgets.InsertAsync(new Gadget { Grade = (Grade)9 }));
        await Assert.ThrowsAsync<ArgumentException>(() => gadgets.Query().Eq("grade", "C").ListAsync());
    }

    [Theory, EachDatabase]
    public async Task A_converted_number_is_read_through_its_converter_and_never_miscomputed(Target target)
    {
        await using var db = await TestDatabase.CreateAsync(target, Gadgets);
        var gadgets = IGadgets.Create(db.Context);
        await gadgets.InsertBatchAsync([new() { Cost = 1.5m }, new() { Cost = 20m }]);

        await gadgets.Update().SetIncrBy(g => g.Cost, 0.25m).Gt(g => g.Cost, 10m).ExecuteAsync();

        Assert.Equal([1.5m, 20.25m], await gadgets.Query().Select(g => g.Cost).OrderByAsc(g => g.Cost).ListAsync<decimal>());
        Assert.Equal(21.75m, await gadgets.Query().Select(g => g.Cost.Sum()).OneAsync<decimal>());
        await Assert.AllAsync(
            new Func<Task>[]
            {
                () => gadgets.Update().SetFrom(g => g.Cost, g => g.Cost * 2m).AllRows().ExecuteAsync(),
                () => gadgets.Update().SetFrom(g => g.Cost, g => g.Weight).AllRows().ExecuteAsync(),
                () => gadgets.Query().Where(g => g.Cost > g.Weight).ListAsync(),
                () => gadgets.Query().AvgAsync(g => g.Cost),
                () => gadgets.Query().ListAsync<Costed>(),
            },
            async call => Assert.Contains("converter", (await Assert.ThrowsAsync<ArgumentException>(call)).Message)
        );
    }

    [Theory, EachDatabase]
    public async Task Strategies_decide_what_is_inserted_updated_and_compared(Target target)
    {
        await using var db = await TestDatabase.CreateAsync(
            target,
            "create table form (id @id, filled @text default 'd', always @text default 'd', once @text default 'd')"
        );
        var forms = IForms.Create(db.Context);

        await forms.InsertAsync(new Form { Filled = "" });
        await forms.InsertBatchAsync([
            new Form
            {
                Filled = "f",
                Always = "a",
                Once = "o",
            },
        ]);
        await forms.UpdateByIdAsync(
            new Form
            {
                Id = 2,
                Filled = "",
                Once = "changed",
            }
        );

        Assert.Equal(["1|d||d", "2|f||o"], await db.RowsAsync("select * from form order by id"));
        Assert.Equal(
            2,
            (
                await forms.SelectOneAsync(
                    new QueryWrapper<Form>(
                        new Form
                        {
                            Filled = "",
                            Always = "ignored",
                            Once = "o",
                        }
                    )
                )
            )!.Id
        );
        Assert.Equal(0, await forms.SelectCountAsync(new QueryWrapper<Form>(new Form())));
        await Assert.ThrowsAsync<ArgumentException>(() => forms.UpdateByIdAsync(new Form { Id = 1 }, f => [f.Once]));
    }
}
