namespace MapperGen.Tests.Schemas;

/// <summary>Inserts into tables whose triggers, rules, defaults and constraints are not as MapperGen would have made them.</summary>
public class InsertTests
{
    private const string Parent = "create table entry (id bigserial primary key, code int); create table child () inherits (entry)";

    private const string RoutingTrigger = """
        create function route() returns trigger language plpgsql as 'begin insert into child values (new.*); return null; end';
        create trigger route before insert on entry for each row execute function route()
        """;

    // As in the payment table of the Sakila database.
    private const string RoutingRule =
        "create rule route as on insert to entry where new.code > 1 do instead insert into child values (default, new.code)";

    [Theory, InlineData(3), InlineData(120)]
    public async Task A_batch_gets_the_keys_of_the_sequence_that_the_default_names(int count)
    {
        await using var db = await TestDatabase.CreateAsync(
            Target.PostgreSql,
            "create sequence shared start 1000; create table entry (id bigserial primary key, code int); alter table entry alter id set default nextval('shared')"
        );
        var rows = Entries.Numbered(count);

        await IEntries.Create(db.Context).InsertBatchAsync(rows);

        Assert.Equal(Enumerable.Range(1000, count).Select(id => (long)id), rows.Select(row => row.Id));
    }

    [Fact]
    public async Task A_batch_gets_the_keys_that_a_trigger_sets_and_not_an_earlier_inserts()
    {
        await using var db = await TestDatabase.CreateAsync(
            Target.MariaDb,
            "create table other (id @id); create table entry (id @id, code int); create trigger k before insert on entry for each row set new.id = 1000 + new.code"
        );
        var rows = Entries.Numbered(2);

        await db.Context.TransactAsync(async token =>
        {
            await db.Context.ExecuteAsync($"insert into other values ()", token);
            await IEntries.Create(db.Context).InsertBatchAsync(rows, cancellationToken: token);
        });

        Assert.Equal([1001, 1002], rows.Select(row => row.Id));
    }

    [Theory]
    [InlineData(Target.Sqlite, "int generated always as (5) stored")]
    [InlineData(Target.PostgreSql, "int generated always as (5) stored")]
    [InlineData(Target.PostgreSql, "int generated always as identity")]
    [InlineData(Target.MariaDb, "int generated always as (5) stored")]
    public async Task A_bulk_insert_refuses_a_value_for_a_generated_column(Target target, string column)
    {
        await using var db = await TestDatabase.CreateAsync(target, $"create table entry (id @id, code {column})");
        await using var context = db.NewContext(_ => { }, target == Target.MariaDb ? ";AllowLoadLocalInfile=true" : "");

        await Assert.ThrowsAsync<DatabaseException>(() =>
            IEntries.Create(context).BulkInsertAsync(Entries.Numbered(150).ToAsyncEnumerable())
        );

        Assert.Empty(await db.RowsAsync("select * from entry"));
    }

    [Theory, InlineData(RoutingTrigger), InlineData(RoutingRule)]
    public async Task A_row_that_is_routed_to_a_child_table_is_counted_and_gets_its_key(string routing)
    {
        await using var db = await TestDatabase.CreateAsync(Target.PostgreSql, $"{Parent}; {routing}");
        var entries = IEntries.Create(db.Context);
        var rows = Entries.Numbered(5);

        int[] counts =
        [
            await entries.InsertAsync(rows[0]),
            await entries.InsertAsync(rows[1]),
            await entries.InsertOrUpdateAsync(rows[2], e => [e.Code]),
            await entries.InsertBatchAsync(rows[3..]),
        ];

        Assert.Equal([1, 1, 1, 2], counts);
        Assert.Equal(Entries.AsRows(rows), await db.RowsAsync("select * from entry order by code"));
    }

    [Fact]
    public async Task A_routed_row_with_its_own_key_is_counted()
    {
        await using var db = await TestDatabase.CreateAsync(Target.PostgreSql, $"{Parent}; {RoutingTrigger}");

        Assert.Equal(1, await IEntries.Create(db.Context).InsertAsync(new Entry { Id = 7, Code = 2 }));
    }

    [Fact]
    public async Task A_trigger_that_DDL_adds_through_the_context_is_noticed()
    {
        await using var db = await TestDatabase.CreateAsync(Target.PostgreSql, Parent);
        var entries = IEntries.Create(db.Context);
        var rows = Entries.Numbered(2);

        await entries.InsertAsync(rows[0]);
        await db.Context.ExecuteAsync(RawSql.Trust(RoutingTrigger));
        await entries.InsertAsync(rows[1]);

        Assert.Equal(Entries.AsRows(rows), await db.RowsAsync("select * from entry order by code"));
    }

