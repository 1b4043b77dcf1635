using MapperGen.Infrastructure;

namespace MapperGen;

/// <summary>A statement that is ready to send: a shape, which many calls share, and this call's values.</summary>
internal readonly record struct Command(CommandShape Shape, SqlValue[] Values)
{
    public bool IsBlank => string.IsNullOrWhiteSpace(Shape.Text);

    /// <summary>Seconds; null leaves it to the driver, and zero means no limit.</summary>
    public int? Timeout { get; init; }

    /// <summary>Whether the result is read into a <see cref="float"/>, which MySQL's text protocol cuts to six digits.</summary>
    public bool ReadsSingles { get; init; }

    /// <summary>Whether user code runs between rows, and so may write while the read is open.</summary>
    public bool IsStream { get; init; }

    /// <summary>Whether MapperGen itself has put its statements together, from texts that hold no SQL of the user's.</summary>
    public bool IsOwnScript { get; init; }

    /// <summary>Whether it is many writes, of which only the sum of the counts is wanted.</summary>
    public bool IsSummed { get; init; }

    /// <summary>Whether it is an insert whose one row of result is the key that the driver is told.</summary>
    public bool ReadsInsertId { get; init; }

    /// <summary>A text without values that will not come again, and so stays out of the dialect's cache.</summary>
    public static Command Once(string sql, SqlDialect dialect) => new(new CommandShape(sql, dialect), []);
}
