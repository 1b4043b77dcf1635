namespace MapperGen;

/// <summary>Who may see the monitoring page, and what it records. Outside Development it needs a policy, or a user and a password.</summary>
public sealed class DashboardOptions
{
    /// <summary>The name of an ASP.NET Core authorization policy that a visitor must meet.</summary>
    public string? AuthorizationPolicy { get; set; }

    /// <summary>The user name for HTTP Basic authentication, which is safe only over HTTPS.</summary>
    public string? User { get; set; }

    /// <summary>Its password.</summary>
    public string? Password { get; set; }

    /// <summary>False to take away the button, and the route, that set the statistics back to zero.</summary>
    public bool AllowReset { get; set; } = true;

    /// <summary>A statement that takes at least this long is listed as slow.</summary>
    public TimeSpan SlowThreshold { get; set; } = TimeSpan.FromMilliseconds(500);

    /// <summary>A route is flagged if one request runs the same statement this often.</summary>
    public int RepeatThreshold { get; set; } = 5;

    /// <summary>Route patterns that are not listed, such as <c>/health</c> or <c>/internal/*</c>. Their statements still count.</summary>
    public IList<string> ExcludedRoutes { get; } = [];
}
