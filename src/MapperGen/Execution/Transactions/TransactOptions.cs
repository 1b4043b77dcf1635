using System.Data;

namespace MapperGen;

/// <summary>How a transaction runs. A block that joins another transaction, or nests in it, runs under that one's settings.</summary>
public sealed class TransactOptions
{
    /// <summary>What to do about a transaction that is already open.</summary>
    public Propagation Propagation
    {
        get;
        init => field = Enum.IsDefined(value) ? value : throw Invalid(nameof(Propagation), "a member of its enum");
    }

    /// <summary>The isolation level. Unspecified leaves it to the driver.</summary>
    public IsolationLevel Isolation
    {
        get;
        init =>
            field =
                value != IsolationLevel.Chaos && Enum.IsDefined(value)
                    ? value
                    : throw Invalid(nameof(Isolation), "a member of its enum, and not Chaos");
    } = IsolationLevel.Unspecified;

    /// <summary>True to refuse writes.</summary>
    public bool ReadOnly { get; init; }

    /// <summary>How long the transaction may stay open before it is rolled back. Each retry gets the whole time.</summary>
    public TimeSpan? Timeout
    {
        get;
        init =>
            field = value is null or { Ticks: > 0, TotalDays: <= 24 }
                ? value
                : throw Invalid(nameof(Timeout), "above zero and at most 24 days, or null for no limit");
    }

    /// <summary>How often to run the whole callback again after a deadlock or a serialization failure.</summary>
    public int MaxRetries
    {
        get;
        init => field = value >= 0 ? value : throw Invalid(nameof(MaxRetries), "zero or more");
    }

    /// <summary>True to let the transaction reach several data sources. It needs the package MapperGen.Distributed.</summary>
    public bool Distributed { get; init; }

    /// <summary>True to answer a repeated read from memory, as <see cref="MapperContext.CacheReads"/> does.</summary>
    public bool CacheReads { get; init; }

    internal static TransactOptions Default { get; } = new();

    private static ArgumentOutOfRangeException Invalid(string name, string rule) => new(name, $"{name} must be {rule}.");
}

/// <summary>What a block does about a transaction that is already open.</summary>
public enum Propagation
{
    /// <summary>Joins it, or else begins one. A failure dooms the whole.</summary>
    Required,

    /// <summary>Begins a transaction of its own, on another connection.</summary>
    RequiresNew,

    /// <summary>Sets a savepoint in it, or else begins one. A failure undoes only the block.</summary>
    Nested,

    /// <summary>Runs outside any transaction.</summary>
    Suppress,
}
