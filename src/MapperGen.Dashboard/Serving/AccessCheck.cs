using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace MapperGen.Dashboard;

/// <summary>Decides who gets in. A policy is ASP.NET Core's to enforce.</summary>
internal sealed class AccessCheck(byte[]? credentialsHash)
{
    private const string Scheme = "Basic ";

    public static AccessCheck For(DashboardOptions options, WebApplication app)
    {
        var hasCredentials = options.User is not null || options.Password is not null;
        if (!hasCredentials && options.AuthorizationPolicy is null && !app.Environment.IsDevelopment())
        {
            throw Refusal("would be open to anyone. Set AuthorizationPolicy, or User and Password");
        }

        if (hasCredentials && (string.IsNullOrWhiteSpace(options.User) || string.IsNullOrWhiteSpace(options.Password)))
        {
            throw Refusal("has a blank User or Password. Set both");
        }

        if (options.AuthorizationPolicy is { } policy && !HasPolicy(app, policy))
        {
            throw Refusal($"names the policy '{policy}', which does not exist. Add it with AddAuthorization");
        }

        return new(hasCredentials ? SHA256.HashData(Encoding.UTF8.GetBytes($"{options.User}:{options.Password}")) : null);

        static InvalidOperationException Refusal(string fault) => new($"The monitoring page {fault}.");
    }

    /// <summary>A form cannot send the header. A script on another site can, if the application's CORS policy lets it, and then the browser gives it away.</summary>
    public static bool IsFromThePage(HttpRequest request)
    {
        if (!request.Headers.ContainsKey("X-MapperGen-Reset"))
        {
            return false;
        }

        if (request.Headers["Sec-Fetch-Site"] is [var site])
        {
            return site == "same-origin";
        }

        // A browser names the origin of a request from another site.
        if (request.Headers.Origin is not [var origin])
        {
            return true;
        }

        return Uri.TryCreate(origin, UriKind.Absolute, out var from)
            && from.Authority.Equals(request.Host.Value, StringComparison.OrdinalIgnoreCase);
    }

    public bool Admits(HttpRequest request)
    {
        if (credentialsHash is null)
        {
            return true;
        }

        var header = request.Headers.Authorization.ToString();
        var given = new byte[1024];
        return header.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase)
            && Convert.TryFromBase64Chars(header.AsSpan(Scheme.Length), given, out var length)
            && CryptographicOperations.FixedTimeEquals(SHA256.HashData(given.AsSpan(0, length)), credentialsHash);
    }

    private static bool HasPolicy(WebApplication app, string name)
    {
        var policies = app.Services.GetService<IAuthorizationPolicyProvider>();
        return policies?.GetPolicyAsync(name).GetAwaiter().GetResult() is not null;
    }
}
