using System.Buffers;
using MySqlConnector;

namespace MapperGen.MySql;

/// <summary>What a connection string says about how values travel.</summary>
internal sealed class MySqlSettings
{
    private static readonly SearchValues<char> ZoneCharacters = SearchValues.Create(
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789+-:/_"
    );

    public MySqlSettings(MySqlConnectionStringBuilder settings, string? timeZone = null)
    {
        var usualGuids = settings.OldGuids ? MySqlGuidFormat.LittleEndianBinary16 : MySqlGuidFormat.Char36;
        GuidFormat = settings.GuidFormat == MySqlGuidFormat.Default ? usualGuids : settings.GuidFormat;
        AllowsLocalData = settings.AllowLoadLocalInfile;
        AllowsVariables = settings.AllowUserVariables;
        ResetsConnections = settings.ConnectionReset;
        ReadsZeroDates = settings.AllowZeroDateTime || settings.ConvertZeroDateTime;
        MayPrepare = !settings.IgnorePrepare;
        TimeZone = timeZone is null ? null : Checked(timeZone);
    }

    public MySqlGuidFormat GuidFormat { get; }

    public bool AllowsLocalData { get; }

    public bool AllowsVariables { get; }

    public bool ResetsConnections { get; }

    /// <summary>Whether <c>0000-00-00</c> is read as the least date, which must then also stand for it.</summary>
    public bool ReadsZeroDates { get; }

    public bool MayPrepare { get; }

    /// <summary>The zone that each session gets; null to leave the server's.</summary>
    public string? TimeZone { get; }

    /// <summary>The settings of a data source of the user's, which may be a wrapper with a syntax of its own.</summary>
    public static MySqlSettings Of(string connectionString)
    {
        try
        {
            return new MySqlSettings(new MySqlConnectionStringBuilder(connectionString));
        }
        catch (ArgumentException)
        {
            return new MySqlSettings([]);
        }
    }

    // It stands in SQL. The name UTC would need the server's zone tables, which are often empty.
    private static string Checked(string zone)
    {
        if (zone.Length == 0 || zone.AsSpan().ContainsAnyExcept(ZoneCharacters))
        {
            throw new ArgumentException("Time Zone must be UTC, an offset such as +08:00, or a zone's name.");
        }

        return zone.Equals("UTC", StringComparison.OrdinalIgnoreCase) ? "+00:00" : zone;
    }
}
