namespace MapperGen.Sql.Syntax;

/// <summary>Compares names as result columns are matched to members: ignoring case and underscores.</summary>
internal sealed class NameComparer : IEqualityComparer<string>
{
    public static readonly NameComparer Instance = new();

    public bool Equals(string? x, string? y)
    {
        if (x is null || y is null)
        {
            return x == y;
        }

        for (int left = Skip(x, 0), right = Skip(y, 0); ; left = Skip(x, left + 1), right = Skip(y, right + 1))
        {
            if (left == x.Length || right == y.Length)
            {
                return left == x.Length && right == y.Length;
            }

            if (char.ToUpperInvariant(x[left]) != char.ToUpperInvariant(y[right]))
            {
                return false;
            }
        }
    }

    public int GetHashCode(string obj)
    {
        var hash = 0;
        foreach (var c in obj)
        {
            hash = c == '_' ? hash : unchecked((hash * 31) + char.ToUpperInvariant(c));
        }

        return hash;
    }

    private static int Skip(string name, int at)
    {
        while (at < name.Length && name[at] == '_')
        {
            at++;
        }

        return at;
    }
}
