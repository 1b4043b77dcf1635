using System.Globalization;

namespace MapperGen.ZooKeeper;

/// <summary>A JDBC driver's parameters. A translation takes those that it knows, and the rest are ignored unless they guard the connection.</summary>
internal sealed class DriverParameters
{
    private static readonly string[] GuardingWords =
    [
        "truststore",
        "keystore",
        "ssl",
        "tls",
        "cert",
        "crypt",
        "authentication",
        "requireauth",
        "restrictedauth",
        "credentialtype",
        "accesstoken",
        "socketfactory",
        "localsocket",
    ];

    private readonly Dictionary<string, string> _values = [];

    /// <summary>Drivers differ on whether the URL overrides the keys beside it, or they override the URL.</summary>
    public DriverParameters(IEnumerable<Property> inUrl, JdbcSource source, bool urlWins)
    {
        var beside = BesideUrl(source);
        foreach (var (name, value, _) in urlWins ? beside.Concat(inUrl) : inUrl.Concat(beside))
        {
            var plain = KeyName.Plain(name);
            _values[plain == "username" ? "user" : plain] = value;
        }
    }

    /// <summary>Removes a parameter and returns it, or null. Of several names for it, the first that is present wins.</summary>
    public string? Take(params string[] names)
    {
        string? found = null;
        foreach (var name in names)
        {
            if (_values.Remove(KeyName.Plain(name), out var value) && found is null)
            {
                found = name == "password" ? value : value.Trim();
                ValueGuard.Check(found, name);
            }
        }

        return found;
    }

    /// <summary>A name without a value switches the flag on.</summary>
    public bool? TakeFlag(string name) =>
        Take(name)?.ToLowerInvariant() switch
        {
            null => null,
            "" or "true" or "yes" or "1" => true,
            "false" or "no" or "0" => false,
            _ => throw new NodeException($"Its {name} is neither true nor false. Write one of them."),
        };

    /// <summary>The .NET spelling of the parameter's value.</summary>
    public string? TakeChoice(string name, params (string Java, string DotNet)[] choices)
    {
        if (Take(name) is not { } value)
        {
            return null;
        }

        return Array.Find(choices, choice => KeyName.Plain(choice.Java) == KeyName.Plain(value)).DotNet
            ?? throw new NodeException(
                $"Its {name} has no .NET equivalent. Write one of {string.Join(", ", choices.Select(choice => choice.Java))}, or add a connection-string."
            );
    }

    /// <summary>Null also for -1, which asks for the default.</summary>
    public int? TakeNumber(string name)
    {
        var value = Take(name);
        if (value is null or "-1")
        {
            return null;
        }

        return int.TryParse(value, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            ? number
            : throw new NodeException($"Its {name} is not a whole number. Write one in plain digits, without a unit.");
    }

    /// <summary>Rounds up, since 0 seconds would mean no limit.</summary>
    public int? TakeMillisecondsAsSeconds(string name) =>
        TakeNumber(name) is { } milliseconds ? (int)Math.Ceiling(milliseconds / 1000.0) : null;

    public string? TakeFile(string name)
    {
        var path = Take(name);
        if (
            path is not null
            && (path.StartsWith("classpath:", StringComparison.OrdinalIgnoreCase) || path.StartsWith("-----", StringComparison.Ordinal))
        )
        {
            throw new NodeException(
                $"Its {name} is a class path resource or inline text, and the .NET driver needs a file. Give a file's path, or add a connection-string."
            );
        }

        return path;
    }

    /// <summary>Call last. Dropping a parameter of this kind could leave the connection less safe than the Java service's.</summary>
    public void RefuseUntranslatedGuards()
    {
        if (Array.Find(GuardingWords, word => _values.Keys.Any(name => name.Contains(word))) is { } found)
        {
            throw new NodeException(
                $"It has a parameter with '{found}' in its name that has no .NET equivalent, and ignoring it could weaken the connection. Remove it, or add a connection-string."
            );
        }
    }

    private static IEnumerable<Property> BesideUrl(JdbcSource source)
    {
        if (source.Username is not null)
        {
            yield return new("user", source.Username);
        }

        if (source.Password is not null)
        {
            yield return new("password", source.Password);
        }

        foreach (var parameter in source.Parameters)
        {
            if (parameter.Key != "connectionproperties")
            {
                yield return parameter;
                continue;
            }

            // Druid and DBCP keep several parameters in this one value.
            foreach (var (name, value) in parameter.Value.Split(';').Select(pair => pair.Cut('=')))
            {
                yield return new(name, value);
            }
        }
    }
}
