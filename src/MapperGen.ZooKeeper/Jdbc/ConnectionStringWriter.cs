using System.Data.Common;
using System.Globalization;

namespace MapperGen.ZooKeeper;

/// <summary>Builds a connection string, quoting each value as the drivers expect. A null or empty value leaves the driver's default.</summary>
internal sealed class ConnectionStringWriter
{
    private readonly DbConnectionStringBuilder _pairs = [];

    public void Set(string keyword, string? value)
    {
        if (!string.IsNullOrEmpty(value))
        {
            _pairs[keyword] = value;
        }
    }

    public void Set(string keyword, int? value) => Set(keyword, value?.ToString(CultureInfo.InvariantCulture));

    public void Set(string keyword, bool? value) => Set(keyword, value?.ToString());

    public override string ToString() => _pairs.ConnectionString;
}
