using System.Collections.Concurrent;
using System.Diagnostics;
using static System.Net.HttpStatusCode;

namespace MapperGen.Web.Tests.Sample;

public sealed class SampleTests(ITestOutputHelper output)
{
    [Theory, EachDatabase(Target.Standard, Target.SqlServer)]
    public async Task The_sample_serves_all_that_its_readme_says(Target target)
    {
        await using var server = target == Target.Sqlite ? null : await TestDatabase.CreateAsync(target);
        using var app = await SampleApp.StartAsync(server);

        var tree = await app.GetAsync("/places");
        Assert.Equal(
            ("East Campus", "[]"),
            ((string?)tree[0]!["cities"]![0]!["places"]![1]!["name"], tree[1]!["cities"]![1]!["places"]!.ToJsonString())
        );

        foreach (var (title, placeId) in new[] { ("Law 100%", 1), ("Algebra", 2), ("Tax", 3), ("Drawing", 4) })
        {
            Assert.Equal(
                Created,
                (
                    await app.PostAsync(
                        "/courses",
                        new
                        {
                            title,
                            placeId,
                            seats = 2,
                        }
                    )
                ).Status
            );
        }

        Assert.Equal(
            (BadRequest, BadRequest),
            (
                (
                    await app.PostAsync(
                        "/courses",
                        new
                        {
                            title = "x",
                            placeId = 99,
                            seats = 1,
                        }
                    )
                ).Status,
                (await app.SendAsync(HttpMethod.Get, "/courses?orderBy=deleted")).Status
            )
        );
        Assert.Equal(
            ("2: Algebra", "2: Law 100%", "1: Law 100%"),
            (
                await SearchAsync("keyword=Hangzhou&size=1&orderBy=title"),
                await SearchAsync("keyword=Hangzhou&size=1&page=2&orderBy=title"),
                await SearchAsync("keyword=%25")
            )
        );

        var rivals = await Task.WhenAll(
            Enumerable
                .Range(0, 8)
                .Select(number => app.PostAsync("/courses/1/enrolments", new { student = $"student {number}", version = 0 }))
        );
        Assert.Equal((1, 7), (rivals.Count(rival => rival.Status == OK), rivals.Count(rival => rival.Status == Conflict)));
        var winner = (string)rivals.Single(rival => rival.Status == OK).Body!["student"]!;
        Assert.Equal(Conflict, (await app.PostAsync("/courses/1/enrolments", new { student = winner, version = 1 })).Status);
        var course = await app.GetAsync("/courses/1");
        Assert.Equal((1, 1, "clerk"), ((int)course["freeSeats"]!, (int)course["version"]!, (string?)course["createdBy"]));
        Assert.Equal($"{winner} has enrolled in course 1", (string?)Assert.Single((await app.GetAsync("/journal")).AsArray())!["event"]);

        Assert.Equal(
            (NoContent, NotFound),
            ((await app.SendAsync(HttpMethod.Delete, "/courses/3")).Status, (await app.SendAsync(HttpMethod.Get, "/courses/3")).Status)
        );
        Assert.Equal("0: ", await SearchAsync("keyword=Tax"));
        Assert.Equal(NoContent, (await app.PostAsync("/courses/3/restore")).Status);
        Assert.Equal("1: Tax", await SearchAsync("keyword=Tax"));

        Assert.NotNull((await app.GetAsync("/openapi/v1.json"))["paths"]!["/courses/{id}/enrolments"]);
        Assert.Contains((await app.GetAsync("/mappergen/data"))["routes"]!.AsArray(), route => (string?)route!["route"] == "GET /places");
        Assert.Equal("Healthy", await app.Client.GetStringAsync("/health"));

        async Task<string> SearchAsync(string query) =>
            await app.GetAsync("/courses?" + query) is var page
                ? $"{page["total"]}: {string.Join(", ", page["records"]!.AsArray().Select(row => row!["title"]))}"
                : "";
    }

    /// <summary>MAPPERGEN_LOAD_SECONDS sets the length. Memory is judged only in a run of minutes, since the runtime first has to settle.</summary>
    [Fact]
    public async Task Under_load_it_recovers_from_a_restart_of_PostgreSQL_and_loses_no_acknowledged_write()
    {
        const int Clients = 8;
        var length = TimeSpan.FromSeconds(int.Parse(Environment.GetEnvironmentVariable("MAPPERGEN_LOAD_SECONDS") ?? "6", provider: null));
        await using var postgres = await OwnServer.StartAsync(Target.PostgreSql);
        await using var database = await TestDatabase.CreateAsync(Target.PostgreSql, server: postgres.ConnectionString);
        using var app = await SampleApp.StartAsync(database);
        using var stop = new CancellationTokenSource();
        var (acknowledged, refused) = (new ConcurrentQueue<string>(), 0);
        var clients = Task.WhenAll(Enumerable.Range(0, Clients).Select(EnrolAsync));

        var before = await WatchAsync();
        await postgres.Process.KillAsync();
        await Eventually.TrueAsync(() => refused > 0 || clients.IsCompleted);
        await postgres.Process.StartAsync();
        var atRestart = acknowledged.Count;
        var after = await WatchAsync();
        await stop.CancelAsync();
        await clients;

        Assert.True(acknowledged.Count > atRestart && atRestart > 0);
        Assert.Empty(acknowledged.Except(await database.RowsAsync("select student from enrolment")));
        Assert.Equal(
            await database.RowsAsync("select count(*) from enrolment"),
            await database.RowsAsync("select sum(1000000 - free_seats) from course")
        );
        Assert.InRange(Math.Max(before.Connections, after.Connections), 1, 2 * Clients);
        Assert.True(
            length < TimeSpan.FromMinutes(2) || after.Megabytes < before.Megabytes * 1.15,
            $"Memory grew from {before.Megabytes} to {after.Megabytes} MB."
        );
        output.WriteLine(
            $"{acknowledged.Count} enrolments, {refused} calls refused in the outage. Most connections and MB before: {before}; after: {after}."
        );

        async Task<(int Connections, long Megabytes)> WatchAsync()
        {
            var most = (Connections: 0, Megabytes: 0L);
            for (
                var watched = Stopwatch.StartNew();
                watched.Elapsed < length / 2 || (acknowledged.IsEmpty && !clients.IsCompleted);
                await Task.Delay(500)
            )
            {
                app.Process.Refresh();
                most = (
                    Math.Max(most.Connections, await database.CountConnectionsAsync()),
                    Math.Max(most.Megabytes, app.Process.WorkingSet64 >> 20)
                );
            }

            return most;
        }

        async Task EnrolAsync(int client)
        {
            var path =
                $"/courses/{(await app.PostAsync("/courses", new { title = $"Course {client}", placeId = 1, seats = 1_000_000 })).Body!["id"]}";
            for (var number = 0; !stop.IsCancellationRequested; number++, await Task.Delay(20))
            {
                var (student, (status, course)) = ($"{client}/{number}", await app.SendAsync(HttpMethod.Get, path));
                status =
                    status == OK
                        ? (await app.PostAsync(path + "/enrolments", new { student, version = (int)course!["version"]! })).Status
                        : status;
                Assert.Contains(status, new[] { OK, ServiceUnavailable });
                (status == OK ? acknowledged : null)?.Enqueue(student);
                Interlocked.Add(ref refused, status == OK ? 0 : 1);
            }
        }
    }
}
