using Microsoft.Playwright;
using Wakeline.Cli;

[assembly: AssemblyFixture(typeof(Wakeline.EndToEnd.Tests.WebConsole.Chromium))]

namespace Wakeline.EndToEnd.Tests.WebConsole;

/// <summary>The one browser of the whole run, started when a test first needs it.</summary>
public sealed class Chromium : IAsyncDisposable
{
    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome", "microsoft-edge"];

    private readonly Lazy<Task<(IPlaywright Driver, IBrowser Browser)>> _started = new(StartAsync);

    private static string? Executable { get; } = Environment.GetEnvironmentVariable("WAKELINE_TEST_CHROMIUM")
        ?? Names.Select(Programs.Find).FirstOrDefault(program => program is not null);

    /// <summary>Skips the test if there is no browser, unless one is required.</summary>
    public static void Require()
    {
        const string Missing = "No Chromium is on the PATH. Install it, or set WAKELINE_TEST_CHROMIUM to its program.";
        var isRequired = Environment.GetEnvironmentVariable("WAKELINE_TEST_BROWSER") == "required";
        Assert.False(Executable is null && isRequired, Missing);
        Assert.SkipWhen(Executable is null, Missing);
    }

    public async Task<IBrowserContext> NewContextAsync(BrowserNewContextOptions options)
    {
        Require();
        return await (await _started.Value).Browser.NewContextAsync(options);
    }

    public async ValueTask DisposeAsync()
    {
        if (_started.IsValueCreated)
        {
            var (driver, browser) = await _started.Value;
            await browser.DisposeAsync();
            driver.Dispose();
        }
    }

    private static async Task<(IPlaywright, IBrowser)> StartAsync()
    {
        var driver = await Playwright.CreateAsync();
        Assertions.SetDefaultExpectTimeout((float)Patience.TotalMilliseconds / 2);

        // No name resolves, so neither the browser nor a page can reach beyond loopback.
        const string OnlyLoopback = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1";
        string[] arguments = [OnlyLoopback, "--disable-gpu", "--disable-quic"];
        return (driver, await driver.Chromium.LaunchAsync(new() { ExecutablePath = Executable, Args = arguments }));
    }
}
