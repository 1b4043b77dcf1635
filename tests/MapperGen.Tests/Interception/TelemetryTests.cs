using System.Diagnostics;
using OpenTelemetry;
using OpenTelemetry.Metrics;
using OpenTelemetry.Trace;

namespace MapperGen.Tests.Interception;

/// <summary>Listeners are the whole process's, so these run by themselves.</summary>
[CollectionDefinition(DisableParallelization = true), Collection(typeof(TelemetryTests))]
public class TelemetryTests
{
    private const string Schema = "create table login (id @id, nick @text unique, pass_phrase @text)";

    [Theory, EachDatabase(Target.SqlServer)]
    public async Task Each_statement_gives_one_span_and_one_duration(Target target)
    {
        await using var db = await TestDatabase.CreateAsync(target, Schema);
        var (logins, spans, metrics) = (ILogins.Create(db.Context), new List<Activity>(), new List<Metric>());
        using var tracing = Sdk.CreateTracerProviderBuilder().AddSource("MapperGen").AddInMemoryExporter(spans).Build();
        using var metering = Sdk.CreateMeterProviderBuilder().AddMeter("MapperGen").AddInMemoryExporter(metrics).Build();
        using var request = new Activity("request") { ActivityTraceFlags = ActivityTraceFlags.Recorded }.Start();

        await logins.InsertAsync(new Login { Nick = "unseen" });
        Assert.Throws<DuplicateKeyException>(() => logins.Insert(new Login { Nick = "unseen" }));
        Assert.Single(logins.SelectStream());

        var (system, code) = target switch
        {
            Target.Sqlite => ("sqlite", "2067"),
            Target.MariaDb => ("mysql", "1062"),
            Target.PostgreSql => ("postgresql", "23505"),
            _ => ("other_sql", "23505"),
        };
        Assert.Equal(
            [
                ("INSERT login", ActivityStatusCode.Unset, null),
                ("INSERT login", ActivityStatusCode.Error, code),
                ("SELECT login", ActivityStatusCode.Unset, null),
            ],
            spans.Select(span => (span.DisplayName, span.Status, span.GetTagItem("db.response.status_code")))
        );
        Assert.All(spans, span =>
            Assert.Equal(
                (ActivityKind.Client, request, system, span.DisplayName),
                (span.Kind, span.Parent, span.GetTagItem("db.system.name"), span.GetTagItem("db.query.summary"))
            )
        );
        Assert.All(spans, span =>
            Assert.Equal(
                (target == Target.Sqlite, true),
                (span.GetTagItem("server.port") is not int, span.GetTagItem("db.namespace") is string)
            )
        );
        Assert.StartsWith("SELECT ", (string)spans[2].GetTagItem("db.query.text")!);
        Assert.DoesNotContain(
            "unseen",
            string.Concat(spans.SelectMany(span => span.TagObjects.Select(tag => $"{tag}").Append(span.StatusDescription)))
        );
        Assert.Same(request, Activity.Current);

        metering.ForceFlush();
        var (metric, counts) = (Assert.Single(metrics), new List<long>());
        foreach (var point in metric.GetMetricPoints())
        {
            counts.Add(point.GetHistogramCount());
        }

        Assert.Equal(("db.client.operation.duration", "s"), (metric.Name, metric.Unit));
        Assert.Equal([1, 1, 1], counts);
    }

    [Theory, EachDatabase]
    public async Task Values_appear_when_switched_on_but_never_those_of_a_sensitive_column(Target target)
    {
        await using var db = await TestDatabase.CreateAsync(target, Schema, options =>
            options.LogValues().LogSlowStatements(TimeSpan.Zero)
        );
        var (logins, spans) = (ILogins.Create(db.Context), new List<Activity>());
        using var tracing = Sdk.CreateTracerProviderBuilder().AddSource("MapperGen").AddInMemoryExporter(spans).Build();

        await logins.Query().Eq(l => l.Nick, "shown").ListAsync();
        await logins.InsertAsync(new Login { Secret = "hunter2" });
        await logins.InsertBatchAsync(Enumerable.Range(0, 120).Select(number => new Login { Nick = $"n{number}", Secret = "hunter2" }));
        await logins.Query().Like(l => l.Secret, "hunter2").ListAsync();
        await logins.Update().Set("secret", "hunter2").Eq(l => l.Id, 1).ExecuteAsync();
        await db.Context.QueryAsync<long>($"select id from login where lower(PASS_PHRASE) = {"hunter2"}");
        await Record.ExceptionAsync(() => db.Context.ExecuteAsync($"insert into login values (999, 'x', {"hunter2"})"));

        Assert.Equal("shown", spans[0].GetTagItem("db.query.parameter.0"));
        Assert.Contains("shown", db.Log[0]);
        Assert.DoesNotContain("hunter2", string.Concat(spans.SelectMany(span => span.TagObjects)) + string.Concat(db.Log));
    }

