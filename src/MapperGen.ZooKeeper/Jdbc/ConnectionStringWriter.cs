using System.Data.Common;
using System.Globalization;
using System.Text;

namespace MapperGen.ZooKeeper;

/// <summary>Builds a connection string, quoting each value as the drivers expect. A null or empty value leaves the driver's default.</summary>
internal sealed class ConnectionStringWriter
{
    private readonly OrderedDictionary<string, string> _pairs = [];

    public void Set(string keyword, string? value)
    {
        if (!string.IsNullOrEmpty(value))
        {
            _pairs[keyword] = value;
        }
    }

    public void Set(string keyword, int? value) => Set(keyword, value?.ToString(CultureInfo.InvariantCulture));

    public void Set(string keyword, bool? value) => Set(keyword, value?.ToString());

    public override string ToString()
    {
        var text = new StringBuilder();
        foreach (var (keyword, value) in _pairs)
        {
            if (value.EndsWith('\n'))
            {
                // DbConnectionStringBuilder overlooks a final line feed and leaves it unquoted, so a driver would trim it.
                DbConnectionStringBuilder.AppendKeyValuePair(text, keyword, null);
                text.Append('"').Append(value.Replace("\"", "\"\"")).Append('"');
            }
            else
            {
                DbConnectionStringBuilder.AppendKeyValuePair(text, keyword, value);
            }
        }

        return text.ToString();
    }
}
