namespace MapperGen;

/// <summary>A checked identifier, <c>name</c> or <c>alias.name</c>, that may be chosen at run time.</summary>
public sealed class SqlName
{
    private const int MaxLength = 128;

    /// <summary>Checks that each part is letters, digits and underscores, and does not start with a digit.</summary>
    /// <exception cref="ArgumentException">The text is anything else.</exception>
    public SqlName(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        var dot = name.IndexOf('.');
        Qualifier = dot < 0 ? null : name[..dot];
        Name = name[(dot + 1)..];
        if (!IsPlain(Name) || (Qualifier is not null && !IsPlain(Qualifier)))
        {
            throw new ArgumentException(
                $"{Show(name)} is not a plain name. Use letters, digits and underscores, as name or alias.name; SQL text belongs in an interpolated string.",
                nameof(name)
            );
        }
    }

    internal string? Qualifier { get; }

    internal string Name { get; }

    /// <summary>The name as it was given.</summary>
    public override string ToString() => Qualifier is null ? Name : $"{Qualifier}.{Name}";

    /// <summary>Checks a name that takes no qualifier.</summary>
    internal static string RequireSimple(string name) =>
        new SqlName(name) is { Qualifier: null }
            ? name
            : throw new ArgumentException($"{Show(name)} cannot have a qualifier here. Give the name alone.", nameof(name));

    /// <summary>Quotes text from a request for an error message: short, and on one line.</summary>
    internal static string Show(string text) => $"'{(text.Length > 60 ? text[..60] + "..." : text).ReplaceLineEndings(" ")}'";

    private static bool IsPlain(string part)
    {
        foreach (var c in part)
        {
            if (!char.IsLetterOrDigit(c) && c != '_')
            {
                return false;
            }
        }

        return part.Length is > 0 and <= MaxLength && !char.IsDigit(part[0]);
    }
}
