using MapperGen.Tests.Routing;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace MapperGen.Tests.Hosting;

public class ReloadTests
{
    [Fact]
    public async Task New_calls_follow_a_change_while_a_transaction_finishes_where_it_began()
    {
        await using var sites = await Sites.OfEachKindAsync();
        await using var app = await Application.StartAsync(OneSource(Application.Keys(sites["one"])));
        await using var transaction = await Task.Run(() => app.Context.BeginTransaction());
        await app.Notes.In(transaction).InsertAsync(new Note());

        app.Save(OneSource(Application.Keys(sites["two"]), "'MaxPageSize': 2,"));
        await app.ReachesAsync("two");
        await app.Notes.In(transaction).InsertAsync(new Note());
        await transaction.CommitAsync();

        Assert.Equal("2 0 0", await sites.CountsAsync());
        Assert.Equal(2, (await app.Notes.SelectPageAsync(new PageRequest(1, 10))).Size);
        await Eventually.TrueAsync(async () => await sites["one"].CountConnectionsAsync() == 0);
    }

    [Theory]
    [InlineData("{ 'Provider': 'Oracle', 'ConnectionString': 'secret' }", "must be one of")]
    [InlineData("{ 'Provider': 'PostgreSql', 'ConnectionString': 'Password=a;secret' }", "not valid")]
    [InlineData("{ 'Provider': 'PostgreSql', 'ConnectionString': 'Host=127.0.0.1;Port=DEAD;Password=secret' }", "No connection")]
    [InlineData("{ }", "no connection string")]
    public async Task A_bad_or_unreachable_setting_is_logged_and_the_last_good_one_stays(string source, string cause)
    {
        await using var sites = await Sites.CreateAsync(Target.Sqlite, Target.Sqlite);
        await using var app = await Application.StartAsync(OneSource(Application.Keys(sites["one"])));

        app.Save($"{{ 'MapperGen': {{ 'Sources': {{ 'main': {source.Replace("DEAD", $"{ServerProcess.FreePort()}")} }} }} }}");
        await app.Log.ShowsAsync(cause);
        Assert.Equal("one", await app.Notes.SiteAsync());
        Assert.Equal(HealthStatus.Degraded, (await app.HealthAsync()).Status);

        app.Save(OneSource(Application.Keys(sites["two"])));
        await app.ReachesAsync("two");
        await Eventually.TrueAsync(async () => (await app.HealthAsync()).Status == HealthStatus.Healthy);
        Assert.DoesNotContain("secret", app.Log.Text);
    }

    [Fact]
    public async Task A_setting_that_was_unreachable_is_taken_up_when_its_database_appears()
    {
        await using var sites = await Sites.CreateAsync(Target.Sqlite);
        await using var app = await Application.StartAsync(OneSource(Application.Keys(sites["one"])));
        var later = sites["one"].ConnectionString.Replace("test.db", "later.db");

        app.Save(OneSource($"'Provider': 'Sqlite', 'ConnectionString': '{later};Mode=ReadWrite'"));
        await app.Log.ShowsAsync("is rejected");
        using (var creator = MapperContext.Create(options => options.UseSqlite(later)))
        {
            creator.Execute($"create table note as select 1 id, 'later' site");
        }

        await app.Log.ShowsAsync("New calls use the new setting");
        Assert.Equal("later", await app.Notes.SiteAsync());
    }

    [Fact]
    public async Task Sources_are_added_promoted_and_removed_but_not_by_an_emptied_file()
    {
        await using var sites = await Sites.OfEachKindAsync();
        var (one, two) = ($"'one': {{ {Application.Keys(sites["one"])} }}", $"'two': {{ {Application.Keys(sites["two"])} }}");
        await using var app = await Application.StartAsync($"{{ 'MapperGen': {{ 'Sources': {{ {one} }} }} }}");

        app.Save($"{{ 'MapperGen': {{ 'DefaultSource': 'two', 'Sources': {{ {one}, {two} }} }} }}");
        await app.ReachesAsync("two");

        app.Save("{}");
        await app.Log.ShowsAsync("lost the default source");
        Assert.Equal(["two", "one"], app.Context.SourceNames);

        app.Save($"{{ 'MapperGen': {{ 'Sources': {{ {two} }} }} }}");
        await Eventually.TrueAsync(() => app.Context.SourceNames is ["two"]);
    }

    [Fact]
    public async Task A_misspelt_section_removes_no_source()
    {
        const string Json =
            "{ 'ConnectionStrings': { 'main': 'Data Source=:memory:' }, 'MapperGen': { 'DefaultSource': 'main', 'Sources': { 'old': 'Data Source=:memory:' } } }";
        await using var app = await Application.StartAsync(Json, options => options.AddSqlite());

        app.Save(Json.Replace("'Sources'", "'Source'"));
        await app.Log.ShowsAsync("MapperGen:Source is no setting");

        Assert.Equal(["main", "old"], app.Context.SourceNames);
    }

    [Fact]
    public async Task The_default_can_move_to_another_connection_string()
    {
        await using var sites = await Sites.CreateAsync(Target.Sqlite, Target.Sqlite);
        string Json(string name) =>
            $"{{ 'ConnectionStrings': {{ 'one': '{sites["one"].ConnectionString}', 'two': '{sites["two"].ConnectionString}' }}, 'MapperGen': {{ 'DefaultSource': '{name}' }} }}";
        await using var app = await Application.StartAsync(Json("one"), options => options.AddSqlite());

        app.Save(Json("two"));

        await app.ReachesAsync("two");
        await Eventually.TrueAsync(() => app.Context.SourceNames is ["two"]);
    }

    [Fact]
    public async Task A_dead_replica_degrades_health_and_a_dead_primary_fails_it()
    {
        await using var sites = await Sites.CreateAsync(Target.PostgreSql);
        var dead = $"Host=127.0.0.1;Port={ServerProcess.FreePort()}";
        await using var degraded = await Application.StartAsync(OneSource($"{Application.Keys(sites["one"])}, 'Replicas': ['{dead}']"));
        await using var failed = await Application.StartAsync(OneSource($"'Provider': 'PostgreSql', 'ConnectionString': '{dead}'"));

        var (first, second) = (await degraded.HealthAsync(), await failed.HealthAsync());

        Assert.Equal(
            (HealthStatus.Degraded, "No answer from replica 1 of 'main'.", "up"),
            (first.Status, first.Description, first.Data["data source 'main'"])
        );
        Assert.Equal((HealthStatus.Unhealthy, "No answer from data source 'main'."), (second.Status, second.Description));
    }

    private static string OneSource(string keys, string settings = "") =>
        $"{{ 'MapperGen': {{ {settings} 'Sources': {{ 'main': {{ {keys} }} }} }} }}";
}
