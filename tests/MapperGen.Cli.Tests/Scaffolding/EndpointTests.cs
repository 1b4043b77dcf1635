using MapperGen.Cli.Terminal;
using static System.Net.HttpStatusCode;

namespace MapperGen.Cli.Tests;

public class EndpointTests
{
    private const string Schema = """
        create table book_shelf (id SERIAL, label varchar(20) not null unique, size int not null default 7, note varchar(20), twice int generated always as (size * 2) stored,
          revision int not null, deleted boolean not null, created_at timestamp(6) null, check (size > 0));
        create table slot (line int not null, letter varchar(5) not null, shelf_id bigint, primary key (line, letter), foreign key (shelf_id) references book_shelf (id));
        create table ticket (id SERIAL, tenant_id int not null, title varchar(20));
        create table event_log (message varchar(20));
        create view labels as select label from book_shelf;
        """;

    private static readonly string[] Rules =
    [
        "--version-column",
        "revision",
        "--delete-flag",
        "deleted",
        "--tenant-column",
        "tenant_id",
        "--fill",
        "created_at=insert",
    ];

    [Theory]
    [InlineData("sqlite", "--endpoints minimal --active-record")]
    [InlineData("sqlite", "--endpoints controllers --records")]
    [InlineData("postgresql", "--endpoints controllers --services --xml")]
    [InlineData("mysql", "--services --records --xml")]
    public async Task A_project_serves_its_tables_and_guards_their_rules(string provider, string options)
    {
        using var sandbox = new Sandbox(provider, provider == "sqlite" ? Schema.Replace("timestamp(6)", "datetime") : Schema);
        sandbox
            .Scaffold(["--project", .. options.Split(' '), .. Rules])
            .Expect(ExitCode.Success, "MG0903: ", "event_log has no primary key");

        // Stands in for authentication.
        sandbox.Write(
            "out/Program.cs",
            sandbox
                .Read("out/Program.cs")
                .Replace(
                    "app.Run();",
                    """
                    app.Use((http, next) =>
                    {
                        http.User = new(new System.Security.Claims.ClaimsIdentity(http.Request.Query["as"].Select(tenant => new System.Security.Claims.Claim("tenant", tenant!))));
                        return next(http);
                    });
                    app.Run();
                    """
                )
        );
        await using var app = await WebApp.StartAsync(sandbox);

        await OnlyDataComesFromARequestAsync(app, sandbox);
        await BadRequestsChangeNothingAsync(app, sandbox);
        await ACompositeKeyIsInTheRouteAsync(app);
        await TenantsSeeTheirOwnRowsAsync(app);

        var page = await app.SendAsync("GET /book-shelf?current=2&size=1&orderBy=-label", OK);
        Assert.Equal((2, "b"), ((int)page["total"]!, (string?)page["records"]!.AsArray().Single()!["label"]));
        Assert.Equal(2, (int)(await app.SendAsync("GET /labels", OK))["total"]!);
        await app.SendAsync("POST /labels", MethodNotAllowed, """{"label":"x"}""");
        await app.SendAsync("POST /event-log", MethodNotAllowed, """{"message":"x"}""");

        await app.SendAsync("DELETE /book-shelf/1", NoContent);
        await app.SendAsync("DELETE /book-shelf/1", NotFound);
        await app.SendAsync("GET /book-shelf/1", NotFound);
        await app.SendAsync("PUT /book-shelf/1", NotFound, """{"label":"z","revision":2}""");
        Assert.Equal("b", sandbox.Execute("select label from book_shelf where deleted"));
    }

    [Theory]
    [InlineData("postgresql", "minimal", "create table reading (id bigserial, site int, note text, primary key (id, site))")]
    [InlineData(
        "postgresql",
        "controllers",
        "create table reading (site int, id bigint generated always as identity, note text, primary key (site, id))"
    )]
    [InlineData("mysql", "minimal", "create table reading (id bigint auto_increment, site int, note text, primary key (id, site))")]
    public async Task The_database_numbers_its_part_of_a_composite_key(string provider, string endpoints, string schema)
    {
        using var sandbox = new Sandbox(provider, schema);
        sandbox.Scaffold("--project", "--endpoints", endpoints).Expect(ExitCode.Success);
        await using var app = await WebApp.StartAsync(sandbox);

        var first = await app.SendAsync("POST /reading/7", Created, """{"note":"a"}""");
        var second = await app.SendAsync("POST /reading/8", Created, """{"note":"b"}""");

        Assert.Equal((1, 2, "/reading/2/8"), ((int)first["id"]!, (int)second["id"]!, app.LastLocation));
        Assert.Equal("2", sandbox.Execute("select id from reading where site = 8"));
    }

