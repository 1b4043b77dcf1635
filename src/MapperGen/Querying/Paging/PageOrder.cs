namespace MapperGen;

/// <summary>One sort key of a page. It may come from a request, so it can name only a member of the result type.</summary>
public sealed record PageOrder
{
    private PageOrder(string name, bool ascending)
    {
        Name = SqlName.RequireSimple(name);
        Ascending = ascending;
    }

    /// <summary>The member's name or its column's, in any letter case.</summary>
    public string Name { get; }

    /// <summary>Whether the least value comes first.</summary>
    public bool Ascending { get; }

    /// <summary>Sorts by a member, least first.</summary>
    /// <exception cref="ArgumentException">The name is not a plain name.</exception>
    public static PageOrder Asc(string name) => new(name, true);

    /// <summary>Sorts by a member, greatest first.</summary>
    /// <exception cref="ArgumentException">The name is not a plain name.</exception>
    public static PageOrder Desc(string name) => new(name, false);

    /// <summary>The name, after a minus sign if the order is descending.</summary>
    public override string ToString() => Ascending ? Name : "-" + Name;

    /// <summary>Reads <c>name,-age</c>, or <c>name asc, age desc</c>.</summary>
    internal static PageOrder[] ParseList(string? text)
    {
        var items = (text ?? "").Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return Array.ConvertAll(items, Parse);
    }

    private static PageOrder Parse(string item)
    {
        if (item[0] == '-')
        {
            return Desc(item[1..]);
        }

        if (item.EndsWith(" desc", StringComparison.OrdinalIgnoreCase))
        {
            return Desc(item[..^" desc".Length].TrimEnd());
        }

        if (item.EndsWith(" asc", StringComparison.OrdinalIgnoreCase))
        {
            return Asc(item[..^" asc".Length].TrimEnd());
        }

        return Asc(item);
    }
}
