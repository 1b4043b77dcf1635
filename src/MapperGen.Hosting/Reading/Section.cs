using System.Globalization;
using Microsoft.Extensions.Configuration;

namespace MapperGen.Hosting;

/// <summary>A key of the configuration is wrong. The message never quotes a value, which may be a secret in the wrong place.</summary>
internal sealed class SettingException(string message) : Exception(message)
{
    public SettingException(IConfigurationSection section, string fault)
        : this($"{section.Path} {fault}.") { }
}

/// <summary>Reads values strictly. A blank value counts as a missing one.</summary>
internal static class Section
{
    public static string? Text(this IConfigurationSection section) =>
        section.GetChildren().Any() ? throw new SettingException(section, "has keys below it. Give it a single value") : section.OwnText();

    public static string? OwnText(this IConfigurationSection section) =>
        string.IsNullOrWhiteSpace(section.Value) ? null : section.Value.Trim();

    /// <summary>A mistyped key would otherwise be ignored in silence.</summary>
    public static void RequireOnly(this IConfigurationSection section, params string[] keys)
    {
        if (section.GetChildren().FirstOrDefault(child => !keys.Contains(child.Key, StringComparer.OrdinalIgnoreCase)) is { } unknown)
        {
            throw new SettingException(unknown, $"is no setting. Use one of: {string.Join(", ", keys)}");
        }
    }

    public static int? Count(this IConfigurationSection section)
    {
        if (section.Text() is not { } text)
        {
            return null;
        }

        if (int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var count) && count >= 1)
        {
            return count;
        }

        throw new SettingException(section, "must be a whole number, from 1 up");
    }

    public static bool? Flag(this IConfigurationSection section)
    {
        if (section.Text() is not { } text)
        {
            return null;
        }

        return bool.TryParse(text, out var flag) ? flag : throw new SettingException(section, "must be true or false");
    }

    // TimeSpan.Parse would take 30 for days, and 1:30 for an hour and a half.
    public static TimeSpan? Duration(this IConfigurationSection section)
    {
        if (section.Text() is not { } text)
        {
            return null;
        }

        if (
            decimal.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var seconds)
            && seconds <= int.MaxValue
        )
        {
            return TimeSpan.FromSeconds((double)seconds);
        }

        string[] formats = [@"h\:mm\:ss", @"h\:mm\:ss\.FFFFFFF", @"d\.hh\:mm\:ss"];
        if (TimeSpan.TryParseExact(text, formats, CultureInfo.InvariantCulture, out var span))
        {
            return span;
        }

        throw new SettingException(section, "must be seconds, as in 30, or a time, as in 00:00:30");
    }

    public static bool IsNone(this IConfigurationSection section) => "none".Equals(section.Text(), StringComparison.OrdinalIgnoreCase);
}