    [Fact]
    public async Task An_update_lets_the_database_move_a_time_that_it_keeps()
    {
        using var sandbox = new Sandbox(
            "mysql",
            """
            create table memo (id SERIAL, note text, touched datetime not null default current_timestamp on update current_timestamp);
            insert into memo values (1, 'old', '2001-01-01')
            """
        );
        sandbox.Scaffold("--project").Expect(ExitCode.Success);
        await using var app = await WebApp.StartAsync(sandbox);

        await app.SendAsync("PUT /memo/1", NoContent, """{"note":"new"}""");

        Assert.Equal("new", sandbox.Execute("select note from memo where year(touched) > 2001"));
    }

    private static async Task OnlyDataComesFromARequestAsync(WebApp app, Sandbox sandbox)
    {
        var row = await app.SendAsync(
            "POST /book-shelf",
            Created,
            """{"label":"a","note":"n","id":50,"revision":9,"deleted":true,"twice":1,"createdAt":"2001-01-01T00:00:00"}"""
        );
        Assert.Equal("/book-shelf/1", app.LastLocation);
        Assert.Equal(
            (1, 7, 14, 0, false),
            ((int)row["id"]!, (int)row["size"]!, (int)row["twice"]!, (int)row["revision"]!, (bool)row["deleted"]!)
        );
        Assert.True(((DateTime)row["createdAt"]!).Year > 2020);

        await app.SendAsync(
            "PUT /book-shelf/1",
            NoContent,
            """{"label":"b","size":3,"revision":0,"id":50,"deleted":true,"createdAt":"2001-01-01T00:00:00"}"""
        );
        await app.SendAsync("PUT /book-shelf/1", Conflict, """{"label":"stale","revision":0}""");
        await app.SendAsync("PUT /book-shelf/1", Conflict, """{"label":"ahead","revision":8}""");
        var changed = await app.SendAsync("GET /book-shelf/1", OK);
        Assert.Equal(
            ("b", null, 6, 1),
            ((string?)changed["label"], (string?)changed["note"], (int)changed["twice"]!, (int)changed["revision"]!)
        );
        Assert.Equal((DateTime)row["createdAt"]!, (DateTime)changed["createdAt"]!);
        await app.SendAsync("POST /book-shelf", Created, """{"label":"o'hara"}""");
        Assert.Equal("o'hara", sandbox.Execute("select max(label) from book_shelf"));
    }

    private static async Task BadRequestsChangeNothingAsync(WebApp app, Sandbox sandbox)
    {
        await app.SendAsync("POST /book-shelf", Conflict, """{"label":"b"}""");
        foreach (var body in new[] { "{}", """{"label":null}""", """{"label":"c","size":-1}""", """{"label":""" })
        {
            await app.SendAsync("POST /book-shelf", BadRequest, body);
        }

        await app.SendAsync("PUT /book-shelf/1", BadRequest, """{"label":"no version"}""");
        foreach (var query in new[] { "?size=0", "?orderBy=nothing", "?orderBy=label,(select%201)", "?current=x", "/x" })
        {
            await app.SendAsync($"GET /book-shelf{query}", BadRequest);
        }

        Assert.Equal("2", sandbox.Execute("select count(*) from book_shelf"));
    }

    private static async Task ACompositeKeyIsInTheRouteAsync(WebApp app)
    {
        await app.SendAsync("POST /slot/4/a", Created, """{"shelfId":1,"line":9}""");
        Assert.Equal("/slot/4/a", app.LastLocation);
        await app.SendAsync("POST /slot/4/b", Created, """{"shelfId":1}""");
        await app.SendAsync("POST /slot/4/b", Conflict, "{}");
        await app.SendAsync("POST /slot/4/c", Conflict, """{"shelfId":99}""");
        await app.SendAsync("PUT /slot/4/b", NoContent, """{"letter":"a"}""");
        await app.SendAsync("PUT /slot/4/b", NoContent, "{}");
        Assert.Equal(1, (int)(await app.SendAsync("GET /slot/4/a", OK))["shelfId"]!);
        Assert.Null((await app.SendAsync("GET /slot/4/b", OK))["shelfId"]);
        await app.SendAsync("DELETE /slot/4/b", NoContent);
    }

    private static async Task TenantsSeeTheirOwnRowsAsync(WebApp app)
    {
        await app.SendAsync("GET /ticket", Forbidden);
        Assert.Equal(5, (int)(await app.SendAsync("POST /ticket?as=5", Created, """{"title":"t","tenantId":6}"""))["tenantId"]!);
        await app.SendAsync("PUT /ticket/1?as=5", NoContent, """{"title":"u","tenantId":6}""");
        await app.SendAsync("GET /ticket/1?as=6", NotFound);
        await app.SendAsync("DELETE /ticket/1?as=6", NotFound);
        Assert.Equal("u", (string?)(await app.SendAsync("GET /ticket/1?as=5", OK))["title"]);
    }
}
