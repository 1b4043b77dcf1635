using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace MapperGen.Tests.Context;

public static class Outer
{
    [Mapper]
    public partial interface IPersonMapper : IReadMapper<Person>;
}

public class SetUpTests
{
    [Fact]
    public async Task The_container_gets_every_projects_mappers_and_the_log_gets_no_values()
    {
        var log = new RecordedLog();
        await using var services = new ServiceCollection()
            .AddLogging(logging => logging.AddProvider(log).SetMinimumLevel(LogLevel.Debug))
            .AddMapperGen(options => options.UseSqlite("Data Source=:memory:"))
            .AddMappers()
            .BuildServiceProvider(validateScopes: true);
        await services.GetRequiredService<MapperContext>().ExecuteAsync(RawSql.Trust(Ddl.For(Target.Sqlite, People.Schema)));

        await services.GetRequiredService<IPersonMapper>().InsertAsync(new Person { Name = "secret" });

        Assert.Equal(1, await services.GetRequiredService<Outer.IPersonMapper>().SelectCountAsync());
        Assert.Same(services.GetRequiredService<Chinook.AsIs.ITrackMapper>(), services.GetRequiredService<Chinook.AsIs.ITrackMapper>());
        Assert.NotNull(services.GetService<Chinook.SnakeCase.ITrackMapper>());
        Assert.Matches(@"^Debug: IPersonMapper.Insert: 1 rows in [\d.]+ ms: INSERT INTO", log.Lines[1]);
        Assert.DoesNotContain("secret", log.Text);
    }

    [Fact]
    public async Task Values_are_logged_on_request()
    {
        await using var people = await People.EmptyAsync(Target.Sqlite, options => options.LogValues());

        await people.Mapper.Query().Eq(p => p.Name, "a\nb").ListAsync();

        Assert.EndsWith("-- values: a b", people.Database.Log[0]);
    }

    [Theory, EachDatabase(Target.Standard)]
    public async Task A_users_own_data_source_is_used_and_left_open(Target target)
    {
        await using var people = await People.SeedAsync(target);
        var source = people.Database.Driver;

        await using (
            var context = MapperContext.Create(options =>
                _ = target switch
                {
                    Target.Sqlite => options.UseSqlite(source),
                    Target.MariaDb => options.UseMySql(source),
                    Target.SqlServer => options.UseSqlServer(source),
                    _ => options.UsePostgreSql(source),
                }
            )
        )
        {
            Assert.Equal(10.25m, await IPurchaseMapper.Create(context).Query().MaxAsync(o => o.Total));
            Assert.Equal(1, await context.TransactAsync(ct => IPersonMapper.Create(context).DeleteByIdAsync(1, ct)));
        }

        Assert.Equal(["5"], await people.Database.RowsAsync("select count(*) from person"));
    }

    [Fact]
    public void A_context_says_what_is_wrong_with_its_set_up()
    {
        var closed = MapperContext.Create(options => options.UseSqlite("Data Source=:memory:"));
        closed.Dispose();

        Assert.Contains("UseSqlite", Assert.Throws<InvalidOperationException>(() => MapperContext.Create(_ => { })).Message);
        Assert.Throws<ArgumentOutOfRangeException>(() => MapperContext.Create(options => options.MaxPageSize = 0));
        Assert.Throws<ObjectDisposedException>(() => closed.Execute($"select 1"));
    }

    [Fact]
    public void An_interceptor_that_needs_a_mapper_is_a_cycle_and_no_hang()
    {
        using var services = new ServiceCollection()
            .AddSingleton<StatementInterceptor, NeedsMapper>()
            .AddMapperGen(options => options.UseSqlite("Data Source=:memory:"))
            .AddMappers()
            .BuildServiceProvider();

        Assert.Contains(
            "Give that service an IServiceProvider",
            Assert.Throws<InvalidOperationException>(services.GetRequiredService<MapperContext>).Message
        );
    }

    private sealed class NeedsMapper(IPersonMapper people) : StatementInterceptor($"{people}");
}
