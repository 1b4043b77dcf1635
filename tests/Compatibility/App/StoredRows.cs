using Library;

namespace App;

/// <summary>Column encodings, and the keyset cursors that hold them.</summary>
internal static class StoredRows
{
    private const string Columns = """
        id bigint primary key, flag @bool, i8 smallint, u16 int, i32 int, i64 bigint, u64 @ulong, f32 @float, f64 @double, amount @decimal,
        words @text, letter @text, bytes @bytes, uuid @guid, moment @datetime, instant @instant, on_day @date, at_time @time, span @span,
        level int, grade @text, weekday @text, price bigint, address @json
        """;

    /// <summary>In each of these columns, the second row comes after the first.</summary>
    private static readonly string[] Ordered =
    [
        "Flag",
        "I8",
        "U16",
        "I32",
        "I64",
        "U64",
        "F32",
        "F64",
        "Amount",
        "Words",
        "Letter",
        "Bytes",
        "Uuid",
        "Moment",
        "Instant",
        "OnDay",
        "AtTime",
        "Span",
        "Level",
        "Grade",
        "Weekday",
        "Price",
    ];

    private static readonly Sample First = new()
    {
        Id = new(1),
        Flag = false,
        I8 = sbyte.MinValue,
        U16 = 9,
        I32 = int.MinValue,
        I64 = long.MinValue,
        U64 = 9,
        F32 = -1.2345678f,
        F64 = 0.1 + 0.2,
        Amount = 9.00000001m,
        Words = "a\\'b\" %_;",
        Letter = 'a',
        Bytes = [0, 92, 39],
        Uuid = new("0a000000-0000-0000-0000-00000000000b"),
        Moment = new(2024, 3, 10, 2, 30, 0),
        Instant = new(2024, 3, 1, 9, 0, 0, TimeSpan.FromHours(9)),
        OnDay = new(1000, 1, 1),
        AtTime = new(9, 0),
        Span = TimeSpan.FromHours(-10),
        Level = Level.Low,
        Grade = Grade.Best,
        Weekday = DayOfWeek.Friday,
        Price = new(-5),
        Address = new("Tromsø", 2),
    };

    private static readonly Sample Second = new()
    {
        Id = new(2),
        Flag = true,
        I8 = sbyte.MaxValue,
        U16 = ushort.MaxValue,
        I32 = int.MaxValue,
        I64 = long.MaxValue,
        U64 = long.MaxValue,
        F32 = 16_777_215f,
        F64 = 1e300,
        Amount = 12345678901234567890.12345678m,
        Words = "ü中\U0001F600",
        Letter = '中',
        Bytes = [255],
        Uuid = Guid.AllBitsSet,
        Moment = new(2024, 3, 10, 2, 30, 0, 100, 1),
        Instant = new(2024, 2, 29, 20, 0, 0, 500, TimeSpan.FromHours(-8)),
        OnDay = new(9999, 12, 30),
        AtTime = new(23, 59, 59, 999, 999),
        Span = TimeSpan.FromHours(240),
        Level = Level.High,
        Grade = Grade.Good,
        Weekday = DayOfWeek.Monday,
        Price = new(1000),
        Address = new("Bern", -1),
    };

    private static readonly Sample[] All = [First, Second, new() { Id = new(3) }];

    public static async Task WriteAsync(Site site, string provider)
    {
        await using var db = Open(site, provider);
        await Site.RunAsync(db, provider, $"create table sample ({Columns})");
        var samples = ISampleMapper.Create(db);
        foreach (var sample in All)
        {
            await samples.InsertAsync(sample);
        }

        var cursors = new List<string>();
        foreach (var member in Ordered)
        {
            cursors.Add((await OrderedBy(samples, member).SeekAsync(cursor: null, size: 1)).Next!);
        }

        await File.WriteAllLinesAsync(CursorFile(site, provider), cursors);
    }

    public static async Task ReadAsync(Site site, string provider)
    {
        await using var db = Open(site, provider);
        var samples = ISampleMapper.Create(db);
        foreach (var expected in All)
        {
            var stored = (await samples.SelectByIdAsync(expected.Id))!;
            Expect.Equal(expected with { Bytes = null }, stored with { Bytes = null });
            Expect.Equal(expected.Bytes?.Joined(), stored.Bytes?.Joined());

            // Each value, bound today, must also find its row. PostgreSQL would rewrite the JSON text.
            Expect.Equal(1, await samples.Query().Entity(expected with { Address = null }).CountAsync());
        }

        Expect.Equal(1, await samples.CountAsync([First.Price!.Value], First.Uuid!.Value, First.Moment!.Value, DayOfWeek.Friday));
        Expect.Equal(Second.Price, await samples.DearestAsync());

        foreach (var (member, cursor) in Ordered.Zip(await File.ReadAllLinesAsync(CursorFile(site, provider))))
        {
            var page = await OrderedBy(samples, member).SeekAsync(cursor, size: 5);
            Expect.Equal("2", page.Records.Select(sample => sample.Id.Value).Joined(), $"The cursor of {member}");
        }
    }

    private static MapperContext Open(Site site, string provider) =>
        MapperContext.Create(options => site.Connect(options, provider).UseCursorKey("a secret of thirty-two characters"u8.ToArray()));

    private static QueryChain<Sample> OrderedBy(ISampleMapper samples, string member) =>
        samples.Query().IsNotNull(member).OrderByAsc(member);

    private static string CursorFile(Site site, string provider) => Path.Combine(site.Folder, $"cursors.{provider}");
}
