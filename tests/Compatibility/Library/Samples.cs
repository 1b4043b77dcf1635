using System.Text.Json.Serialization;

namespace Library;

public enum Level
{
    Low = 1,
    High = 5,
}

public enum Grade
{
    [EnumValue("A+")]
    Best,

    [EnumValue("B")]
    Good,
}

public readonly record struct SampleId(long Value);

public readonly record struct Money(long Cents);

public sealed class MoneyConverter : IValueConverter<Money, long>
{
    public static long ToColumn(Money value) => value.Cents;

    public static Money FromColumn(long value) => new(value);
}

public record Address(string City, int Floor);

[JsonSerializable(typeof(Address))]
public partial class LibraryJson : JsonSerializerContext;

/// <summary>A column of every encoding.</summary>
[TableName("sample")]
public record Sample
{
    [TableId(IdType.Input)]
    public SampleId Id { get; init; }
    public bool? Flag { get; init; }
    public sbyte? I8 { get; init; }
    public ushort? U16 { get; init; }
    public int? I32 { get; init; }
    public long? I64 { get; init; }
    public ulong? U64 { get; init; }
    public float? F32 { get; init; }
    public double? F64 { get; init; }
    public decimal? Amount { get; init; }
    public string? Words { get; init; }
    public char? Letter { get; init; }
    public byte[]? Bytes { get; init; }
    public Guid? Uuid { get; init; }
    public DateTime? Moment { get; init; }
    public DateTimeOffset? Instant { get; init; }
    public DateOnly? OnDay { get; init; }
    public TimeOnly? AtTime { get; init; }
    public TimeSpan? Span { get; init; }
    public Level? Level { get; init; }
    public Grade? Grade { get; init; }

    [TableField(Enum = EnumStorage.Name)]
    public DayOfWeek? Weekday { get; init; }

    [TableField(Converter = typeof(MoneyConverter))]
    public Money? Price { get; init; }

    [TableField(Json = typeof(LibraryJson))]
    public Address? Address { get; init; }
}

[Mapper]
public partial interface ISampleMapper : IBaseMapper<Sample, SampleId>
{
    [Select("select count(*) from sample where price in #{prices} and uuid = #{uuid} and moment = #{moment} and weekday = #{weekday}")]
    Task<int> CountAsync(IEnumerable<Money> prices, Guid uuid, DateTime moment, DayOfWeek weekday);

    [Select("select max(price) from sample")]
    Task<Money> DearestAsync();
}
