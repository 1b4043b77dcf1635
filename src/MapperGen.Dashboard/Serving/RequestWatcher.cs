using System.Diagnostics;
using System.IO.Enumeration;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace MapperGen.Dashboard;

/// <summary>Collects each request's statements, and books them under its route's pattern. An address would hold user data, and there is no end to those.</summary>
internal sealed class RequestWatcher(Recorder recorder, DashboardOptions options)
{
    private readonly string[] _excluded = [.. options.ExcludedRoutes.Select(Rooted)];

    public async Task InvokeAsync(HttpContext context, RequestDelegate next)
    {
        var trace = recorder.BeginRequest();
        var started = Stopwatch.GetTimestamp();
        try
        {
            await next(context).ConfigureAwait(false);
        }
        finally
        {
            if (RouteOf(context) is { } route)
            {
                recorder.Statistics.RouteOf(route)?.Add(trace, Stopwatch.GetElapsedTime(started));
            }
        }
    }

    /// <summary>The method and the pattern. Null for a request without a route, for the page's own, and for an excluded one.</summary>
    private string? RouteOf(HttpContext context)
    {
        if (context.GetEndpoint() is not RouteEndpoint { RoutePattern.RawText: { } text } endpoint)
        {
            return null;
        }

        var pattern = Rooted(text);
        var isOwn = endpoint.Metadata.GetMetadata<Endpoints>() is not null;
        if (isOwn || Array.Exists(_excluded, excluded => FileSystemName.MatchesSimpleExpression(excluded, pattern)))
        {
            return null;
        }

        // A route that takes any method could be sent endless ones.
        var namesMethods = endpoint.Metadata.GetMetadata<IHttpMethodMetadata>() is { HttpMethods.Count: > 0 };
        var method = namesMethods ? HttpMethods.GetCanonicalizedValue(context.Request.Method) : "*";
        return $"{method} {pattern}";
    }

    private static string Rooted(string pattern) => "/" + pattern.Trim('/');
}
