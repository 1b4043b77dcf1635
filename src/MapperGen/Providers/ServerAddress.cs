using System.Data.Common;
using System.Globalization;

namespace MapperGen.Providers;

/// <summary>What a connection string says about where its database is, and nothing else of it.</summary>
internal sealed record ServerAddress(string? Host, int? Port, string? Database)
{
    public static ServerAddress Parse(string connectionString)
    {
        var settings = new DbConnectionStringBuilder();
        try
        {
            settings.ConnectionString = connectionString;
        }
        catch (ArgumentException)
        {
            // A driver may have a syntax of its own.
        }

        return new(
            First("Host", "Server", "Data Source", "DataSource", "Address", "Addr"),
            int.TryParse(First("Port"), CultureInfo.InvariantCulture, out var port) ? port : null,
            First("Database", "Initial Catalog", "DB")
        );

        string? First(params string[] keys) =>
            keys.Select(key => settings.TryGetValue(key, out var value) ? value as string : null)
                .FirstOrDefault(value => value is not null);
    }
}
