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
        var fault = options switch
        {
            { User: null, Password: null, AuthorizationPolicy: null } when !app.Environment.IsDevelopment() =>
                "would be open to anyone. Set AuthorizationPolicy, or User and Password",
            not { User: null, Password: null }
                when string.IsNullOrWhiteSpace(options.User) || string.IsNullOrWhiteSpace(options.Password) =>
                "has a blank User or Password. Set both",
            { AuthorizationPolicy: { } policy }
                when app.Services.GetService<IAuthorizationPolicyProvider>()?.GetPolicyAsync(policy).GetAwaiter().GetResult() is null =>
                $"names the policy '{policy}', which does not exist. Add it with AddAuthorization",
            _ => null,
        };
        return fault is null
            ? new(options.User is null ? null : SHA256.HashData(Encoding.UTF8.GetBytes($"{options.User}:{options.Password}")))
            : throw new InvalidOperationException($"The monitoring page {fault}.");
    }

    /// <summary>A form cannot send the header. A script on another site can, if the application's CORS policy lets it, and then the browser gives it away.</summary>
    public static bool IsFromThePage(HttpRequest request) =>
        request.Headers.ContainsKey("X-MapperGen-Reset")
        && (
            request.Headers["Sec-Fetch-Site"] is [var site]
                ? site == "same-origin"
                : request.Headers.Origin is not [var origin]
                    || (
                        Uri.TryCreate(origin, UriKind.Absolute, out var from)
                        && from.Authority.Equals(request.Host.Value, StringComparison.OrdinalIgnoreCase)
                    )
        );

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
}
