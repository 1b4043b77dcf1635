namespace MapperGen.Tests.Values;

[Flags]
public enum Days : byte
{
    None = 0,
    Monday = 1,
    Friday = 16,
}

public readonly record struct Money(long Cents);

public sealed class MoneyConverter : IValueConverter<Money, long>
{
    public static long ToColumn(Money value) => value.Cents;

    public static Money FromColumn(long value) => new(value);
}

public sealed class YesNoConverter : IValueConverter<bool, string>
{
    public static string ToColumn(bool value) => value ? "Y" : "N";

    public static bool FromColumn(string value) => value == "Y";
}

/// <summary>A column of every type.</summary>
public record Sample
{
    public const string Schema = """
        create table sample (id @id, flag @bool, i8 smallint, u8 smallint, i16 smallint, u16 int, i32 int, u32 bigint, i64 bigint, u64 @ulong,
            f32 @float, f64 @double, amount @decimal, words @text, letter @text, bytes @bytes, uuid @guid, moment @datetime, instant @instant,
            on_day @date, at_time @time, span @span, level int, days smallint, price bigint, agreed @text)
        """;

    public long Id { get; set; }
    public bool? Flag { get; set; }
    public sbyte? I8 { get; set; }
    public byte? U8 { get; set; }
    public short? I16 { get; set; }
    public ushort? U16 { get; set; }
    public int? I32 { get; set; }
    public uint? U32 { get; set; }
    public long? I64 { get; set; }
    public ulong? U64 { get; set; }
    public float? F32 { get; set; }
    public double? F64 { get; set; }
    public decimal? Amount { get; set; }
    public string? Words { get; set; }
    public char? Letter { get; set; }
    public byte[]? Bytes { get; set; }
    public Guid? Uuid { get; set; }
    public DateTime? Moment { get; set; }
    public DateTimeOffset? Instant { get; set; }
    public DateOnly? OnDay { get; set; }
    public TimeOnly? AtTime { get; set; }
    public TimeSpan? Span { get; set; }
    public Level? Level { get; set; }
    public Days? Days { get; set; }

    [TableField(Converter = typeof(MoneyConverter))]
    public Money? Price { get; set; }

    [TableField(Converter = typeof(YesNoConverter))]
    public bool? Agreed { get; set; }

    /// <summary>Three rows in which every column ascends. The values are those whose text would sort otherwise.</summary>
    public static Sample[] Ascending() =>
        [
            new()
            {
                Flag = false,
                I8 = sbyte.MinValue,
                U8 = 0,
                I16 = short.MinValue,
                U16 = 0,
                I32 = int.MinValue,
                U32 = 0,
                I64 = long.MinValue,
                U64 = 0,
                F32 = -1.2345678f,
                F64 = -1e300,
                Amount = -10.5m,
                Words = "",
                Letter = '\'',
                Bytes = [],
                Uuid = new("00000000-0000-0000-0000-00000000000a"),
                Moment = new(1000, 1, 1),
                Instant = new(2024, 3, 1, 9, 0, 0, TimeSpan.FromHours(9)),
                OnDay = new(1000, 1, 1),
                AtTime = TimeOnly.MinValue,
                Span = TimeSpan.FromHours(-10),
                Level = Tests.Level.Low,
                Days = Values.Days.None,
                Price = new(-5),
                Agreed = false,
            },
            new()
            {
                I8 = 9,
                U8 = 9,
                I16 = 9,
                U16 = 9,
                I32 = 9,
                U32 = 9,
                I64 = 9,
                U64 = 9,
                F32 = 0.1f,
                F64 = 0.1 + 0.2,
                Amount = 9.00000001m,
                Words = "a\\'b\" %_;--{0} ",
                Letter = 'a',
                Bytes = [0, 92, 39],
                Uuid = new("a0000000-0000-0000-0000-0000000000a0"),
                Moment = new(2024, 3, 10, 2, 30, 0),
                Instant = new(2024, 3, 1, 1, 0, 0, TimeSpan.Zero),
                OnDay = new(2024, 2, 29),
                AtTime = new(9, 0),
                Span = new TimeSpan(0, 23, 0, 0, 0, 1),
                Days = Values.Days.Monday,
                Price = new(9),
            },
            new()
            {
                Flag = true,
                I8 = sbyte.MaxValue,
                U8 = byte.MaxValue,
                I16 = short.MaxValue,
                U16 = ushort.MaxValue,
                I32 = int.MaxValue,
                U32 = uint.MaxValue,
                I64 = long.MaxValue,
                U64 = long.MaxValue,
                F32 = 16_777_215f,
                F64 = double.MaxValue,
                Amount = 12345678901234567890.12345678m,
                Words = "ü中\U0001F600",
                Letter = '中',
                Bytes = [255],
                Uuid = Guid.AllBitsSet,
                Moment = new(2024, 3, 10, 2, 30, 0, 0, 1),
                Instant = new(2024, 2, 29, 20, 0, 0, 0, 1, TimeSpan.FromHours(-8)),
                OnDay = new(9999, 12, 30),
                AtTime = new(23, 59, 59, 999, 999),
                Span = TimeSpan.FromHours(240),
                Level = Tests.Level.High,
                Days = Values.Days.Monday | Values.Days.Friday,
                Price = new(1000),
                Agreed = true,
            },
        ];
}

[Mapper]
public partial interface ISampleMapper : IBaseMapper<Sample, long>
{
    [Select(
        "select id from sample where amount > #{amount} and price in #{prices} and agreed = #{agreed} and moment >= #{moment} and uuid = #{uuid}"
    )]
    Task<long?> FindAsync(decimal amount, IEnumerable<Money> prices, bool agreed, DateTime moment, Guid uuid);

    [Insert("insert into sample (amount, price, instant, level) values (#{Amount}, #{Price}, #{Instant}, #{Level})")]
    Task AddAsync(Sample sample);

    [Select("select max(price) from sample")]
    Task<Money> DearestAsync();
}
