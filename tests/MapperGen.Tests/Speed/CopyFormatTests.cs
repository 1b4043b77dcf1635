namespace MapperGen.Tests.Speed;

public record Specimen(
    long Id,
    bool Flag,
    short Small,
    int Medium,
    float Rough,
    double Fine,
    decimal Exact,
    string Words,
    string Document,
    byte[] Content,
    Guid Tag,
    DateTime Wall,
    DateTime Instant,
    DateOnly Day
);

[Mapper]
public partial interface ISpecimens : IBaseMapper<Specimen, long>;

/// <summary>PostgreSQL itself compares what COPY has stored with what single inserts have.</summary>
public class CopyFormatTests
{
    private const string Schema = """
        create table specimen (id @id, flag boolean, small smallint, medium integer, rough real, fine double precision, exact numeric,
          words text, document jsonb, content bytea, tag uuid, wall timestamp, instant timestamptz, day date)
        """;

    private static readonly decimal[] Decimals =
    [
        0,
        0.000m,
        1,
        -1,
        10_000,
        0.0001m,
        0.00001m,
        100_000_000.10m,
        decimal.MaxValue,
        decimal.MinValue,
        1e-28m,
        7.9228162514264337593543950335m,
    ];
    private static readonly DateTime[] Times =
    [
        DateTime.MinValue,
        DateTime.MaxValue,
        new(2000, 1, 1),
        new DateTime(2000, 1, 1).AddTicks(-1),
        new(1, 1, 2),
    ];

    [Fact]
    public async Task Each_type_is_stored_as_a_bound_value_would_be()
    {
        await using var db = await TestDatabase.CreateAsync(Target.PostgreSql, Schema);
        var (specimens, random) = (ISpecimens.Create(db.Context), new Random(11));
        Specimen[] rows = [.. Enumerable.Range(0, 300).Select(n => Make(n, random))];

        await db.Context.TransactAsync(async token =>
        {
            foreach (var row in rows)
            {
                await specimens.InsertAsync(row, token);
            }
        });
        var expected = await db.Context.QueryAsync<string>($"select specimen::text from specimen order by id");
        await db.RunAsync("delete from specimen");
        await specimens.InsertBatchAsync(rows);

        Assert.Contains(db.Log, line => line.Contains("300 rows") && line.Contains("COPY"));
        Assert.Equal(expected, await db.Context.QueryAsync<string>($"select specimen::text from specimen order by id"));
    }

    private static Specimen Make(int n, Random random)
    {
        var time =
            n < Times.Length
                ? Times[n]
                : new DateTime(
                    random.NextInt64(TimeSpan.TicksPerDay * 2, DateTime.MaxValue.Ticks - (TimeSpan.TicksPerDay * 2)),
                    (DateTimeKind)(n % 3)
                );
        var exact =
            n < Decimals.Length
                ? Decimals[n]
                : new decimal(random.Next(), n % 2 * random.Next(), n % 3 * random.Next(), n % 5 == 0, (byte)(n % 29));
        var bytes = new byte[n == 7 ? 100_000 : 16 + n];
        random.NextBytes(bytes);
        return new(
            n + 1,
            n % 2 == 0,
            (short)random.Next(),
            random.Next(int.MinValue, int.MaxValue),
            n == 0 ? float.NaN : random.NextSingle() - 0.5f,
            n == 0 ? double.NegativeInfinity : random.NextDouble() * 1e200,
            exact,
            new string('中', n),
            $"{{\"é\": {n}}}",
            n == 0 ? [] : bytes,
            new Guid(bytes.AsSpan(0, 16)),
            time,
            time,
            DateOnly.FromDateTime(time)
        );
    }
}
