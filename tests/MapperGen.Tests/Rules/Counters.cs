namespace MapperGen.Tests.Rules;

// One table, seen with each kind of version.
public abstract class Counter
{
    public const string Schema =
        "create table counter (id @id, total int, note @text, number bigint, moment @datetime, instant @instant, token @guid, stamp @bytes)";

    public long Id { get; set; }

    public int Total { get; set; }

    public string? Note { get; set; }
}

[TableName("counter")]
public class PlainCounter : Counter
{
    [Version]
    public int Number { get; set; }
}

[TableName("counter")]
public class StrictCounter : Counter
{
    [Version(Step = 10, ThrowOnConflict = true, ThrowOnNull = true)]
    public long? Number { get; set; }
}

[TableName("counter")]
public class MomentCounter : Counter
{
    [Version]
    public DateTime Moment { get; set; }
}

[TableName("counter")]
public class InstantCounter : Counter
{
    [Version]
    public DateTimeOffset? Instant { get; set; }
}

[TableName("counter")]
public class TokenCounter : Counter
{
    [Version]
    public Guid Token { get; set; }

    [TableField("stamp")]
    public byte[]? Data { get; set; }

    [TableField("number", Select = false)]
    public int Unloaded { get; set; }
}

[TableName("counter")]
public class StampCounter : Counter
{
    [System.ComponentModel.DataAnnotations.Timestamp]
    public byte[]? Stamp { get; set; }
}

[Mapper]
public partial interface IPlainCounters : IBaseMapper<PlainCounter, long>;

[Mapper]
public partial interface IStrictCounters : IBaseMapper<StrictCounter, long>;

[Mapper]
public partial interface IMomentCounters : IBaseMapper<MomentCounter, long>;

[Mapper]
public partial interface IInstantCounters : IBaseMapper<InstantCounter, long>;

[Mapper]
public partial interface ITokenCounters : IBaseMapper<TokenCounter, long>;

[Mapper]
public partial interface IStampCounters : IBaseMapper<StampCounter, long>;
