using System.Globalization;
using System.Net;
using System.Net.Sockets;

namespace MapperGen.ZooKeeper;

/// <summary>A server's address, as both ZooKeeper and JDBC write it: <c>name</c>, <c>name:port</c> or <c>[::1]:port</c>.</summary>
internal sealed record HostAndPort(string Host, int Port)
{
    /// <summary>Null if the text is no address.</summary>
    public static HostAndPort? Parse(string text, int defaultPort)
    {
        var host = text.Trim();
        int? port = defaultPort;
        var colon = host.LastIndexOf(':');
        if (colon > host.LastIndexOf(']'))
        {
            port = ParsePort(host[(colon + 1)..]);
            host = host[..colon];
        }

        if (port is null)
        {
            return null;
        }

        if (host is ['[', .. var address, ']'])
        {
            return IsIPv6(address) ? new(address, port.Value) : null;
        }

        return IsName(host) ? new(host, port.Value) : null;
    }

    public static int? ParsePort(string text) =>
        ushort.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var port) && port > 0 ? port : null;

    public static bool IsIPv6(string text) =>
        IPAddress.TryParse(text, out var address) && address.AddressFamily == AddressFamily.InterNetworkV6;

    public static bool IsName(string text) =>
        text.Length is > 0 and < 255 && text.All(c => char.IsLetterOrDigit(c) || c is '.' or '-' or '_');

    public override string ToString() => Host.Contains(':') ? $"[{Host}]:{Port}" : $"{Host}:{Port}";
}
