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
            if (
                context.GetEndpoint() is RouteEndpoint { RoutePattern.RawText: { } text } endpoint
                && endpoint.Metadata.GetMetadata<Endpoints>() is null
                && Rooted(text) is var pattern
                && !Array.Exists(_excluded, excluded => FileSystemName.MatchesSimpleExpression(excluded, pattern))
            )
            {
                var method = endpoint.Metadata.GetMetadata<IHttpMethodMetadata>() is { HttpMethods.Count: > 0 }
                    ? HttpMethods.GetCanonicalizedValue(context.Request.Method)
                    : "*";
                recorder.Statistics.RouteOf($"{method} {pattern}")?.Add(trace, Stopwatch.GetElapsedTime(started));
            }
        }
    }

    private static string Rooted(string pattern) => "/" + pattern.Trim('/');
}
