using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Http;
using Wakeline.Cli;

namespace Wakeline.EndToEnd.Tests.Docs;

/// <summary>A reader's shell: bash, in a folder that has <c>docs/examples</c>, with a server running.</summary>
internal static partial class Terminal
{
    private const string Folder = "tests/Wakeline.EndToEnd.Tests/Docs";

    /// <summary>Runs a page's examples in order, in one shell, and fails with the line that did.</summary>
    public static async Task FollowAsync(Page page, TestServer server)
    {
        await using var outside = await Receiver.StartAsync(AnswerAsync);
        var script = ScriptOf(page, server, outside);
        var home = Directory.CreateTempSubdirectory("wakeline-test-").FullName;
        try
        {
            Furnish(home, server);
            File.WriteAllText(Path.Combine(home, "page.sh"), script);
            var start = Programs.Piped(["bash", Services.InRepository(Folder, "follow.sh"), page.Name], home);
            Shell.Point(start, server);
            start.Environment["PATH"] = $"{home}/bin:{start.Environment["PATH"]}";
            start.Environment["CURL_HOME"] = home;
            using var patience = new CancellationTokenSource(Patience);
            await Programs.RunAsync(start, cancel: patience.Token);
        }
        finally
        {
            Directory.Delete(home, recursive: true);
        }
    }

    /// <summary>Each line keeps its number, so that bash's are the page's.</summary>
    private static string ScriptOf(Page page, TestServer server, Receiver outside)
    {
        var lines = new List<string>();
        foreach (var example in page.Runnable)
        {
            var code = FilledIn(ExampleHost().Replace(example.Code, outside.Url), server);
            var stranger = Origin().Matches(code)
                .FirstOrDefault(origin => origin.Value != server.Url.OriginalString && origin.Value != outside.Url);
            Assert.True(
                stranger is null,
                $"{page.Name}:{example.Line} would reach {stranger}. Use example.com, which the test stands in for, or "
                + "put <!-- not run: REASON --> before the block.");
            lines.AddRange(Enumerable.Repeat("", example.Line - 1 - lines.Count));
            lines.AddRange(code.Split('\n'));
        }

        return string.Join('\n', lines) + '\n';
    }

    /// <summary>The server has a free port, so that the test leaves alone whatever listens on the usual one.</summary>
    private static string FilledIn(string code, TestServer server) =>
        code.Replace("127.0.0.1:7071", server.Url.Authority).Replace("wl_…", TestServer.Key);

    private static void Furnish(string home, TestServer server)
    {
        var examples = Services.InRepository("docs", "examples");
        foreach (var file in Directory.GetFiles(examples, "*", SearchOption.AllDirectories))
        {
            var copy = new FileInfo(Path.Combine(home, "docs", "examples", Path.GetRelativePath(examples, file)));
            copy.Directory!.Create();
            File.Copy(file, copy.FullName);
        }

        var programs = Directory.CreateDirectory(Path.Combine(home, "bin")).FullName;
        File.CreateSymbolicLink(Path.Combine(programs, "wakeline"), Path.Combine(AppContext.BaseDirectory, "wakeline"));

        // An HTTP error fails curl, and an address that a script has put together still leads only to this server.
        File.WriteAllLines(
            Path.Combine(home, ".curlrc"),
            ["fail-with-body", "silent", "show-error", "noproxy = *", $"connect-to = \"::{server.Url.Authority}\""]);
        var api = Page.Named("docs/api.md").Runnable.First().Code;
        File.WriteAllText(Path.Combine(home, "api.sh"), FilledIn(api, server));
    }

    /// <summary>The service at example.com, which answers at once and also by callback.</summary>
    private static async Task<IResult> AnswerAsync(Received request)
    {
        if (request.Headers.TryGetValue("callbackurl", out var url))
        {
            await Api.CallBackAsync(url, new { done = true });
        }

        return Results.Json(new { done = true });
    }

    [GeneratedRegex(@"https?://([\w-]+\.)*example\.com\b")]
    private static partial Regex ExampleHost();

    [GeneratedRegex(@"\b[a-z]+://[^/\s""']+")]
    private static partial Regex Origin();
}
