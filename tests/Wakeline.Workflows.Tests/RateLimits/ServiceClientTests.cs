namespace Wakeline.Workflows.Tests.RateLimits;

public class ServiceClientTests
{
    [Fact]
    public async Task A_long_pause_parks_the_run_which_goes_on_at_the_item_and_page_where_it_stopped()
    {
        using var service = new PagedService("200", "200", "200", "429 3600", "200", "503 60")
        {
            Parameters = "pages: 2",
        };

        var run = await service.RunAsync("abc");

        Assert.Equal("a1 a2 b1 b2 b2 c1 c1 c2", string.Join(' ', service.Requests));
        run.AssertOutput("N", "[{got: 'a1'}, {got: 'a2'}, {got: 'b1'}, {got: 'b2'}, {got: 'c1'}, {got: 'c2'}]");
        Assert.Equal([0, 0, 1, 1, 2, 2], run.LastOutput.Select(item => item.Links.Single().Item));
        Assert.Equal([3600, 60], service.Parks.Select(park => (int)park.TotalSeconds));
        Assert.DoesNotContain("progress", run.NodeStates.ToJsonString());
    }

    [Fact]
    public async Task A_pause_is_no_failure_of_a_node_that_continues_and_earlier_failures_are_kept()
    {
        using var service = new PagedService("404", "429 60") { Settings = "onError: 'continueErrorOutput'" };

        var run = await service.RunAsync("ab");

        run.AssertOutput("N", "[{got: 'b1'}]");
        Assert.Equal("a", (string?)run.Runs[^1].Outputs[1].Single().Json["name"]);
        Assert.Equal(["a1", "b1", "b1"], service.Requests);
    }

    [Theory]
    [InlineData("method: 'GET'", "500", 6)]
    [InlineData("method: 'GET'", "reset", 6)]
    [InlineData("method: 'GET'", "501", 1)]
    [InlineData("method: 'GET'", "404", 1)]
    [InlineData("method: 'POST'", "500", 1)]
    [InlineData("method: 'POST'", "reset", 1)]
    [InlineData("method: 'POST'", "503", 6)]
    [InlineData("method: 'POST'", "429", 6)]
    [InlineData("method: 'POST'", "429 30", 26)]
    [InlineData("method: 'POST'", "429 86401", 1)]
    [InlineData("method: 'POST', rateLimiting: {retryWrites: true, maxRetries: 2}", "500", 3)]
    [InlineData("rateLimiting: {maxRetries: 0}", "429 1", 1)]
    public async Task A_failure_is_retried_only_if_it_may_pass_and_only_so_often(string set, string answer, int tries)
    {
        using var service = new PagedService([.. Enumerable.Repeat(answer, 100)]) { Parameters = set };

        Assert.NotNull((await service.RunAsync("a")).Error);
        Assert.Equal(tries, service.Requests.Count);
    }

    [Theory]
    [InlineData("", 2)]
    [InlineData("rateLimitRequests: 0", 0)]
    [InlineData("rateLimitRequests: '2', rateLimitSeconds: 60, rateLimitBurst: 2", 1)]
    [InlineData("rateLimitSeconds: 1", 0)]
    public async Task The_credentials_limit_goes_before_its_types(string credential, int parks)
    {
        using var service = new PagedService { Credential = credential, UsualLimit = new(1, Seconds: 60) };

        (await service.RunAsync("abc")).AssertOutput("N", "[{got: 'a1'}, {got: 'b1'}, {got: 'c1'}]");
        Assert.Equal((3, parks), (service.Requests.Count, service.Parks.Count));
    }

    [Theory]
    [InlineData("rateLimitRequests: 0.5", "\"rateLimitRequests\" must be a whole number from 0 to 1000000.")]
    [InlineData("rateLimitRequests: 'many'", "\"rateLimitRequests\" must be a number.")]
    [InlineData("rateLimitSeconds: 0", "\"rateLimitSeconds\" must be a number from 0.1 to 86400.")]
    public async Task A_limit_that_makes_no_sense_is_refused(string credential, string message)
    {
        using var service = new PagedService { Credential = credential };

        Assert.EndsWith(message, (await service.RunAsync("a")).Error!.Message);
    }

    [Fact]
    public async Task Batches_are_apart_by_their_interval_which_is_waited_once()
    {
        using var service = new PagedService { Parameters = "rateLimiting: {batchSize: 2, batchInterval: 60000}" };

        Assert.Equal(5, (await service.RunAsync("abcde")).LastOutput.Count);
        Assert.Equal([TimeSpan.FromMinutes(1), TimeSpan.FromMinutes(1)], service.Parks);
    }

    [Theory]
    [InlineData("401", """{"error": {"message": "Bad key hush-hush"}}""",
        "Acme did not accept the credential (401): Bad key ***. Check that it is right and has not expired.")]
    [InlineData("422", """{"errors": [{"detail": "Name is taken."}]}""",
        "Acme refused the request (422): Name is taken. Check the node's parameters.")]
    [InlineData("502", "<html>Bad gateway</html>", "Acme is not available (502, after 6 tries). Try again later.")]
    [InlineData("429 100000", "Slow down",
        "Acme is getting too many requests (429): Slow down. It asks for a rest of 100000 s. Set a lower rate limit "
        + "on the credential, or try again later.")]
    public async Task A_failure_is_put_in_plain_words_without_secrets(string answer, string body, string message)
    {
        using var service = new PagedService([.. Enumerable.Repeat(answer, 10)]) { Body = body };

        Assert.Equal(message, (await service.RunAsync("a")).Error!.Message);
    }
}
