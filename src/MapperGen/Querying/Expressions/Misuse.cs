namespace MapperGen.Querying;

/// <summary>
/// The errors for C# that asks a column for a value, which it has only in the database. The analyzers find the same at build time.
/// </summary>
internal static class Misuse
{
    public static InvalidOperationException AsBool() =>
        new(
            "A condition was used as a C# bool, as in an if or before '?', but it has a value only in the database. "
                + "Write Column.When(condition, value).Else(value), or join conditions with && and ||."
        );

    public static InvalidOperationException AsText() =>
        new(
            "A column was turned into C# text, but it has a value only in the database. "
                + "Join text columns with +, and convert any other in SQL of your own, with Apply or SelectSql."
        );

    public static InvalidOperationException InEquals() =>
        new("Equals compared a column with a value, but the column has a value only in the database. Write == for a condition.");
}
