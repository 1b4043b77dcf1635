using System.Text.Json.Serialization;

namespace MapperGen;

/// <summary>One page of rows, and where it lies among them all.</summary>
public sealed class Page<T>
{
    /// <summary>Creates a page.</summary>
    public Page(List<T> records, long total, int size, long current)
    {
        ArgumentNullException.ThrowIfNull(records);
        Records = records;
        Total = total;
        Size = PageRequest.RequireSize(size);
        Current = current;
        HasNext = current < Pages;
    }

    /// <summary>The page's rows.</summary>
    public List<T> Records { get; }

    /// <summary>The number of rows on all pages; -1 if they were not counted.</summary>
    public long Total { get; }

    /// <summary>The rows on a full page, after the context's maximum was applied.</summary>
    public int Size { get; }

    /// <summary>The page's number, from 1.</summary>
    public long Current { get; }

    /// <summary>The number of pages; -1 if the rows were not counted.</summary>
    public long Pages =>
        Total switch
        {
            < 0 => -1,
            0 => 0,
            _ => ((Total - 1) / Size) + 1,
        };

    /// <summary>Whether a page follows. It is known even without a count.</summary>
    [JsonIgnore]
    public bool HasNext { get; internal init; }

    /// <summary>Whether a page comes before.</summary>
    [JsonIgnore]
    public bool HasPrevious => Current > 1;

    /// <summary>The same page with each row converted.</summary>
    public Page<TResult> Map<TResult>(Func<T, TResult> convert) =>
        new([.. Records.Select(convert)], Total, Size, Current) { HasNext = HasNext };
}
