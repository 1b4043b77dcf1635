using System.Data.Common;
using System.Globalization;
using MapperGen.Providers;

namespace MapperGen;

/// <summary>Standard SQL, for a database that has no provider package. Pass it to <c>UseDatabase</c>.</summary>
/// <param name="placeholder">How the driver marks a value: <c>?</c> by position, or a prefix such as <c>:p</c> or <c>@p</c> for the value's number.</param>
/// <param name="openQuote">The character before a quoted identifier.</param>
/// <param name="closeQuote">The character after it.</param>
/// <param name="upperCaseNames">Whether the database reads unquoted names as upper case, as the standard says, or as lower case.</param>
/// <param name="keys">How an insert returns a generated key.</param>
public class StandardDialect(
    string placeholder = "?",
    char openQuote = '"',
    char closeQuote = '"',
    bool upperCaseNames = true,
    GeneratedKeys keys = GeneratedKeys.None
) : SqlDialect
{
    /// <summary>Oracle 12c or later.</summary>
    public static StandardDialect Oracle => field ??= new OracleDialect();

    /// <summary>Db2 11.1 or later.</summary>
    public static StandardDialect Db2 => field ??= new Db2Dialect();

    /// <inheritdoc/>
    public override string Name => "standard SQL";

    /// <inheritdoc/>
    public override (char Open, char Close) Quotes => (openQuote, closeQuote);

    /// <inheritdoc/>
    public override string Placeholder(int index) =>
        placeholder == "?" ? "?" : placeholder + (index + 1).ToString(CultureInfo.InvariantCulture);

    /// <inheritdoc/>
    public override string ParameterName(int index)
    {
        // Of ":p1" the name is "p1". A placeholder such as "?" or "$1" has none.
        var isNamed = placeholder is { Length: > 1 };
        return isNamed ? Placeholder(index)[1..] : "";
    }

    /// <inheritdoc/>
    public override string FoldCase(string identifier) => upperCaseNames ? identifier.ToUpperInvariant() : identifier.ToLowerInvariant();

    /// <inheritdoc/>
    public override string Insert(InsertParts parts) =>
        keys switch
        {
            GeneratedKeys.Returning when parts.ReturnsKey => $"{DefaultKeyInsert(parts)} RETURNING {parts.AutoKey}",
            GeneratedKeys.FinalTable when parts.ReturnsKey => $"SELECT {parts.AutoKey} FROM FINAL TABLE ({DefaultKeyInsert(parts)})",
            _ => base.Insert(parts),
        };

    /// <summary>A preset knows its driver too.</summary>
    internal virtual Database NewDatabase(DbDataSource source) => new AdoDatabase(this, source, ownsSource: false);

    // Not every database has DEFAULT VALUES.
    private protected static string DefaultKeyInsert(InsertParts parts) =>
        parts.Columns.Length == 0 ? $"INSERT INTO {parts.Table} ({parts.AutoKey}) VALUES (DEFAULT)" : PlainInsert(parts);
}

/// <summary>How an insert returns the key that the database generated.</summary>
public enum GeneratedKeys
{
    /// <summary>It cannot. Keys must be set before the insert.</summary>
    None,

    /// <summary><c>INSERT ... RETURNING id</c></summary>
    Returning,

    /// <summary><c>SELECT id FROM FINAL TABLE (INSERT ...)</c></summary>
    FinalTable,
}
