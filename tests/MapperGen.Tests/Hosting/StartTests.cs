using MapperGen.Tests.Routing;

namespace MapperGen.Tests.Hosting;

public class StartTests
{
    [Fact]
    public async Task Sources_replicas_and_options_come_from_configuration()
    {
        await using var sites = await Sites.CreateAsync(Target.MariaDb, Target.PostgreSql, Target.PostgreSql);
        await using var app = await Application.StartAsync(
            $$"""
            {
              'ConnectionStrings': { 'Two': '{{sites["two"].ConnectionString}}', 'Redis': 'elsewhere' },
              'MapperGen': {
                'DefaultSource': 'one', 'MaxPageSize': 3, 'CommandTimeout': '00:00:20',
                'Sources': {
                  'one': { {{Application.Keys(sites["one"])}} },
                  'two': { 'Provider': 'PostgreSql', 'Replicas': [{ 'ConnectionString': '{{sites[
                "three"
            ].ConnectionString}}', 'Weight': 2 }] }
                }
              }
            }
            """
        );

        Assert.Equal("one", await app.Notes.SiteAsync());
        Assert.Equal(3, (await app.Notes.SelectPageAsync(new PageRequest(1, 10))).Size);
        using var scope = app.Context.Use("two");
        Assert.Equal(("three", "two"), (await app.Notes.SiteAsync(), await app.Notes.SiteOfPrimaryAsync()));
    }

    [Theory]
    [InlineData("{ 'ConnectionStrings': { 'Shop': 'CS' } }")]
    [InlineData("{ 'ConnectionStrings': { 'Redis': 'x', 'DefaultConnection': 'CS' } }")]
    [InlineData("{ 'ConnectionStrings': { 'Default': 'x', 'Shop': 'CS' }, 'MapperGen': { 'DefaultSource': 'shop' } }")]
    [InlineData("{ 'mappergen': { 'sources': { 'shop': ' CS ' } } }")]
    public async Task One_provider_and_one_connection_string_are_enough(string json)
    {
        await using var sites = await Sites.CreateAsync(Target.Sqlite);
        await using var app = await Application.StartAsync(json.Replace("CS", sites["one"].ConnectionString), options =>
            options.AddSqlite()
        );

        Assert.Equal("one", await app.Notes.SiteAsync());
    }

    [Theory]
    [InlineData("", "MapperGen:DefaultSource has no source")]
    [InlineData(
        "'Sources': { 'a': 'Password=secret' }",
        "MapperGen:Sources:a:Provider is missing, and must be one of: Sqlite, PostgreSql, MySql"
    )]
    [InlineData("'Sources': { 'a': { 'Provider': 'MySql' } }", "ConnectionStrings:a")]
    [InlineData("'Sources': { 'a': { 'Provider': 'MySql', 'Connection': 'secret' } }", "MapperGen:Sources:a:Connection is no setting")]
    [InlineData("'Sources': { 'a': { GOOD, 'Replicas': 'secret' } }", "must be a list")]
    [InlineData(
        "'Sources': { 'a': { GOOD, 'Replicas': [{ 'ConnectionString': 'secret', 'Weight': 0 }] } }",
        "Weight must be a whole number"
    )]
    [InlineData("'Sources': { 'a': { GOOD }, 'b': { GOOD } }", "must name the default source, one of: a, b")]
    [InlineData("'Sources': { 'a': { GOOD } }, 'CommandTimeout': '1:30'", "MapperGen:CommandTimeout must be seconds")]
    [InlineData(
        "'Sources': { 'a': { GOOD } }, 'Foo': 1, 'MaxPageSize': 'y', 'LogValues': 'yes'",
        "from 1 up. MapperGen:LogValues must be true or false"
    )]
    [InlineData("'Sources': { 'a': { GOOD } }, 'LongTransactionThreshold': 0", "above zero")]
    [InlineData(
        "'Sources': { 'a': { 'Provider': 'PostgreSql', 'ConnectionString': 'Password=a;secret' } }",
        "connection string of data source 'a'"
    )]
    public async Task A_wrong_setting_stops_the_start_and_is_named(string settings, string message)
    {
        var json =
            $"{{ 'MapperGen': {{ {settings.Replace("GOOD", "'Provider': 'Sqlite', 'ConnectionString': 'Data Source=:memory:'")} }} }}";

        var error = await Assert.ThrowsAnyAsync<SystemException>(() => Application.StartAsync(json));

        Assert.Contains(message, error.Message);
        Assert.DoesNotContain("secret", error.ToString());
    }
}
