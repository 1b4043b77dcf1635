using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace MapperGen.Dashboard;

/// <summary>The page's routes. Every address in the page is relative, so it works behind any path base or proxy.</summary>
internal sealed class Endpoints(AccessCheck access, Reporter reporter, Recorder recorder, DashboardOptions options)
{
    private const string Index = "index.html";

    public IEndpointConventionBuilder Map(IEndpointRouteBuilder app, string path)
    {
        var group = app.MapGroup(path).WithMetadata(this).ExcludeFromDescription();
        foreach (var (name, base64) in PageFiles.All)
        {
            var content = Convert.FromBase64String(base64);
            group.MapGet(name == Index ? "/" : name, Guarded(context => SendAsync(context, name, content)));
        }

        group.MapGet("data", Guarded(SendDataAsync));
        if (options.AllowReset)
        {
            group.MapPost("reset", Guarded(Reset));
        }

        return options.AuthorizationPolicy is { } policy ? group.RequireAuthorization(policy) : group;
    }

    private static Task SendAsync(HttpContext context, string name, byte[] content)
    {
        // The page's relative addresses need the final slash.
        if (name == Index && (context.Request.PathBase + context.Request.Path).ToUriComponent() is [.., not '/'] path)
        {
            context.Response.Redirect($".{path[path.LastIndexOf('/')..]}/");
            return Task.CompletedTask;
        }

        var type = Path.GetExtension(name) switch
        {
            ".js" => "javascript",
            ".css" => "css",
            _ => "html",
        };
        context.Response.ContentType = $"text/{type}; charset=utf-8";
        return context.Response.Body.WriteAsync(content, context.RequestAborted).AsTask();
    }

    private async Task SendDataAsync(HttpContext context)
    {
        var report = await reporter.ReportAsync().ConfigureAwait(false);
        await context
            .Response.WriteAsJsonAsync(report, ReportJson.Default.Report, contentType: null, context.RequestAborted)
            .ConfigureAwait(false);
    }

    private Task Reset(HttpContext context)
    {
        if (!AccessCheck.IsFromThePage(context.Request))
        {
            context.Response.StatusCode = StatusCodes.Status403Forbidden;
            return context.Response.WriteAsync(
                "A reset must have the header X-MapperGen-Reset, and cannot come from another site.",
                context.RequestAborted
            );
        }

        reporter.Reset();
        recorder.Reset();
        context.Response.StatusCode = StatusCodes.Status204NoContent;
        return Task.CompletedTask;
    }

    private RequestDelegate Guarded(RequestDelegate serve) =>
        context =>
        {
            var headers = context.Response.Headers;
            headers.ContentSecurityPolicy =
                "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:; base-uri 'none'; frame-ancestors 'none'";
            headers.CacheControl = "no-store";
            headers.XContentTypeOptions = "nosniff";
            if (access.Admits(context.Request))
            {
                return serve(context);
            }

            context.Response.StatusCode = StatusCodes.Status401Unauthorized;
            headers.WWWAuthenticate = "Basic realm=\"MapperGen\", charset=\"UTF-8\"";
            return Task.CompletedTask;
        };
}
