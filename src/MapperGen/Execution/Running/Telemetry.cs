using System.Data.Common;
using System.Diagnostics;
using System.Diagnostics.Metrics;
using MapperGen.Providers;
using MapperGen.Sql;

namespace MapperGen.Execution;

/// <summary>A span and a duration for each statement that is sent, by OpenTelemetry's conventions for database clients.</summary>
internal static class Telemetry
{
    private const string Name = "MapperGen";

    private static readonly ActivitySource Spans = new(Name);

    private static readonly Histogram<double> Durations = new Meter(Name).CreateHistogram(
        "db.client.operation.duration",
        "s",
        "How long statements take.",
        advice: new InstrumentAdvice<double> { HistogramBucketBoundaries = [0.001, 0.005, 0.01, 0.05, 0.1, 0.5, 1, 5, 10] }
    );

    public static bool IsOn => Spans.HasListeners() || Durations.Enabled;

    /// <summary>Starts the statement's span; null if nobody listens or it is not sampled.</summary>
    public static Activity? Start(in Call call, in Command command, Database database)
    {
        if (!Spans.HasListeners())
        {
            return null;
        }

        // A sampler sees only the tags that a span starts with.
        var tags = Describe(call, command, database);
        var span = Spans.StartActivity(command.Shape.Summary.Caption, ActivityKind.Client, parentContext: default, tags);
        if (span is not { IsAllDataRequested: true })
        {
            return span;
        }

        span.SetTag("db.query.text", LiteralMask.Of(command.Shape, database.Dialect));
        if (call.Executor.Log.ShowsValues(command))
        {
            foreach (var (index, value) in command.Values.Index())
            {
                span.SetTag($"db.query.parameter.{index}", value.ToInvariantText());
            }
        }

        return span;
    }

    // The exception's message stays out, since drivers quote values in it.
    public static void End(Activity? span, in Call call, in Command command, Database database, Exception? failure, TimeSpan elapsed)
    {
        var tags = Describe(call, command, database);
        if (failure is not null)
        {
            var code = failure.InnerException is DbException cause ? database.CodeOf(cause) : null;
            AddIfKnown(ref tags, "db.response.status_code", code);
            tags.Add("error.type", code ?? failure.GetType().ToString());
            span?.SetStatus(ActivityStatusCode.Error, failure.GetType().ToString());
        }

        // A read may have moved on from a replica that failed.
        foreach (var (key, value) in tags)
        {
            span?.SetTag(key, value);
        }

        Durations.Record(elapsed.TotalSeconds, tags);
        span?.Dispose();
    }

    private static TagList Describe(in Call call, in Command command, Database database)
    {
        var summary = command.Shape.Summary;
        var address = database.Address;
        var tags = new TagList
        {
            { "db.system.name", database.Dialect.SystemName },
            { "db.query.summary", summary.Caption },
            { "mappergen.statement", call.Statement.Id },
            { "mappergen.source", call.Source.Name },
        };
        AddIfKnown(ref tags, "db.namespace", address.Database);
        AddIfKnown(ref tags, "server.address", address.Host);
        AddIfKnown(ref tags, "server.port", address.Port);
        return tags;
    }

    private static void AddIfKnown(ref TagList tags, string key, object? value)
    {
        if (value is not null)
        {
            tags.Add(key, value);
        }
    }
}
