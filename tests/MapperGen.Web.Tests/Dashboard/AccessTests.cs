using System.Net;
using Microsoft.Extensions.DependencyInjection;
using static System.Net.HttpStatusCode;

namespace MapperGen.Web.Tests.Dashboard;

public sealed class AccessTests
{
    private static readonly string[] Paths = ["mappergen/", "mappergen/data", "mappergen/page.js"];

    [Theory]
    [InlineData(null, null, null, "would be open to anyone")]
    [InlineData("admin", "", null, "blank User or Password")]
    [InlineData(null, null, "operators", "policy 'operators', which does not exist")]
    public async Task Outside_Development_it_refuses_to_start_without_a_guard(
        string? user,
        string? password,
        string? policy,
        string reason
    ) =>
        Assert.Contains(
            reason,
            (
                await Assert.ThrowsAsync<InvalidOperationException>(() =>
                    Site.StartAsync(page => (page.User, page.Password, page.AuthorizationPolicy) = (user, password, policy), "Production")
                )
            ).Message
        );

    [Fact]
    public async Task Credentials_guard_every_route()
    {
        await using var site = await Site.StartAsync(page => (page.User, page.Password) = ("admin", "pä:ss"), "Production");

        Assert.Equal([Unauthorized], await StatusesAsync(site));
        Assert.Equal([Unauthorized], await StatusesAsync(site, ("Authorization", "Basic " + Convert.ToBase64String("admin:wrong"u8))));
        Assert.Equal([Unauthorized], await StatusesAsync(site, ("Authorization", "Basic !")));
        Assert.Equal([OK, NoContent], await StatusesAsync(site, ("Authorization", "Basic " + Convert.ToBase64String("admin:pä:ss"u8))));
    }

    [Fact]
    public async Task A_policy_guards_every_route()
    {
        await using var site = await Site.StartAsync(
            page => page.AuthorizationPolicy = "operators",
            "Production",
            services: services =>
            {
                services.AddAuthentication().AddBearerToken();
                services
                    .AddAuthorizationBuilder()
                    .AddPolicy("operators", policy =>
                        policy.RequireAssertion(context =>
                            ((Microsoft.AspNetCore.Http.HttpContext)context.Resource!).Request.Headers.ContainsKey("X-Operator")
                        )
                    );
            }
        );

        Assert.Equal([Unauthorized], await StatusesAsync(site));
        Assert.Equal([OK, NoContent], await StatusesAsync(site, ("X-Operator", "1")));
    }

    [Fact]
    public async Task Only_a_post_from_the_page_or_a_script_resets_and_only_if_that_is_allowed()
    {
        await using var site = await Site.StartAsync();
        await using var fixedSite = await Site.StartAsync(page => page.AllowReset = false);
        var mark = ("X-MapperGen-Reset", "1");
        await site.VisitAsync("items/1");

        Assert.Equal(
            [MethodNotAllowed, Forbidden, Forbidden, Forbidden, NotFound],
            [
                await SendAsync(site, HttpMethod.Get, "mappergen/reset", mark),
                await ResetAsync(site),
                await ResetAsync(site, mark, ("Sec-Fetch-Site", "cross-site")),
                await ResetAsync(site, mark, ("Origin", "https://other.example")),
                await ResetAsync(fixedSite, mark),
            ]
        );
        Assert.Single((await site.DataAsync())["statements"]!.AsArray());
        Assert.Equal(NoContent, await ResetAsync(site, mark));
        Assert.Empty((await site.DataAsync())["statements"]!.AsArray());
    }

    private static Task<HttpStatusCode> ResetAsync(Site site, params (string, string)[] headers) =>
        SendAsync(site, HttpMethod.Post, "mappergen/reset", headers);

    private static async Task<IEnumerable<HttpStatusCode>> StatusesAsync(Site site, params (string, string)[] headers) =>
        (
            await Task.WhenAll(
                Paths
                    .Select(path => SendAsync(site, HttpMethod.Get, path, headers))
                    .Append(ResetAsync(site, [.. headers, ("X-MapperGen-Reset", "1")]))
            )
        ).Distinct();

    private static async Task<HttpStatusCode> SendAsync(
        Site site,
        HttpMethod method,
        string path,
        params (string Name, string Value)[] headers
    )
    {
        using var request = new HttpRequestMessage(method, path);
        Array.ForEach(headers, header => request.Headers.TryAddWithoutValidation(header.Name, header.Value));
        using var response = await site.Client.SendAsync(request);
        return response.StatusCode;
    }
}
