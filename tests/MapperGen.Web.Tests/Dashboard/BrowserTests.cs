using System.Collections.Concurrent;
using PuppeteerSharp;
using Target = MapperGen.Tests.Target;

namespace MapperGen.Web.Tests.Dashboard;

/// <summary>The page in headless Chromium. MAPPERGEN_SCREENSHOTS names a folder for pictures of it.</summary>
public sealed class BrowserTests
{
    private const string Markup = "<img src=x onerror=document.title='run'>";

    [Fact]
    public async Task The_page_shows_sorts_searches_and_resets_and_keeps_text_as_text()
    {
        var chromium = Prerequisite.Variable("MAPPERGEN_CHROMIUM");
        await using var site = await Site.StartAsync(
            page => (page.User, page.Password) = ("admin", "secret"),
            "Production",
            Target.PostgreSql
        );
        await site.VisitAsync("items/1", "basket", "internal/count");
        await Assert.ThrowsAsync<DatabaseException>(() => site.Context.ExecuteAsync(RawSql.Trust($"select \"{Markup}\" from item")));

        // No name resolves, so the browser can reach only this site.
        await using var browser = await Puppeteer.LaunchAsync(
            new()
            {
                ExecutablePath = chromium,
                Timeout = 120_000,
                Args = ["--no-sandbox", "--no-proxy-server", "--host-resolver-rules=\"MAP * ~NOTFOUND, EXCLUDE 127.0.0.1\""],
            }
        );
        var (page, faults) = (await browser.NewPageAsync(), new ConcurrentQueue<string>());
        page.PageError += (_, error) => faults.Enqueue(error.Message);
        page.Console += (_, line) => faults.Enqueue(line.Message.Text);
        page.Request += (_, sent) =>
            (sent.Request.Url.StartsWith($"{site.Client.BaseAddress}mappergen", StringComparison.Ordinal) ? null : faults)?.Enqueue(
                sent.Request.Url
            );
        page.Dialog += (_, question) => _ = question.Dialog.Accept();
        await page.AuthenticateAsync(new() { Username = "admin", Password = "secret" });
        await page.GoToAsync($"{site.Client.BaseAddress}mappergen");
        await ShowsAsync("#routes", "GET /basketN+1");

        await ClickAsync("#statements-by-calls");
        Assert.Equal("7", await TextAsync("#statements tbody td:nth-child(2)"));
        await site.VisitAsync("items/2");
        await ShowsAsync("#statements tbody td:nth-child(2)", "8");
        await page.TypeAsync("#search", "ONERROR item");
        await ClickAsync("#statements tbody button");
        await ShowsAsync("#detail pre.bad", Markup);
        Assert.Equal(("MapperGen", 0), (await page.GetTitleAsync(), await page.EvaluateExpressionAsync<int>("document.images.length")));
        await PictureAsync("detail");
        await ClickAsync("#detail button");
        await page.ReloadAsync();
        await ShowsAsync("#sources", "up");

        var backgrounds = new HashSet<string>();
        foreach (var (scheme, width) in new[] { ("light", 1280), ("dark", 360) })
        {
            await page.EmulateMediaFeaturesAsync([new() { MediaFeature = MediaFeature.PrefersColorScheme, Value = scheme }]);
            await page.SetViewportAsync(new() { Width = width, Height = 900 });
            Assert.True(await page.EvaluateExpressionAsync<bool>("document.documentElement.scrollWidth <= innerWidth"));
            Assert.True(backgrounds.Add(await page.EvaluateExpressionAsync<string>("getComputedStyle(document.body).backgroundColor")));
            await PictureAsync(scheme);
        }

        await ClickAsync("#reset");
        await ShowsAsync("#statements", "No statement has run yet");
        Assert.Empty(faults);

        Task<string> TextAsync(string selector) =>
            page.EvaluateFunctionAsync<string>("selector => document.querySelector(selector)?.textContent ?? ''", selector);

        Task ShowsAsync(string selector, string text) =>
            Eventually.TrueAsync(async () => (await TextAsync(selector)).Contains(text), $"{selector} shows {text}");

        // In one step, since the page draws its tables anew every two seconds.
        Task ClickAsync(string selector) => page.EvaluateFunctionAsync("selector => document.querySelector(selector).click()", selector);

        Task PictureAsync(string name) =>
            Environment.GetEnvironmentVariable("MAPPERGEN_SCREENSHOTS") is { } folder
                ? page.ScreenshotAsync(Path.Combine(folder, name + ".png"), new() { FullPage = true })
                : Task.CompletedTask;
    }
}
