using Wakeline.Cli;

namespace Wakeline.EndToEnd.Tests.Docs;

/// <summary>Follows the manual as a reader would.</summary>
public class ExampleTests(Services services)
{
    private static readonly string[] Tools = ["bash", "curl", "jq"];

    public static TheoryData<string> Pages =>
        [.. Page.All.Where(page => page.Runnable.Any()).Select(page => page.Name)];

    [Theory]
    [MemberData(nameof(Pages))]
    public async Task The_examples_of_a_page_run_as_they_are_written(string page)
    {
        SkipUnlessWorthwhile();
        await using var server = await services.StartServerAsync();
        await Terminal.FollowAsync(Page.Named(page), server);
    }

    [Theory]
    [InlineData("true\nfalse\ntrue", "page.md:3 failed")]
    [InlineData("api commands/ID", "There is no command")]
    [InlineData("true\napi commands/ID", "page.md:3 failed")]
    [InlineData("id=$(api commands/ID | jq -r .id)", "page.md:2 failed")]
    [InlineData("echo $UNSET_NAME", "unbound variable")]
    [InlineData("echo '{\"isError\":true}'", "a tool has failed")]
    [InlineData("echo http://127.0.0.1:9/", "page.md:2 would reach http://127.0.0.1:9")]
    [InlineData("echo https://shop.invalid/", "page.md:2 would reach https://shop.invalid")]
    public async Task An_example_that_stumbles_fails(string code, string message)
    {
        SkipUnlessWorthwhile();
        var page = new Page("page.md", $"```sh\n{code}\n```");
        var failure = await Record.ExceptionAsync(() => Terminal.FollowAsync(page, services.Shared));
        Assert.Contains(message, failure?.Message);
    }

    [Theory]
    [InlineData("<!-- not run: it needs Azure -->\n```sh\nazd up\n```", 0)]
    [InlineData("<!-- not run: -->\n```sh\nazd up\n```", 1)]
    [InlineData("<!-- not run: it needs Azure -->\n```sh\nazd up\n```\n\n```sh\nls\n```", 1)]
    [InlineData("1. First:\n\n   ```sh\n   ls\n   ```", 1)]
    public void A_block_runs_unless_a_comment_before_it_gives_a_reason(string text, int count) =>
        Assert.Equal(count, new Page("page.md", text).Runnable.Count());

    private static void SkipUnlessWorthwhile()
    {
        Assert.SkipWhen(Pooler.IsOn, "A pooler changes nothing for it.");
        Assert.SkipWhen(Tools.Any(tool => Programs.Find(tool) is null), $"It needs {string.Join(", ", Tools)}.");
    }
}
