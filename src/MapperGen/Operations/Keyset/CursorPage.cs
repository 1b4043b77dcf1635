namespace MapperGen;

/// <summary>One run of rows from keyset paging.</summary>
/// <param name="records">The rows.</param>
/// <param name="next">The cursor for the rows that follow; null if none do.</param>
public sealed class CursorPage<T>(List<T> records, string? next)
{
    /// <summary>The rows.</summary>
    public List<T> Records => records;

    /// <summary>The cursor for the rows that follow; null if none do. It is safe in a URL.</summary>
    public string? Next => next;

    /// <summary>The same page with each row converted.</summary>
    public CursorPage<TResult> Map<TResult>(Func<T, TResult> convert) => new([.. records.Select(convert)], next);
}
