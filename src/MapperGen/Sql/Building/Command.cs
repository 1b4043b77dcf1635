using MapperGen.Infrastructure;

namespace MapperGen.Sql;

/// <summary>A statement that is ready to send: a shape, which many calls share, and this call's values.</summary>
internal readonly record struct Command(CommandShape Shape, SqlValue[] Values)
{
    public bool IsBlank => string.IsNullOrWhiteSpace(Shape.Text);

    /// <summary>Seconds; null leaves it to the driver, and zero means no limit.</summary>
    public int? Timeout { get; init; }

    /// <summary>Whether the result is read into a <see cref="float"/>, which MySQL's text protocol cuts to six digits.</summary>
    public bool ReadsSingles { get; init; }

    /// <summary>Whether the result is read into a <see cref="double"/> or a <see cref="decimal"/>, whose column is seldom such a float.</summary>
    public bool ReadsFractions { get; init; }

    /// <summary>Whether user code runs between rows, and so may write while the read is open.</summary>
    public bool IsStream { get; init; }

    /// <summary>Whether MapperGen itself has put its statements together, from texts that hold no SQL of the user's.</summary>
    public bool IsOwnScript { get; init; }

    /// <summary>Whether it is many writes, of which only the sum of the counts is wanted.</summary>
    public bool IsSummed { get; init; }

    /// <summary>Whether it is an insert whose one row of result is the key that the driver is told.</summary>
    public bool ReadsInsertId { get; init; }

    /// <summary>Whether it is one-row inserts, each of which is followed by a result that holds its generated key.</summary>
    public bool ReturnsKeys { get; init; }

    /// <summary>Whether it is a write that must be undone if its result is refused, also outside the caller's transaction.</summary>
    public bool IsProvisional { get; init; }

    /// <summary>Whether each column that a value is compared with is in the result, so that a change of its type shows there.</summary>
    public bool SelectsComparedColumns { get; init; }

    /// <summary>Whether its reader is asked about the columns' types, which a cache does not keep.</summary>
    public bool NeedsColumnTypes { get; init; }

    /// <summary>How its session has decided to send it; null to send the shape's text as it is.</summary>
    public Spelling? Spelling { get; init; }

    /// <summary>A text without values that will not come again, and so stays out of the dialect's cache.</summary>
    public static Command Once(string sql, SqlDialect dialect) => new(new CommandShape(sql, dialect), []);
}

/// <summary>The text that a driver gets, and whether it runs as a prepared statement.</summary>
internal readonly record struct Spelling(string Text, bool IsPrepared = false);
