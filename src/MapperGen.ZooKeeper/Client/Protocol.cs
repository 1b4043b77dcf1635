namespace MapperGen.ZooKeeper;

/// <summary>The requests that a reader needs, by their numbers on the wire.</summary>
internal enum Operation
{
    Close = -11,
    Exists = 3,
    GetData = 4,
    GetChildren = 8,
    Sync = 9,
    Ping = 11,
    Authenticate = 100,
}

/// <summary>The error field of a reply. A server may send other numbers too.</summary>
internal enum Status
{
    Ok = 0,
    NoNode = -101,
    NoAuth = -102,
}

/// <summary>A reply repeats the id of its request. These ids have fixed meanings.</summary>
internal static class RequestId
{
    public const int Event = -1;
    public const int Ping = -2;
    public const int Authenticate = -4;
}

/// <summary>An answer, whose value counts only if the status is <see cref="Status.Ok"/>.</summary>
internal readonly record struct Reply<T>(Status Status, T Value);

/// <summary>What identifies a session to the servers.</summary>
internal sealed record SessionTicket(long Id, byte[] Password);
