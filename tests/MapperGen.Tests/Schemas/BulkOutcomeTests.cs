namespace MapperGen.Tests.Schemas;

/// <summary>Many rows at once leave what single inserts would, and are counted as the table has them.</summary>
public class BulkOutcomeTests
{
    private const int Many = 120;

    [Theory, EachDatabase]
    public async Task Rows_that_lack_a_required_column_are_refused(Target target)
    {
        await using var db = await TestDatabase.CreateAsync(target, "create table entry (id @id, code int, needed int not null)");
        await using var context = db.NewContext(_ => { }, target == Target.MariaDb ? ";AllowLoadLocalInfile=true" : "");

        await Assert.ThrowsAnyAsync<DatabaseException>(() =>
            IEntries.Create(context).BulkInsertAsync(Entries.Numbered(Many).ToAsyncEnumerable())
        );

        Assert.Empty(await db.RowsAsync("select * from entry"));
    }

    [Theory]
    [InlineData("alter table entry alter seen set default currval('entry_id_seq')")]
    [InlineData(
        """
            create function tally() returns bigint language sql stable as 'select count(*) + 1 from entry';
            alter table entry alter seen set default tally()
            """
    )]
    [InlineData(
        """
            create function tally() returns trigger language plpgsql as
              'begin update entry set seen = (select count(*) from entry) where id = new.id; return null; end';
            create trigger tally after insert on entry for each row execute function tally()
            """
    )]
    public async Task A_default_or_a_trigger_sees_only_the_rows_so_far(string counting)
    {
        await using var db = await TestDatabase.CreateAsync(
            Target.PostgreSql,
            $"create table entry (id bigserial, code int, seen bigint); {counting}"
        );
        var entries = IEntries.Create(db.Context);

        await entries.InsertBatchAsync(Entries.Numbered(Many));
        await entries.BulkInsertAsync(Entries.Numbered(Many, first: Many + 1).ToAsyncEnumerable());

        Assert.Equal([$"{2 * Many}"], await db.RowsAsync("select count(*) from entry where seen = code"));
    }

    [Theory]
    [InlineData("create rule halve as on insert to entry where new.code % 2 = 0 do instead nothing")]
    [InlineData(
        """
            create table child () inherits (entry);
            create function halve() returns trigger language plpgsql as
              'begin insert into child select new.* where new.code % 2 = 0; return null; end';
            create trigger halve before insert on entry for each row execute function halve()
            """
    )]
    public async Task Rows_that_the_table_drops_are_not_counted(string halving)
    {
        await using var db = await TestDatabase.CreateAsync(Target.PostgreSql, $"create table entry (id bigserial, code int); {halving}");

        Assert.Equal(Many / 2, await IEntries.Create(db.Context).BulkInsertAsync(Entries.Numbered(Many).ToAsyncEnumerable()));
    }

    [Theory]
    [InlineData(Target.Sqlite, "create trigger pass instead of insert on entry begin insert into stored values (new.id, new.code); end")]
    [InlineData(
        Target.PostgreSql,
        """
            create function pass() returns trigger language plpgsql as 'begin insert into stored values (new.*); return null; end';
            create trigger pass instead of insert on entry for each row execute function pass()
            """
    )]
    public async Task Rows_that_a_view_passes_on_are_counted(Target target, string trigger)
    {
        await using var db = await TestDatabase.CreateAsync(
            target,
            $"create table stored (id bigint, code int); create view entry as select * from stored; {trigger}"
        );
        var entries = IEntries.Create(db.Context);

        var single = await entries.InsertAsync(new Entry { Id = 7 });
        var bulk = await entries.BulkInsertAsync(Entries.Numbered(Many).ToAsyncEnumerable());

        Assert.Equal((1, Many), (single, bulk));
    }
}
