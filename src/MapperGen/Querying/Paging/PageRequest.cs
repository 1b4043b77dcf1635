using System.Diagnostics.CodeAnalysis;

namespace MapperGen;

/// <summary>Which page to read. In ASP.NET Core, <c>[AsParameters]</c> binds it from <c>?current=2&amp;size=20&amp;orderBy=name,-age</c>.</summary>
public sealed record PageRequest
{
    /// <summary>Asks for a page.</summary>
    /// <param name="current">The page's number, from 1. Zero also means the first page.</param>
    /// <param name="size">The rows on a page. A size above the context's maximum is lowered to it.</param>
    /// <param name="orderBy">Members to sort by, separated by commas, each after a minus sign if descending.</param>
    /// <exception cref="ArgumentException">The number is negative, the size is below 1, or an order is not a plain name.</exception>
    public PageRequest(long current = 1, int size = 10, [AllowNull] string orderBy = null)
    {
        // The type is not "string?" because ASP.NET Core's generator would write typeof(string?), which does not compile.
        Current = current;
        Size = size;
        Orders = PageOrder.ParseList(orderBy);
    }

    /// <summary>The page's number, from 1.</summary>
    public long Current
    {
        get;
        init
        {
            if (value < 0)
            {
                throw new ArgumentOutOfRangeException(nameof(Current), value, "A page number cannot be negative. The first page is 1.");
            }

            field = Math.Max(value, 1);
        }
    }

    /// <summary>The rows on a page.</summary>
    public int Size
    {
        get;
        init => field = RequireSize(value);
    }

    /// <summary>Sort keys that come before the statement's own.</summary>
    public IReadOnlyList<PageOrder> Orders
    {
        get;
        init => field = [.. value];
    }

    /// <summary><see cref="Orders"/> in the form that the constructor takes; null if there are none.</summary>
    public string? OrderBy => Orders.Count == 0 ? null : string.Join(',', Orders);

    /// <summary>False to skip the count. The page's <see cref="Page{T}.Total"/> is then -1, and <see cref="Overflow"/> does not apply.</summary>
    public bool SearchCount { get; init; } = true;

    /// <summary>What to return when <see cref="Current"/> lies past the last page.</summary>
    public PageOverflow Overflow { get; init; }

    /// <summary>Whether both ask for the same rows in the same way.</summary>
    public bool Equals(PageRequest? other) =>
        other is not null
        && (Current, Size, OrderBy, SearchCount, Overflow) == (other.Current, other.Size, other.OrderBy, other.SearchCount, other.Overflow);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Current, Size, OrderBy);

    internal static int RequireSize(int size)
    {
        if (size < 1)
        {
            throw new ArgumentOutOfRangeException(nameof(size), size, "A page size must be at least 1. To read every row, ask for a list.");
        }

        return size;
    }
}

/// <summary>What to return for a page past the last one.</summary>
public enum PageOverflow
{
    /// <summary>No rows.</summary>
    Empty,

    /// <summary>The first page.</summary>
    FirstPage,

    /// <summary>The last page.</summary>
    LastPage,
}
