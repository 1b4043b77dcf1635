namespace MapperGen.Tests.HandWritten;

[Mapper]
public partial interface IQuotesAndComments
{
    [Select(@"select concat('O\'Brien ', #{value}, ' O\'Neil')")]
    Task<string> BackslashAsync(string value);

    [Select("select concat('a', # it's\n #{value}, # isn't\n 'c')")]
    Task<string> ApostrophesInHashCommentsAsync(string value);

    [Select("select concat('a', #{value}) # was #{gone}\n from dual\n# where 1 = #{value}")]
    Task<string> PlaceholdersInHashCommentsAsync(string value);

    [Select("select /* a /* b */ it's */ 'a' || #{value} /* c /* d */ isn't */")]
    Task<string> NestedCommentsAsync(string value);

    [Select("select (6 # #{mask})::text || ('{\"a\": \"b\"}'::jsonb #>> '{a}') || #{value}")]
    Task<string> HashOperatorsAsync(int mask, string value);

    [Select(
        "select '{\"a\": 1}'::jsonb ?? #{key} and '{\"a\": 1}'::jsonb ??| array[#{key}] and '{\"a\": 1}'::jsonb @?? '$.a' and length('??') = 2"
    )]
    Task<bool> HasKeyAsync(string key);

    [Select("select q'[it's]' || #{value} || q'[isn't]' from dual")]
    Task<long> AlternativeQuotesAsync(string value);

    [Select("select 'a' /* a /* b */ || #{value} -- */")]
    Task<string> FlatCommentAsync(string value);

    Task<int> InsertWithOwnKeyAsync(List<Person> rows);
}

/// <summary>Each database has rules of its own for how its SQL is read, and the build is not told the database.</summary>
public class SqlReadingTests
{
    [Fact]
    public async Task A_backslash_escapes_a_quote_on_MariaDb()
    {
        await using var database = await TestDatabase.CreateAsync(Target.MariaDb);
        var mode = await database.Context.QueryAsync<string>($"select @@sql_mode");
        Assert.SkipWhen(mode[0].Contains("NO_BACKSLASH_ESCAPES"), "This server has backslash escapes switched off.");

        Assert.Equal("O'Brien b O'Neil", await IQuotesAndComments.Create(database.Context).BackslashAsync("b"));
    }

    [Fact]
    public async Task A_hash_comment_may_hold_apostrophes_and_placeholders()
    {
        await using var database = await TestDatabase.CreateAsync(Target.MariaDb);
        var sql = IQuotesAndComments.Create(database.Context);

        Assert.Equal("abc", await sql.ApostrophesInHashCommentsAsync("b"));
        Assert.Equal("ab", await sql.PlaceholdersInHashCommentsAsync("b"));
    }

    [Fact]
    public async Task A_nested_comment_may_hold_an_apostrophe()
    {
        await using var database = await TestDatabase.CreateAsync(Target.PostgreSql);

        Assert.Equal("ab", await IQuotesAndComments.Create(database.Context).NestedCommentsAsync("b"));
    }

    [Fact]
    public async Task A_comment_does_not_nest_on_Sqlite()
    {
        await using var database = await TestDatabase.CreateAsync(Target.Sqlite);

        Assert.Equal("ab", await IQuotesAndComments.Create(database.Context).FlatCommentAsync("b"));
    }

    [Fact]
    public async Task Keys_are_not_guessed_around_one_that_the_SQL_gives()
    {
        await using var people = await People.EmptyAsync(Target.MariaDb);

        await Assert.ThrowsAsync<NotSupportedException>(() =>
            IQuotesAndComments.Create(people.Context).InsertWithOwnKeyAsync([new(), new()])
        );

        Assert.Equal(0, await people.Mapper.SelectCountAsync());
    }

    [Fact]
    public async Task A_hash_stays_an_operator_on_PostgreSql()
    {
        await using var database = await TestDatabase.CreateAsync(Target.PostgreSql);

        Assert.Equal("5bc", await IQuotesAndComments.Create(database.Context).HashOperatorsAsync(3, "c"));
    }

    [Theory, InlineData("a", true), InlineData("b", false)]
    public async Task A_doubled_question_mark_is_the_operator(string key, bool expected)
    {
        await using var database = await TestDatabase.CreateAsync(Target.PostgreSql);

        Assert.Equal(expected, await IQuotesAndComments.Create(database.Context).HasKeyAsync(key));
    }

    [Fact]
    public async Task Alternative_quotes_hide_an_apostrophe_on_Oracle()
    {
        await using var source = new Providers.RecordingSource();
        await using var db = MapperContext.Create(options => options.UseDatabase(source, StandardDialect.Oracle));

        await IQuotesAndComments.Create(db).AlternativeQuotesAsync("b");

        Assert.Equal("select q'[it's]' || :p1 || q'[isn't]' from dual", Assert.Single(source.Commands).CommandText);
    }

    [Fact]
    public async Task The_body_of_a_function_is_part_of_its_statement()
    {
        await using var database = await TestDatabase.CreateAsync(Target.PostgreSql);
        await using var db = database.NewContext(options => options.UseSqlGuard(new SqlGuardOptions { AllowDdl = true }));

        await db.ExecuteAsync($"create function two() returns int language sql begin atomic select 1; select 2; end");

        Assert.Equal([2], await db.QueryAsync<int>($"select two()"));
    }

    [Fact]
    public async Task A_script_may_define_a_function_between_statements_with_values()
    {
        await using var database = await TestDatabase.CreateAsync(Target.PostgreSql, "create table note (body text)");

        await database.Context.ExecuteAsync(
            $"insert into note values ({"a"}); create function mark() returns text begin atomic select '$mg$;'; end; insert into note values (mark() || {"b"})"
        );

        Assert.Equal(["a", "$mg$;b"], await database.Context.QueryAsync<string>($"select body from note order by length(body)"));
    }

    [Fact]
    public async Task Text_in_the_source_of_a_merge_takes_the_type_of_its_column()
    {
        await using var database = await TestDatabase.CreateAsync(
            Target.PostgreSql,
            "create type mood as enum ('calm', 'glad'); create table face (id int, mood mood)"
        );

        await database.Context.ExecuteAsync(
            $"merge into face f using (values ({1}, {"glad"})) s (id, mood) on f.id = s.id when not matched then insert (id, mood) values (s.id, s.mood)"
        );

        Assert.Equal(["glad"], await database.Context.QueryAsync<string>($"select mood::text from face"));
    }
}
