namespace MapperGen.Tests.Schemas;

public sealed record Shirt
{
    public long Id { get; set; }

    public string? Size { get; set; }

    public float Weight { get; set; }

    public DateTime Sold { get; set; }

    public Guid? Token { get; set; }
}

public sealed record Account(long Id, int Debit, int Credit, float Rate);

[Mapper]
public partial interface IShirts : IBaseMapper<Shirt, long>
{
    [Select("select * from account where id = #{id}")]
    Task<Account> AccountAsync(long id);

    [Select("select * from account where id = #{id} union all select * from account where id < 0")]
    Task<Account> UnitedAccountAsync(long id);

    [Select("select debit * #{factor} + 0 * rate as rate from account union all select rate from account where id < 0")]
    Task<float> ScaledAsync(decimal factor);
}

[Mapper, Cache]
public partial interface ICachedShirts : IBaseMapper<Shirt, long>;

/// <summary>What MySQL's two protocols, its column types and its driver's switches could change.</summary>
public class MySqlTypeTests
{
    private const string Shirts = """
        create table shirt (id @id, size enum('small', 'medium', 'large'), weight float default 0, sold datetime default '2024-01-01', token char(36))
        """;

    private const string Accounts = """
        create table account (id bigint primary key, debit int, credit int, rate float); insert into account values (1, 10, 99, 1.2345678);
        create table audit (id bigint, actor int, action int, weight float)
        """;

    private const string ZeroDate =
        Shirts + "; set sql_mode = ''; insert into shirt (id, sold) values (1, '0000-00-00'), (2, '0000-00-00'), (3, '2024-03-10')";

    [Theory, InlineData(false), InlineData(true)]
    public async Task All_columns_keep_their_names_after_an_index_is_made(bool needsPreparing)
    {
        SuiteSettings.RequireNone(Target.MariaDb, needsPreparing ? ["IgnorePrepare"] : []);
        await using var db = await TestDatabase.CreateAsync(Target.MariaDb, Accounts);
        var shirts = IShirts.Create(db.Context);

        for (var round = 0; round < 8; round++)
        {
            await db.RunAsync(round == 4 ? "create index ix on account (debit)" : "do 0");
            Assert.Equal(
                new Account(1, 10, 99, 1.2345678f),
                await (needsPreparing ? shirts.UnitedAccountAsync(1) : shirts.AccountAsync(1))
            );
            await db.Context.ExecuteAsync($"select * from audit");
        }
    }

    [Fact]
    public async Task A_value_means_the_same_in_every_call()
    {
        await using var db = await TestDatabase.CreateAsync(Target.MariaDb, Accounts);

        for (var round = 0; round < 4; round++)
        {
            Assert.Equal([3.0], await db.Context.QueryAsync<double>($"select round({2.5})"));
            Assert.Equal([4.5m], await db.Context.QueryAsync<decimal>($"select (debit - 1) * {0.5m} from account"));
            Assert.Equal([1.23457f], await db.Context.QueryAsync<object?>($"select rate from account where id = {1}"));
            Assert.Equal(2.5f, await IShirts.Create(db.Context).ScaledAsync(0.25m));
        }
    }

    [Fact]
    public async Task Floats_keep_their_digits_with_no_statement_prepared_however_many_texts_there_are()
    {
        await using var db = await TestDatabase.CreateAsync(Target.MariaDb, Shirts + "; insert into shirt (weight) values (1.2345678)");
        await using var context = db.NewContext(_ => { }, ";IgnorePrepare=true");
        var shirts = IShirts.Create(context);

        for (var count = 1; count <= 5; count++)
        {
            Assert.Equal(
                1.2345678f,
                Assert.Single(await shirts.SelectByIdsAsync(Enumerable.Range(1, count).Select(id => (long)id))).Weight
            );
        }
    }

