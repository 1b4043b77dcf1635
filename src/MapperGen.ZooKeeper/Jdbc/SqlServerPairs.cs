using System.Text;

namespace MapperGen.ZooKeeper;

/// <summary>Reads the <c>name=value;name={value}</c> part of a SQL Server URL. Inside braces a semicolon is text, and <c>}}</c> is one brace.</summary>
internal static class SqlServerPairs
{
    public static List<Property> Parse(string text)
    {
        var pairs = new List<Property>();
        var rest = text.AsSpan().TrimStart("; ");
        while (!rest.IsEmpty)
        {
            var equals = rest.IndexOfAny('=', ';');
            if (equals < 0 || rest[equals] != '=')
            {
                throw Malformed();
            }

            var name = rest[..equals].ToString();
            rest = rest[(equals + 1)..].TrimStart();
            var value = rest.StartsWith('{') ? TakeBraced(ref rest) : TakePlain(ref rest);
            pairs.Add(new(name, value));
            rest = rest.TrimStart("; ");
        }

        return pairs;
    }

    private static string TakePlain(ref ReadOnlySpan<char> rest)
    {
        var length = rest.Contains(';') ? rest.IndexOf(';') : rest.Length;
        var value = rest[..length].TrimEnd().ToString();
        rest = rest[length..];
        return value;
    }

    private static string TakeBraced(ref ReadOnlySpan<char> rest)
    {
        var value = new StringBuilder();
        for (rest = rest[1..]; !rest.IsEmpty; rest = rest[1..])
        {
            if (rest is ['}', '}', ..])
            {
                rest = rest[1..];
            }
            else if (rest[0] == '}')
            {
                rest = rest[1..].TrimStart();
                return rest is [] or [';', ..] ? value.ToString() : throw Malformed();
            }

            value.Append(rest[0]);
        }

        throw Malformed();
    }

    private static NodeException Malformed() =>
        new(
            "The parameters of its url are malformed. Write ;name=value, put a value that has a semicolon in {braces}, and double any } inside them."
        );
}
