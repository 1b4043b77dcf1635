using MapperGen.Tests.Rules;

namespace MapperGen.Tests.Values;

[TableName("extent")]
public record Extent(long Id, nint Shift, nuint Reach);

[Mapper]
public partial interface IExtents : IBaseMapper<Extent, long>;

public class UnusualValueTests
{
    // MySQL binds at most this many values, so a longer list is written as literals.
    private const int MaxBoundValues = ushort.MaxValue;

    [Theory, EachDatabase]
    public async Task Native_integers_come_back_as_they_went_in(Target target)
    {
        await using var db = await TestDatabase.CreateAsync(target, "create table extent (id @id, shift bigint, reach @ulong)");
        var (extents, extent) = (IExtents.Create(db.Context), new Extent(7, nint.MinValue, (nuint)nint.MaxValue));

        await extents.InsertAsync(extent);

        Assert.Equal(extent, await extents.SelectByIdAsync(7));
    }

    [Fact]
    public async Task A_JSON_column_is_compared_with_text_as_it_is()
    {
        await using var db = await TestDatabase.CreateAsync(
            Target.Sqlite,
            "create table gadget (id @id, specs @text); insert into gadget (specs) values ('null'), ('[]')"
        );

        Assert.Equal(1, await IGadgets.Create(db.Context).Query().Eq("specs", "[]").CountAsync());
    }

    [Fact]
    public async Task MySQL_finds_spans_by_a_list_that_is_too_long_to_bind()
    {
        await using var db = await TestDatabase.CreateAsync(Target.MariaDb, Sample.Schema);
        var (mapper, rows) = (ISampleMapper.Create(db.Context), Sample.Ascending());
        await mapper.InsertBatchAsync(rows);
        var misses = Enumerable.Range(1, MaxBoundValues).Select(count => TimeSpan.FromMilliseconds(count));

        var found = await mapper.Query().In(s => s.Span, misses.Concat(rows.Select(row => row.Span!.Value))).CountAsync();

        Assert.Equal(3, found);
    }

    [Fact]
    public async Task MySQL_finds_times_of_day_by_a_list_that_is_too_long_to_bind()
    {
        await using var db = await TestDatabase.CreateAsync(Target.MariaDb, Sample.Schema);
        var (mapper, rows) = (ISampleMapper.Create(db.Context), Sample.Ascending());
        await mapper.InsertBatchAsync(rows);
        var misses = Enumerable.Range(1, MaxBoundValues).Select(count => TimeOnly.FromTimeSpan(TimeSpan.FromMilliseconds(count)));

        var found = await mapper.Query().In(s => s.AtTime, misses.Append(rows[2].AtTime!.Value)).ListAsync();

        Assert.Equal(rows[2].AtTime, Assert.Single(found).AtTime);
    }

    [Fact]
    public async Task A_typed_id_is_found_by_the_text_of_the_value_inside_it()
    {
        await using var db = await TestDatabase.CreateAsync(
            Target.PostgreSql,
            "create table gadget (id @id); insert into gadget values (7), (8)"
        );

        Assert.Equal(1, await IGadgets.Create(db.Context).Query().Eq("id", "7").CountAsync());
    }
}
