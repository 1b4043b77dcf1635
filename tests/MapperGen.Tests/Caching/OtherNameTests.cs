namespace MapperGen.Tests.Caching;

[Mapper, Cache]
public partial interface IUnusualReads
{
    [Select("select p.name from purchase b use index for order by (primary), person p where p.id = 1 and b.id = 1 /* IncludeDeleted */")]
    Task<string> AfterHintAsync();

    [Select(
        "select p.name from purchase o join (select 1 as output) a on a.output = o.id, person p "
            + "where p.id = 1 and o.id = 1 /* IncludeDeleted */"
    )]
    Task<string> AfterKeywordAsync();

    [Select("select name from U&\"p\\0065rson\" where id = 1")]
    Task<string> EscapedAsync();
}

/// <summary>A table that a statement reaches by another name, or names in an unusual place.</summary>
public class OtherNameTests
{
    [Theory]
    [InlineData(Target.PostgreSql)]
    [InlineData(Target.MariaDb)]
    public async Task A_write_through_a_view_drops_the_old_row(Target target)
    {
        await using var people = await SeedAsync(target);
        await people.Database.RunAsync("create view everyone as select * from person");
        var cached = ICachedPeople.Create(people.Context);
        await cached.FewAsync(1);

        await people.Context.ExecuteAsync($"update everyone set name = 'amy' where id = 1");

        Assert.Equal("amy", await cached.FewAsync(1));
    }

    [Fact]
    public async Task A_write_to_a_partition_drops_its_parent_s_old_row()
    {
        await using var people = await SeedAsync(Target.PostgreSql);
        await people.Database.RunAsync(
            """
            alter table person rename to person_1;
            create table person (like person_1) partition by range (id);
            alter table person_1 alter id drop identity if exists;
            alter table person attach partition person_1 default
            """
        );
        var cached = ICachedPeople.Create(people.Context);
        await cached.FewAsync(1);

        using (people.Context.UseTable<Person>("person_1"))
        {
            await RenameAsync(people);
        }

        Assert.Equal("amy", await cached.FewAsync(1));
    }

    [Fact]
    public async Task A_write_to_a_name_with_escapes_drops_the_old_row()
    {
        await using var people = await SeedAsync(Target.PostgreSql);
        var cached = ICachedPeople.Create(people.Context);
        await cached.FewAsync(1);

        await people.Context.ExecuteAsync($"update U&\"person\" set name = 'amy' where id = 1");

        Assert.Equal("amy", await cached.FewAsync(1));
    }

    [Fact]
    public Task A_read_of_a_name_with_escapes_sees_a_write() => SeesWriteAsync(Target.PostgreSql, reads => reads.EscapedAsync());

    [Fact]
    public Task A_table_after_an_index_hint_is_found() => SeesWriteAsync(Target.MariaDb, reads => reads.AfterHintAsync());

    [Theory, EachDatabase]
    public Task A_table_after_a_column_that_is_named_like_a_clause_is_found(Target target) =>
        SeesWriteAsync(target, reads => reads.AfterKeywordAsync());

    private static async Task SeesWriteAsync(Target target, Func<IUnusualReads, Task<string>> read)
    {
        await using var people = await SeedAsync(target);
        var reads = IUnusualReads.Create(people.Context);
        await read(reads);

        await RenameAsync(people);

        Assert.Equal("amy", await read(reads));
    }

    private static Task<int> RenameAsync(People people) => people.Mapper.Update().Set(p => p.Name, "amy").Eq(p => p.Id, 1).ExecuteAsync();

    private static Task<People> SeedAsync(Target target) => People.SeedAsync(target, options => options.UseMemoryCache());
}
