namespace MapperGen.Failure.Tests.Distributed;

/// <summary>The statements of a commit, in their order.</summary>
public enum ProtocolStep
{
    WriteDecision,
    PreparePostgres,
    PrepareMariaDb,
    CommitDecision,
    CommitPostgres,
    CommitMariaDb,
    RemoveDecision,
}

/// <summary>A proxy in front of each of a bank's databases.</summary>
internal sealed class Wires(Bank bank) : IDisposable
{
    public const string PlainCommit = @"commit[;\0]?$";

    public Proxy Postgres { get; } = new(bank.Postgres.ConnectionString);

    public Proxy MariaDb { get; } = new(bank.MariaDb.ConnectionString);

    public Proxy Log { get; } = new(bank.Log.ConnectionString);

    public Task CutAt(ProtocolStep step, bool afterItRan, Func<Task>? first = null)
    {
        var (proxy, pattern) = step switch
        {
            ProtocolStep.WriteDecision => (Log, "insert into mappergen_transaction_log"),
            ProtocolStep.PreparePostgres => (Postgres, "prepare transaction"),
            ProtocolStep.PrepareMariaDb => (MariaDb, "xa prepare"),
            ProtocolStep.CommitDecision => (Log, PlainCommit),
            ProtocolStep.CommitPostgres => (Postgres, "commit prepared"),
            ProtocolStep.CommitMariaDb => (MariaDb, "xa commit"),
            _ => (Log, "delete from mappergen_transaction_log"),
        };
        return proxy.CutAt(pattern, afterItRan, first);
    }

    public void Dispose()
    {
        Postgres.Dispose();
        MariaDb.Dispose();
        Log.Dispose();
    }
}
