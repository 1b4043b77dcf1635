namespace MapperGen.Failure.Tests.Sources;

public sealed class PasswordTests
{
    [Theory, EachDatabase(Target.Sqlite, Target.Standard, Target.SqlServer)]
    public async Task New_connections_use_the_password_that_the_callback_gives_now(Target target)
    {
        await using var server = await OwnServer.StartAsync(target);
        await using var admin = await TestDatabase.CreateAsync(target, server: server.ConnectionString);
        await admin.RunAsync(
            target == Target.MariaDb
                ? "create user app@localhost identified by 'first secret'"
                : """
                create user app password 'first secret';
                do $$ begin execute format('copy (values (''host all postgres 127.0.0.1/32 trust''), (''host all app 127.0.0.1/32 scram-sha-256'')) to %L', current_setting('hba_file')); end $$;
                select pg_reload_conf()
                """
        );
        var (password, log) = ("wrong secret", new List<string>());
        await using var db = MapperContext.Create(options =>
        {
            admin.Connect(
                options,
                connectionString: server.ConnectionString.Replace("=root", "=app").Replace("Username=postgres", "Username=app")
                    + ";Pooling=false"
            );
            options.UsePasswords(_ => password).LogTo(log.Add);
        });

        await Eventually.TrueAsync(async () => await Record.ExceptionAsync(() => db.QueryAsync<int>($"select 1")) is not null);
        password = "first secret";
        Assert.Equal([1], await db.QueryAsync<int>($"select 1"));

        await admin.RunAsync(
            target == Target.MariaDb ? "alter user app@localhost identified by 'second secret'" : "alter user app password 'second secret'"
        );
        var refusal = await Assert.ThrowsAsync<ConnectionFailedException>(() => db.QueryAsync<int>($"select 1"));
        password = "second secret";

        Assert.Equal([1], await db.QueryAsync<int>($"select 1"));
        Assert.DoesNotContain("secret", refusal + string.Concat(log));
    }
}
