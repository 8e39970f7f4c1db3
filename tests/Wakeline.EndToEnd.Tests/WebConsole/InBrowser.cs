using System.Collections.Concurrent;
using Deque.AxeCore.Commons;
using Deque.AxeCore.Playwright;
using Microsoft.Playwright;

namespace Wakeline.EndToEnd.Tests.WebConsole;

/// <summary>
/// Tests that use the console as a person does, each on a server of its own. A test fails if the page throws, breaks
/// its Content-Security-Policy or asks another origin for anything.
/// </summary>
public abstract class InBrowser(Services services, Chromium chromium) : IAsyncLifetime
{
    /// <summary>Text that would show itself if it were ever taken for markup.</summary>
    protected const string Markup = "<img src=x onerror=\"throw 'ran'\"><b>bold</b>";

    private readonly ConcurrentQueue<string> _faults = new();
    private IBrowserContext? _context;

    protected IPage Page { get; private set; } = null!;

    protected ILocator Dialog => Page.GetByRole(AriaRole.Dialog).Last;

    protected virtual string[] Settings => [];

    private protected TestServer Server { get; private set; } = null!;

    private protected Api Api => Server.Api;

    public async ValueTask InitializeAsync()
    {
        _context = await chromium.NewContextAsync(new()
        {
            Locale = "en-US",
            TimezoneId = "UTC",
            ViewportSize = new() { Width = 1440, Height = 900 },
            ReducedMotion = ReducedMotion.Reduce,
        });
        _context.SetDefaultTimeout((float)Patience.TotalMilliseconds / 2);
        Server = await services.StartServerAsync(Settings);
        Page = await _context.NewPageAsync();
        Page.PageError += (_, error) => _faults.Enqueue(error);
        Page.Console += (_, message) => NoteIf(IsFault(message), message.Text);
        Page.Request += (_, request) => NoteIf(IsElsewhere(request.Url), $"The page asked for {request.Url}.");
    }

    public async ValueTask DisposeAsync()
    {
        GC.SuppressFinalize(this);
        await (_context?.DisposeAsync() ?? default);
        await (Server?.DisposeAsync() ?? default);
        Assert.True(_faults.IsEmpty, string.Join('\n', _faults));
    }

    protected static ILocatorAssertions Expect(ILocator locator) => Assertions.Expect(locator);

    /// <summary>Opens a path under /console/, signed in with the key unless that is null.</summary>
    protected async Task OpenAsync(string path, string? key = TestServer.Key)
    {
        if (key is not null)
        {
            await Page.GotoAsync($"{Server.Url}healthz");
            await Page.EvaluateAsync("key => sessionStorage.setItem('wakeline.key', key)", key);
        }

        await Page.GotoAsync($"{Server.Url}console/{path}");
    }

    /// <summary>What the page has done wrong so far, for a test that expects it to be stopped.</summary>
    protected string[] TakeFaults()
    {
        string[] faults = [.. _faults];
        _faults.Clear();
        return faults;
    }

    /// <summary>Runs axe on what is on screen, in both themes.</summary>
    protected async Task IsAccessibleAsync()
    {
        // Only the colours differ between them.
        RunOnlyOptions colours = new() { Type = "rule", Values = ["color-contrast", "link-in-text-block"] };
        foreach (var (theme, rules) in new[] { (ColorScheme.Dark, colours), (ColorScheme.Light, null) })
        {
            await Page.EmulateMediaAsync(new() { ColorScheme = theme });
            var serious =
                from violation in (await Page.RunAxe(new() { Iframes = false, RunOnly = rules })).Violations
                where violation.Impact is "serious" or "critical"
                from node in violation.Nodes
                select $"{theme}: {violation.Help}: {node.Html} {node.Any.FirstOrDefault()?.Message}";
            Assert.True(!serious.Any(), string.Join('\n', serious));
        }
    }

    // The browser also logs each refusal of the server's, which a page may well expect.
    private static bool IsFault(IConsoleMessage message) =>
        message.Type == "error" && !message.Text.StartsWith("Failed to load resource", StringComparison.Ordinal);

    private bool IsElsewhere(string url) =>
        url.StartsWith("http", StringComparison.Ordinal) && !Server.Url.IsBaseOf(new Uri(url));

    private void NoteIf(bool isFault, string fault)
    {
        if (isFault)
        {
            _faults.Enqueue(fault);
        }
    }
}
