using System.Data.Common;

namespace MapperGen.Providers;

/// <summary>Keywords of a connection string that are MapperGen's own, and that the driver would refuse.</summary>
internal static class OwnSettings
{
    /// <summary>Takes a keyword out of the string. Its spaces and its letter case do not matter.</summary>
    /// <returns>Its value; null if it is not there.</returns>
    public static string? Take(ref string connectionString, string keyword)
    {
        var settings = new DbConnectionStringBuilder { ConnectionString = connectionString };
        var key = settings
            .Keys.Cast<string>()
            .FirstOrDefault(key => key.Replace(" ", "").Equals(keyword, StringComparison.OrdinalIgnoreCase));
        if (key is null)
        {
            return null;
        }

        var value = (string)settings[key];
        settings.Remove(key);
        connectionString = settings.ConnectionString;
        return value;
    }
}
