using MapperGen;
using Strained;

// Usage: Strained SCENARIO CONNECTION_STRING. It prints what came of the scenario.
var scenario = args[0];
var connectionString = args[1];
AppContext.SetSwitch("Npgsql.DisableDateTimeInfinityConversions", scenario == nameof(Scenarios.EndsOfTime));

var db = MapperContext.Create(options =>
    _ = connectionString.StartsWith("Host=", StringComparison.Ordinal)
        ? options.UsePostgreSql(connectionString)
        : options.UseMySql(connectionString)
);
Console.WriteLine(
    scenario switch
    {
        nameof(Scenarios.BusyThreadPool) => Scenarios.BusyThreadPool(db),
        nameof(Scenarios.SilentServer) => Scenarios.SilentServer(db),
        nameof(Scenarios.MillionValues) => Scenarios.MillionValues(db),
        _ => Scenarios.EndsOfTime(db),
    }
);
