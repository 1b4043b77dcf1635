using System.Net;

namespace MapperGen.ZooKeeper;

/// <summary>Takes JDBC URLs apart. <see cref="Uri"/> cannot, since they have several schemes and hosts.</summary>
internal static class UrlText
{
    /// <summary>The text on each side of the first separator. Without one, all of it is before.</summary>
    public static (string Before, string After) Cut(this string text, char separator)
    {
        var index = text.IndexOf(separator);
        return index < 0 ? (text, "") : (text[..index], text[(index + 1)..]);
    }

    /// <summary>As Java's URLDecoder, which also reads a plus as a space.</summary>
    public static string Decode(string text)
    {
        if (text.Split('%').Skip(1).Any(rest => rest.Length < 2 || !char.IsAsciiHexDigit(rest[0]) || !char.IsAsciiHexDigit(rest[1])))
        {
            throw new NodeException("Its url has a % without two hexadecimal digits. Write a percent sign as %25.");
        }

        return WebUtility.UrlDecode(text);
    }

    public static List<Property> Query(string query, Func<string, string> decode)
    {
        var parameters = new List<Property>();

        // A URL that was copied from XML still has its entities.
        foreach (var pair in query.Replace("&amp;", "&").Split('&', StringSplitOptions.RemoveEmptyEntries))
        {
            var (name, value) = pair.Cut('=');

            // A password before the host that has a question mark ends here, and its start would pass for a port.
            if (name.Contains('@'))
            {
                throw new NodeException(
                    "A parameter's name in its url has an @. Put credentials under username and password, or percent-encode them."
                );
            }

            parameters.Add(new(name, decode(value)));
        }

        return parameters;
    }

    public static List<HostAndPort> Hosts(string text, int defaultPort)
    {
        if (text == "")
        {
            return [new("localhost", defaultPort)];
        }

        return [.. text.Split(',').Select(host => HostAndPort.Parse(host, defaultPort) ?? throw BadHost())];
    }

    public static string Database(string text, Func<string, string> decode)
    {
        // Such a name is the tail of a password, or parameters behind the wrong separator. A driver's errors would quote it.
        if (text.AsSpan().ContainsAny("@/;&="))
        {
            throw new NodeException(
                "The database name in its url has one of @ / ; & =. Start the parameters with ?, and percent-encode such characters."
            );
        }

        var name = decode(text);
        ValueGuard.Check(name, "url");
        return name;
    }

    public static NodeException BadHost() =>
        new(
            "Its url has a malformed host or port. Write //host, //host:port or //[IPv6 address]:port, and put credentials under username and password."
        );
}
