using MapperGen;
using Teller;

// Usage: Teller once|forever APPLICATION POSTGRES MARIADB LOG
var isOnce = args[0] == "once";
await using var db = MapperContext.Create(options =>
{
    options.UsePostgreSql(args[2], "postgres").UseMySql(args[3], "mariadb");
    (args[4].StartsWith("Host=", StringComparison.Ordinal) ? options.UsePostgreSql(args[4], "log") : options.UseMySql(args[4], "log"))
        .UseDistributedTransactions(args[1], "log", isOnce ? Timeout.InfiniteTimeSpan : TimeSpan.FromMilliseconds(200))
        .LogTo(line => Say(line.StartsWith("Recovery has", StringComparison.Ordinal) ? line : null));
});

await (isOnce ? TransferAsync() : Task.WhenAny(Enumerable.Range(0, 4).Select(_ => Task.Run(TransferForeverAsync))).Unwrap());

async Task TransferForeverAsync()
{
    while (true)
    {
        await TransferAsync();
    }
}

async Task TransferAsync()
{
    var id = Guid.NewGuid().ToString("N");
    await Transfers.RunAsync(db, id);
    Say($"Acknowledged {id}");
}

static void Say(string? line)
{
    if (line is not null)
    {
        Console.WriteLine(line);
    }
}