    [Fact]
    public async Task A_key_that_the_server_does_not_tell_stores_nothing()
    {
        await using var db = await TestDatabase.CreateAsync(
            Target.MariaDb,
            "create table entry (id char(36) primary key default (uuid()), code int)"
        );
        var entries = IGuidEntries.Create(db.Context);

        var single = await Assert.ThrowsAsync<MappingException>(() => entries.InsertAsync(new GuidEntry()));
        await Assert.ThrowsAsync<MappingException>(() => entries.InsertBatchAsync([new GuidEntry(), new GuidEntry()]));

        Assert.Contains("AssignUuid", single.Message);
        Assert.Empty(await db.RowsAsync("select * from entry"));
    }

    [Fact]
    public async Task Another_columns_counter_is_not_taken_for_the_key()
    {
        await using var db = await TestDatabase.CreateAsync(
            Target.MariaDb,
            "create table entry (id bigint primary key default 70, code int unique, n int auto_increment unique)"
        );
        var entries = IEntries.Create(db.Context);

        await Assert.ThrowsAsync<MappingException>(() => entries.InsertAsync(new Entry()));
        await Assert.ThrowsAsync<MappingException>(() => entries.InsertBatchAsync([new Entry()]));
        await Assert.ThrowsAsync<MappingException>(() => entries.InsertOrUpdateAsync(new Entry(), e => [e.Code]));

        Assert.Empty(await db.RowsAsync("select * from entry"));
    }

    [Theory, InlineData(false), InlineData(true)]
    public async Task An_upsert_works_beside_a_deferrable_constraint(bool isBatch)
    {
        await using var db = await TestDatabase.CreateAsync(Target.PostgreSql, "create table entry (id @id, code int unique deferrable)");
        var entries = IEntries.Create(db.Context);
        Task<int> UpsertAsync(Entry entry) => isBatch ? entries.InsertOrUpdateBatchAsync([entry]) : entries.InsertOrUpdateAsync(entry);

        await UpsertAsync(new Entry { Id = 5, Code = 1 });
        await UpsertAsync(new Entry { Id = 5, Code = 2 });
        await Assert.ThrowsAsync<DuplicateKeyException>(() => UpsertAsync(new Entry { Id = 6, Code = 2 }));

        Assert.Equal(["5|2"], await db.RowsAsync("select * from entry"));
    }

    [Theory]
    [InlineData(Target.Sqlite, "create trigger i before insert on entry begin insert into trail values (1); end")]
    [InlineData(
        Target.PostgreSql,
        """
            create function note() returns trigger language plpgsql as 'begin insert into trail values (1); return new; end';
            create trigger i before insert or update on entry for each row execute function note()
            """
    )]
    [InlineData(Target.MariaDb, "create trigger i before insert on entry for each row insert into trail values (1)")]
    [InlineData(
        Target.MariaDb,
        "alter table trail engine = MyISAM; create trigger u before update on entry for each row insert into trail values (1)"
    )]
    public async Task An_upsert_that_meets_another_tenants_row_leaves_no_trace(Target target, string trigger)
    {
        await using var db = await TestDatabase.CreateAsync(
            target,
            $"create table entry (id bigint primary key, tenant @text); create table trail (n int); insert into entry values (3, 'b'); {trigger}",
            options => options.UseTenant(() => "a")
        );

        await Assert.ThrowsAsync<DuplicateKeyException>(() =>
            ITenantEntries.Create(db.Context).InsertOrUpdateAsync(new TenantEntry { Id = 3 })
        );

        Assert.Empty(await db.RowsAsync("select * from trail"));
    }

    [Theory, EachDatabase(Target.Standard, Target.SqlServer)]
    public async Task Upsert_batches_that_race_in_opposite_orders_all_succeed(Target target)
    {
        await using var db = await TestDatabase.CreateAsync(target, "create table entry (id @id, code int unique)");
        var entries = IEntries.Create(db.Context);

        await Task.WhenAll(
            Enumerable
                .Range(0, 4)
                .Select(writer =>
                    Task.Run(() =>
                        entries.InsertOrUpdateBatchAsync(
                            writer % 2 == 0 ? Entries.Numbered(5) : Enumerable.Reverse(Entries.Numbered(5)),
                            e => [e.Code]
                        )
                    )
                )
        );

        Assert.Equal(5, await entries.SelectCountAsync());
    }
}