    [Theory, InlineData(false), InlineData(true)]
    public async Task Seek_finds_every_row_of_an_enum_column_in_its_order(bool ascending)
    {
        await using var db = await TestDatabase.CreateAsync(
            Target.MariaDb,
            Shirts + "; insert into shirt (size) values ('large'), ('small'), (null), ('medium'), ('small')",
            options => Caching.CachedPeople.UseMemoryCache(options)
        );
        var shirts = ICachedShirts.Create(db.Context);
        QueryChain<Shirt> Query() => ascending ? shirts.Query().OrderByAsc(s => s.Size) : shirts.Query().OrderByDesc(s => s.Size);

        // The second walk could be answered by the cache.
        for (var walk = 0; walk < 2; walk++)
        {
            var sizes = new List<string?>();
            string? cursor = null;
            do
            {
                var page = await Query().SeekAsync(cursor, size: 2);
                sizes.AddRange(page.Records.Select(shirt => shirt.Size));
                cursor = page.Next;
            } while (cursor is not null && sizes.Count < 10);

            Assert.Equal((await Query().ListAsync()).Select(shirt => shirt.Size), sizes);
        }
    }

    [Fact]
    public async Task A_list_with_the_least_date_finds_zero_dates()
    {
        await using var db = await TestDatabase.CreateAsync(Target.MariaDb, ZeroDate);
        await using var context = db.NewContext(_ => { }, ";AllowZeroDateTime=false;ConvertZeroDateTime=true");
        var shirts = IShirts.Create(context);
        DateTime[] dates = [DateTime.MinValue, DateTime.MaxValue.Date, DateTime.MinValue];

        Assert.Equal(2, await shirts.Query().In(s => s.Sold, dates).CountAsync());
        Assert.Equal(1, await shirts.Query().NotIn(s => s.Sold, dates).CountAsync());
    }

    [
        Theory,
        InlineData(";AllowZeroDateTime=true;ConvertZeroDateTime=false"),
        InlineData(";AllowZeroDateTime=false;ConvertZeroDateTime=true")
    ]
    public async Task A_zero_date_is_read_as_the_least_date_and_stays_zero(string setting)
    {
        Assert.SkipUnless(MySqlServer.IsMariaDb, "MySQL's default mode refuses any update that keeps a zero date.");
        await using var db = await TestDatabase.CreateAsync(Target.MariaDb, ZeroDate);
        await using var context = db.NewContext(_ => { }, setting);
        var shirts = IShirts.Create(context);

        var all = await shirts.SelectListAsync();
        await shirts.UpdateByIdAsync(all[0]);
        await shirts.UpdateBatchByIdAsync(all);

        Assert.Equal([DateTime.MinValue, DateTime.MinValue, new DateTime(2024, 3, 10)], all.Select(shirt => shirt.Sold));
        Assert.Equal(["2"], await db.RowsAsync("select count(*) from shirt where cast(sold as char) like '0000%'"));
    }

    [Fact]
    public async Task The_least_date_finds_zero_dates()
    {
        await using var db = await TestDatabase.CreateAsync(Target.MariaDb, ZeroDate);
        await using var context = db.NewContext(_ => { }, ";ConvertZeroDateTime=true");

        Assert.Equal(2, await IShirts.Create(context).Query().Eq(s => s.Sold, DateTime.MinValue).CountAsync());
    }

    [Fact]
    public async Task With_the_time_zone_setting_a_timestamp_column_holds_the_instant()
    {
        await using var db = await TestDatabase.CreateAsync(Target.MariaDb, "create table event (at timestamp null)");
        await using var context = db.NewContext(_ => { }, ";Time Zone=UTC");
        var instant = new DateTimeOffset(2024, 3, 10, 12, 0, 0, TimeSpan.FromHours(9));

        await context.ExecuteAsync($"insert into event values ({instant})");
        await context.TransactAsync(token => context.ExecuteAsync($"insert into event values ({instant})", token));

        Assert.Equal([$"{instant.ToUnixTimeSeconds()}"], await db.RowsAsync("select distinct unix_timestamp(at) from event"));
    }

