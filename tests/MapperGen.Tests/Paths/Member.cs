namespace MapperGen.Tests.Paths;

/// <summary>A member of <see cref="Cell"/>, with awkward values and with column types that a schema of others might give it.</summary>
internal abstract class Member(string column, string sqlite, string postgres, string mySql)
{
    public static Member[] All { get; } =
    [
        new Member<bool>(
            "flag",
            (cell, value) => cell.Flag = value,
            [true, false],
            "integer|text|real",
            "boolean",
            "tinyint(1)|int|varchar(9)|bit(1)"
        ),
        new Member<int>(
            "whole",
            (cell, value) => cell.Whole = value,
            [0, 7, -3, 300, 70_000],
            "integer|text|varchar(20)|real|blob|numeric",
            "integer|smallint|bigint|numeric(12, 2)|real|text",
            "int|smallint|bigint unsigned|decimal(12, 2)|float|varchar(20)"
        ),
        new Member<long>(
            "wide",
            (cell, value) => cell.Wide = value,
            [1, -1, 5_000_000_000, long.MaxValue],
            "integer|text|numeric",
            "bigint|integer|numeric",
            "bigint|int|decimal(20)|varchar(30)"
        ),
        new Member<float>(
            "rough",
            (cell, value) => cell.Rough = value,
            [0.1f, 1.2345678f, 16_777_216f, -2.5f],
            "real|text|numeric",
            "real|double precision|numeric(20, 4)",
            "float|double|decimal(20, 4)"
        ),
        new Member<double>(
            "fine",
            (cell, value) => cell.Fine = value,
            [0.1, 2.5, -3.5, 1.2345678901234567, 1e10],
            "real|text|integer",
            "double precision|real|numeric|bigint",
            "double|float|decimal(20, 4)|bigint|double(16, 2)"
        ),
        new Member<decimal>(
            "amount",
            (cell, value) => cell.Amount = value,
            [0m, 0.1m, 2.5m, -19.995m, 12_345_678.9m],
            "text|numeric|real",
            "numeric|numeric(12, 2)|money|integer|real",
            "decimal(20, 4)|decimal(12, 2)|int|double|varchar(30)"
        ),
        new Member<string>(
            "words",
            (cell, value) => cell.Words = value,
            ["", "007", "1.50", "it's", @"a\b\\c\", "nul\0in", "tab\there\nand ^N", "trailing ", "NULL", "\U0001F600 ?"],
            "text|integer|numeric|blob",
            "text|varchar(5)|char(20)|integer",
            "text|varchar(5)|char(20)|int|varbinary(40)|varchar(20) character set latin1"
        ),
        new Member<byte[]>(
            "octets",
            (cell, value) => cell.Octets = value,
            [
                [],
                [1, 0, 2],
                [0x5C, 0x27, 0x5C],
                [0xFF, 0xFE],
            ],
            "blob|text",
            "bytea",
            "blob|varbinary(3)|binary(4)"
        ),
        new Member<Guid>(
            "token",
            (cell, value) => cell.Token = value,
            [Guid.Empty, new("5c002700-aaaa-bbbb-cccc-0000005c2700"), new("01234567-89ab-cdef-0123-456789abcdef")],
            "text|blob",
            "uuid|text",
            "char(36)|varchar(40)|binary(16)"
        ),
        new Member<DateTime>(
            "moment",
            (cell, value) => cell.Moment = value,
            [
                new(2024, 3, 10),
                new(2024, 3, 10, 2, 30, 0, DateTimeKind.Utc),
                new(2024, 7, 1, 23, 59, 59, 999, DateTimeKind.Local),
                new DateTime(1999, 12, 31, 23, 59, 59).AddTicks(9_999_999),
            ],
            "text|datetime",
            "timestamp|timestamptz|date|timestamp(0)|text",
            "datetime(6)|datetime|date|timestamp(6) null|varchar(40)"
        ),
        new Member<DateTimeOffset>(
            "instant",
            (cell, value) => cell.Instant = value,
            [new(2024, 3, 10, 2, 30, 0, TimeSpan.Zero), new(2024, 11, 3, 1, 30, 0, 500, TimeSpan.FromHours(9))],
            "text",
            "timestamptz|timestamp",
            "datetime(6)|datetime|timestamp(3) null"
        ),
        new Member<DateOnly>(
            "dated",
            (cell, value) => cell.Dated = value,
            [new(2024, 2, 29), new(1970, 1, 2), DateOnly.MaxValue],
            "text|date",
            "date|timestamp|timestamptz",
            "date|datetime|varchar(30)"
        ),
        new Member<TimeSpan>(
            "lasting",
            (cell, value) => cell.Lasting = value,
            [TimeSpan.Zero, TimeSpan.FromHours(30), TimeSpan.FromMilliseconds(-1500)],
            "text",
            "interval",
            "time(6)|time"
        ),
    ];

    public string Column => column;

    public abstract object[] Values { get; }

    /// <summary>The first is the usual one.</summary>
    public string[] TypesOn(Target target) =>
        target switch
        {
            Target.Sqlite => sqlite.Split('|'),
            Target.PostgreSql => postgres.Split('|'),
            _ => mySql.Split('|'),
        };

    public abstract void Set(Cell cell, object value);

    /// <summary>The value in a hole of SQL text.</summary>
    public abstract SqlText Hole(object value);
}

internal sealed class Member<T>(string column, Action<Cell, T> set, T[] values, string sqlite, string postgres, string mySql)
    : Member(column, sqlite, postgres, mySql)
    where T : notnull
{
    public override object[] Values { get; } = [.. values.Cast<object>()];

    public override void Set(Cell cell, object value) => set(cell, (T)value);

    public override SqlText Hole(object value) =>
        value switch
        {
            bool flag => $"{flag}",
            int number => $"{number}",
            long number => $"{number}",
            float number => $"{number}",
            double number => $"{number}",
            decimal number => $"{number}",
            string text => $"{text}",
            byte[] bytes => $"{bytes}",
            Guid guid => $"{guid}",
            DateTime time => $"{time}",
            DateTimeOffset time => $"{time}",
            DateOnly date => $"{date}",
            _ => (SqlText)$"{(TimeSpan)value}",
        };
}
