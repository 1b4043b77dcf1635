using System.Text.Json.Serialization;

namespace MapperGen.Dashboard;

// The JSON of the data route. Users' scripts read it, so a member may be added and none changed.
internal sealed record Report(
    DateTimeOffset Since,
    bool AllowsReset,
    StatementReport[] Statements,
    SlowReport[] Slow,
    RouteReport[] Routes,
    SourceReport[] Sources,
    string[] Problems,
    TransactionReport Transactions,
    CacheReport[] Caches,
    SecondReport[] Seconds
);

internal sealed record StatementReport(
    int Key,
    string Id,
    string Sql,
    long Calls,
    long Errors,
    ErrorReport? LastError,
    long Rows,
    long CacheHits,
    double TotalMs,
    double MeanMs,
    double P50Ms,
    double P95Ms,
    double P99Ms,
    double MaxMs,
    int Running,
    int MostRunning,
    BucketReport[] Histogram
);

internal sealed record ErrorReport(DateTimeOffset At, string Type, string Message);

internal sealed record BucketReport(double UpToMs, long Calls);

internal sealed record SlowReport(DateTimeOffset At, string Id, string Source, double Ms, long Rows, string Sql);

internal sealed record RouteReport(
    string Route,
    long Requests,
    double TotalMs,
    long Calls,
    double StatementMs,
    bool HasRepeats,
    RouteStatementReport[] Statements
);

internal sealed record RouteStatementReport(int Key, string Id, long Calls, double TotalMs, int MaxPerRequest, bool IsRepeated);

internal sealed record SourceReport(string Name, string Database, DateTimeOffset Changed, ServerReport[] Servers);

internal sealed record ServerReport(string Role, int? Weight, bool? IsUp, int InUse, PoolReport? Pool);

internal sealed record PoolReport(long Used, long Idle, long Max, long Waiting);

internal sealed record TransactionReport(long Open, long Committed, long RolledBack, long InDoubt, string[] Prepared);

internal sealed record CacheReport(string Name, long Reads, long Hits, double? HitRate);

internal sealed record SecondReport(long Calls, long Errors, double MeanMs);

[JsonSerializable(typeof(Report))]
[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase)]
internal sealed partial class ReportJson : JsonSerializerContext;
