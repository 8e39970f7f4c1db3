using System.Net;
using System.Text.RegularExpressions;
using Wakeline.Cli;

namespace Wakeline.EndToEnd.Tests.WebConsole;

public partial class ServingTests(Services services) : OnSharedServer(services)
{
    private static readonly HttpClient Http = new(new SocketsHttpHandler { UseProxy = false });

    [Theory]
    [InlineData("/")]
    [InlineData("/console")]
    [InlineData("/console/workflows/a.b%2Fc?tab=x")]
    public async Task The_page_needs_no_key_and_has_a_strict_policy(string path)
    {
        using var page = await GetAsync(path);
        var policy = page.Headers.GetValues("Content-Security-Policy").Single();
        Assert.StartsWith("/console", page.RequestMessage!.RequestUri!.AbsolutePath);
        Assert.Equal("text/html", page.Content.Headers.ContentType?.MediaType);
        Assert.StartsWith("default-src 'none'; script-src 'self';", policy);
        Assert.DoesNotContain("unsafe", policy);
    }

    [Fact]
    public async Task A_script_is_compressed_only_for_who_asks_and_is_cached()
    {
        using var page = await GetAsync("/console");
        var path = Script().Match(await page.Content.ReadAsStringAsync(TestContext.Current.CancellationToken)).Value;
        using var plain = await GetAsync(path);
        using var packed = await GetAsync(path, "br, gzip");
        Assert.Empty(plain.Content.Headers.ContentEncoding);
        Assert.Equal(["gzip"], packed.Content.Headers.ContentEncoding);
        Assert.True(packed.Content.Headers.ContentLength < plain.Content.Headers.ContentLength);
        Assert.Equal(TimeSpan.FromDays(365), plain.Headers.CacheControl?.MaxAge);
    }

    [Theory]
    [InlineData("gone-1234.js")]
    [InlineData("..%2F..%2Fhost.json")]
    [InlineData("..%5C..%5Chost.json")]
    public async Task What_is_no_asset_is_not_found(string name)
    {
        using var reply = await GetAsync($"/console/assets/{name}");
        Assert.Equal(HttpStatusCode.NotFound, reply.StatusCode);
    }

    [Fact]
    public async Task The_consoles_own_unit_tests_pass()
    {
        var folder = Services.InRepository("src", "Wakeline.Web");
        var vitest = Path.Combine(folder, "node_modules", "vitest", "vitest.mjs");
        var start = Programs.Piped(["node", vitest, "run", "--no-color"], folder);
        start.Environment["WAKELINE_TEST_URL"] = Server.Url.AbsoluteUri;
        start.Environment["WAKELINE_TEST_KEY"] = TestServer.Key;
        var cancel = TestContext.Current.CancellationToken;
        var failure = await Record.ExceptionAsync(() => Programs.RunAsync(start, cancel: cancel));
        Assert.True(failure is null, failure?.Message);
    }

    private async Task<HttpResponseMessage> GetAsync(string path, string encodings = "identity")
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, new Uri(Server.Url, path));
        request.Headers.AcceptEncoding.ParseAdd(encodings);
        return await Http.SendAsync(request);
    }

    [GeneratedRegex(@"/console/assets/[\w-]+\.js")]
    private static partial Regex Script();
}