    [Theory]
    [InlineData(Target.Sqlite, "select 'it''s', -12.5, x'AB', true as \"n1\" -- pin 1234", "select ?, -?, x?, ? as \"n1\"")]
    [InlineData(Target.PostgreSql, "select $t$a'b$t$, date '2030-01-02', /* 'old' */ E'\\n'", "select ?, date ?, ?")]
    [InlineData(Target.MariaDb, "select \"secret\", 0xFF as `n1` /*! , 'hidden' */", "select ?, ? as `n1`")]
    [InlineData(Target.MariaDb, "select 1, 'a\\', ', 'secret'", "select ?, ?")]
    public async Task Literals_and_comments_stay_out_of_a_span(Target target, string sql, string exported)
    {
        await using var db = await TestDatabase.CreateAsync(target);
        var spans = new List<Activity>();
        using var tracing = Sdk.CreateTracerProviderBuilder().AddSource("MapperGen").AddInMemoryExporter(spans).Build();

        // Whether the server accepts these quotes depends on its mode, and a span is exported either way.
        await Record.ExceptionAsync(() => db.Context.ExecuteAsync(RawSql.Trust(sql)));

        Assert.Equal(exported, Assert.Single(spans).GetTagItem("db.query.text"));
    }

    [Fact]
    public async Task Placeholders_stay_in_a_span_beside_a_masked_literal()
    {
        await using var db = await TestDatabase.CreateAsync(Target.PostgreSql, Schema);
        var spans = new List<Activity>();
        using var tracing = Sdk.CreateTracerProviderBuilder().AddSource("MapperGen").AddInMemoryExporter(spans).Build();

        await db.Context.QueryAsync<long>($"select id from login where nick = 'ann' and id = {7L}");

        Assert.StartsWith("select id from login where nick = ? and id = $1", (string?)Assert.Single(spans).GetTagItem("db.query.text"));
    }

    [Fact]
    public async Task What_telemetry_allocates_goes_with_its_listener()
    {
        await using var people = await People.SeedAsync(Target.Sqlite);
        await using var quiet = MapperContext.Create(options => people.Database.Connect(options));
        var mapper = IPersonMapper.Create(quiet);

        var before = Allocated();
        long listening;
        using (Sdk.CreateTracerProviderBuilder().AddSource("MapperGen").Build())
        {
            listening = Allocated();
        }

        Assert.True(listening > before + 200);
        Assert.Equal(before, Allocated());

        long Allocated() =>
            Enumerable
                .Range(0, 20)
                .Min(_ =>
                {
                    var start = GC.GetAllocatedBytesForCurrentThread();
                    mapper.SelectById(1);
                    return GC.GetAllocatedBytesForCurrentThread() - start;
                });
    }

    [Theory]
    [InlineData(true, "oracle.db")]
    [InlineData(false, "ibm.db2")]
    public void A_span_names_the_system_of_a_preset(bool isOracle, string expected)
    {
        using var source = new Providers.RecordingSource();
        using var db = MapperContext.Create(options =>
            options.UseDatabase(source, isOracle ? StandardDialect.Oracle : StandardDialect.Db2)
        );
        var spans = new List<Activity>();
        using var tracing = Sdk.CreateTracerProviderBuilder().AddSource("MapperGen").AddInMemoryExporter(spans).Build();

        db.Execute($"call p()");

        Assert.Equal(expected, Assert.Single(spans).GetTagItem("db.system.name"));
    }
}