    [Fact]
    public async Task A_variable_that_the_statement_assigns_needs_no_setting()
    {
        await using var db = await TestDatabase.CreateAsync(Target.MariaDb, "create table two (n int); insert into two values (1), (2)");

        Assert.Equal([11, 12], await db.Context.QueryAsync<long>($"select @n := @n + 1 from two, (select @n := {10}) start"));
    }

    [Fact]
    public async Task A_variable_lasts_for_its_transaction()
    {
        await using var db = await TestDatabase.CreateAsync(Target.MariaDb);

        Assert.Equal(
            [7],
            await db.Context.TransactAsync(async token =>
            {
                await db.Context.ExecuteAsync($"set @mine = {7}", token);
                return await db.Context.QueryAsync<long>($"select @mine", token);
            })
        );
    }

    [Fact]
    public async Task A_variable_that_nothing_assigns_is_refused_and_not_taken_for_null()
    {
        SuiteSettings.RequireNone(Target.MariaDb, "AllowUserVariables");
        await using var db = await TestDatabase.CreateAsync(Target.MariaDb, Shirts);

        await Assert.ThrowsAsync<DatabaseException>(() => db.Context.QueryAsync<long>($"select id from shirt where id = @id"));
    }

    [Fact]
    public async Task The_errors_for_a_binary_guid_name_the_setting()
    {
        SuiteSettings.RequireNone(Target.MariaDb, "GuidFormat");
        await using var db = await TestDatabase.CreateAsync(
            Target.MariaDb,
            Shirts.Replace("char(36)", "binary(16)") + "; insert into shirt (token) values (unhex(repeat('ab', 16)))"
        );
        var shirts = IShirts.Create(db.Context);

        var reading = await Assert.ThrowsAsync<MappingException>(() => shirts.SelectListAsync());
        var writing = await Assert.ThrowsAsync<DatabaseException>(() => shirts.InsertAsync(new Shirt { Token = Guid.NewGuid() }));

        Assert.All([reading.Message, writing.Message], message => Assert.Contains("GuidFormat", message));
    }

    [Theory]
    [InlineData(MySqlConnector.MySqlGuidFormat.Binary16)]
    [InlineData(MySqlConnector.MySqlGuidFormat.TimeSwapBinary16)]
    [InlineData(MySqlConnector.MySqlGuidFormat.LittleEndianBinary16)]
    public async Task A_guid_is_stored_as_the_driver_reads_it(MySqlConnector.MySqlGuidFormat format)
    {
        await using var db = await TestDatabase.CreateAsync(Target.MariaDb, Shirts.Replace("char(36)", "binary(16)"));
        await using var context = db.NewContext(_ => { }, $";GuidFormat={format}");
        var token = new Guid("5c002701-0203-0405-0607-08090a0b0c0d");

        await IShirts.Create(context).InsertAsync(new Shirt { Sold = new DateTime(2024, 1, 1), Token = token });

        Assert.Equal(token, (await IShirts.Create(context).Query().Eq(s => s.Token, token).OneAsync())!.Token);
    }

    [Fact]
    public async Task A_list_that_is_packed_finds_what_a_bound_one_does()
    {
        await using var db = await TestDatabase.CreateAsync(Target.MariaDb, "create table word (text @text)");
        string[] words = ["it's", @"back\slash\", "') or ('1' = '1", "?"];
        foreach (var word in words.Append("other"))
        {
            await db.Context.ExecuteAsync($"insert into word values ({word})");
        }

        var list = Enumerable.Range(0, 70_000).Select(index => words[index % words.Length]);

        Assert.Equal(["other"], await db.Context.QueryAsync<string>($"select text from word where text not in {list}"));
    }

    [Fact]
    public async Task A_value_of_many_megabytes_keeps_its_zeros_and_backslashes()
    {
        await using var db = await TestDatabase.CreateAsync(Target.MariaDb, "create table file (data longblob)");
        var data = new byte[5 << 20];
        new Random(1).NextBytes(data);

        await db.Context.ExecuteAsync($"insert into file values ({data})");

        var stored = Assert.Single(await db.Context.QueryAsync<byte[]>($"select data from file"));
        Assert.True(data.AsSpan().SequenceEqual(stored));
    }
}
