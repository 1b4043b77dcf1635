using System.ComponentModel;
using System.Data.Common;

namespace MapperGen.Providers;

/// <summary>A network error that a driver has let through bare, as MySqlConnector does. In this form it is handled like the driver's own errors.</summary>
internal sealed class BrokenConnectionException(Exception cause) : DbException(cause.Message, cause)
{
    public static bool Fits(Exception error) => error is IOException or Win32Exception;
}
