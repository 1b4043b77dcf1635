namespace MapperGen;

/// <summary>What a locking read does about rows that another transaction has locked.</summary>
public enum RowLock
{
    /// <summary>Waits for them.</summary>
    Wait,

    /// <summary>Fails at once.</summary>
    NoWait,

    /// <summary>Leaves them out of the result.</summary>
    SkipLocked,
}
